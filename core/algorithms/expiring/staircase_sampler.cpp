#include "core/algorithms/expiring/staircase_sampler.h"

#include "core/algorithms/expiring/life_axis.h"
#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

// Terms need an unbiased count, which one key cannot give.
StaircaseSampler::StaircaseSampler(const Problem& problem, Weights weights)
    : m_problem(problem), m_weights(weights),
      m_copies(std::max<std::size_t>(problem.k, problem.sketch.tracker.isOn() ? 2 : 1)) {}

void StaircaseSampler::expire() {
    TraceQuota tell(kMostToldAlike);
    for (std::size_t copy = 0; copy < m_copies.size(); ++copy)
        m_copies[copy].advance(now(), [&](const KeyedPick& stair) {
            tell(tracer(), {"expire", stair.pick.item, Fate::Dropped}, [&] {
                return fmt::format("Item {} had the smallest key on staircase {}, {}, but it has expired.",
                                   numberOf(stair.pick.item), grouped(copy + 1), rounded(stair.key));
            });
        });
}

void StaircaseSampler::add(const Item& item) {
    if (item.deaths[0] <= now()) return;
    ++m_arrivals;
    m_keptBy = 0;
    m_before = m_copies.front().stairs();
    const double weight = m_newestWeight = weightOf(item);
    if (m_problem.sketch.tracker.isOn())
        for (KeyStaircase& copy : m_copies) copy.show(item, m_problem.sketch.tracker);
    if (!(weight > 0)) {
        trace({"skip", item.id, Fate::Refused}, [&] {
            return fmt::format("Item {} weighs nothing, so it can never be drawn.", numberOf(item.id));
        });
        return;
    }

    m_lightest = std::min(m_lightest, weight);
    m_heaviest = std::max(m_heaviest, weight);
    KeyedRandom random(m_problem.seed, Purpose::WeightedKey, item.id);
    TraceQuota tell(kMostToldAlike);
    for (std::uint32_t copy = 0; copy < m_copies.size(); ++copy) {
        const KeyStaircase::Stair stair{
            {m_problem.sketch.tracker.pick(item, copy), item.deaths[0], -std::log(random.uniform()) / weight},
            weight};
        if (copy == 0) {
            m_before.push_back(stair);
            trace({"key", item.id}, [&] {
                return fmt::format(
                    "Item {}{} {}. It draws a key for each staircase: {} for the first.", numberOf(item.id),
                    m_weights == Weights::Equal ? "" : fmt::format(" weighs {} and", rounded(weight)),
                    endsIn(stair.end, now(), m_problem.timescale), rounded(stair.key));
            });
        }
        const auto onBeaten = [&](const KeyedPick& loser, const KeyedPick& winner) {
            const bool isArrival = loser.pick.item == item.id;
            if (isArrival && copy > 0) return;
            tell(tracer(),
                 {isArrival ? "beaten" : "beat", loser.pick.item, isArrival ? Fate::None : Fate::Dropped},
                 [&] {
                     return fmt::format("Staircase {} {} item {}: item {} lasts at least as long and has a "
                                        "smaller key, {} against {}.",
                                        grouped(copy + 1), isArrival ? "turns down" : "drops",
                                        numberOf(loser.pick.item), numberOf(winner.pick.item),
                                        rounded(winner.key), rounded(loser.key));
                 });
        };
        m_keptBy += m_copies[copy].add(stair, onBeaten) ? 1 : 0;
    }
    trace({m_keptBy > 0 ? "join" : "beaten", item.id, m_keptBy > 0 ? Fate::Kept : Fate::Refused}, [&] {
        if (m_keptBy == 0)
            return fmt::format(
                "On every staircase an item with a smaller key lasts as long, so item {} is not stored.",
                numberOf(item.id));
        return fmt::format("Item {} joins {} of {}, where nothing with a smaller key lasts as long.",
                           numberOf(item.id), grouped(m_keptBy), counted(m_copies.size(), "staircase"));
    });
}

Evidence StaircaseSampler::evidenceAt(Moment at) const {
    Sample sample{.withReplacement = true};
    // Every copy holds an item that lasts longest, so all have a winner or none has.
    if (!m_copies.front().winner(at)) return {{}, std::move(sample)};
    double keys = 0;
    TraceQuota tell(kMostToldAlike);
    for (const KeyStaircase& copy : m_copies) {
        const KeyedPick& winner = *copy.winner(at);
        keys += winner.key;
        if (sample.picks.size() == m_problem.k) continue;
        sample.picks.push_back(winner.pick);
        tell(tracer(), {"draw", winner.pick.item}, [&] {
            return fmt::format("Staircase {} of {} draws item {}, whose key {} is its smallest.",
                               grouped(sample.picks.size()), grouped(m_copies.size()),
                               numberOf(winner.pick.item), rounded(winner.key));
        });
    }
    const Figure total = rateFrom(m_copies.size(), keys);
    if (m_weights == Weights::Equal && m_problem.sketch.tracker.isOn()) weighPicksEvenly(sample, total.value);
    return {total, std::move(sample)};
}

std::size_t StaircaseSampler::entries() const {
    std::size_t entries = 0;
    for (const KeyStaircase& copy : m_copies) entries += copy.stairs().size();
    return entries;
}

std::optional<double> StaircaseSampler::entryBound(const ActiveCounts& counts) const {
    if (counts.peak == 0 || m_heaviest == 0) return 0;
    const auto copies = static_cast<double>(m_copies.size());
    const double each = 1 + std::log(counts.peak) + std::log(m_heaviest) - std::log(m_lightest);
    return std::min(copies * counts.peak, likelyMost(copies * each, m_arrivals));
}

Footprint StaircaseSampler::footprint() const {
    std::vector<ItemId> items;
    for (const KeyStaircase& copy : m_copies)
        for (const KeyedPick& stair : copy.stairs()) items.push_back(stair.pick.item);
    const std::size_t bytes =
        sizeof(*this) + m_copies.size() * sizeof(KeyStaircase) + items.size() * sizeof(KeyStaircase::Stair);
    return {distinctItems(std::move(items)), bytes};
}

Scene StaircaseSampler::describe(const Focus& /*focus*/) const {
    if (m_arrivals == 0) return {};
    Marks stairs{"on the staircase shown", Marks::Style::Hollow};
    for (const KeyedPick& stair : m_copies.front().stairs()) stairs.items.push_back(stair.pick.item);
    return {.layers = {std::move(stairs)}, .panels = {staircasePlot()}, .note = note()};
}

Plot StaircaseSampler::staircasePlot() const {
    const KeyStaircase& shown = m_copies.front();
    LifeAxis axis(m_problem, now());
    double heaviest = 0;
    for (const KeyStaircase::Stair& stair : shown.stairs()) {
        axis.include(stair.end);
        heaviest = std::max(heaviest, stair.weight);
    }
    const auto dotOf = [&](const KeyStaircase::Stair& stair, std::optional<ItemId> item) {
        return Plot::Point{
            axis.placeOf(stair.end), stair.key, item,
            m_weights == Weights::Equal ? 1.4 : 2.5 * std::sqrt(std::min(1.0, stair.weight / heaviest))};
    };

    using Style = Plot::Series::Style;
    Plot::Series steps{"", Style::Steps};
    Plot::Series drawn{"drawn", Style::Dots, Emphasis::Leading};
    Plot::Series spare{"spare", Style::Dots};
    Plot::Series fading{"dropped", Style::Dots, Emphasis::Removed};
    for (const KeyStaircase::Stair& stair : shown.stairs()) {
        if (steps.points.empty()) steps.points.push_back({0, stair.key});
        steps.points.push_back({axis.placeOf(stair.end), stair.key});
        (&stair == shown.winner(axis.asked()) ? drawn : spare)
            .points.push_back(dotOf(stair, stair.pick.item));
    }
    for (const KeyStaircase::Stair& old : m_before)
        if (old.end > now() && std::ranges::none_of(shown.stairs(), [&](const KeyedPick& stair) {
                return stair.pick.item == old.pick.item;
            }))
            fading.points.push_back(dotOf(old, std::nullopt));
    return axis.labelled(
        Plot{.title = fmt::format("Staircase 1 of {}{}", grouped(m_copies.size()),
                                  m_weights == Weights::Equal ? "" : "; area is weight"),
             .series = {std::move(steps), std::move(fading), std::move(spare), std::move(drawn)},
             .yName = "key",
             .logarithmic = true,
             .shadesQuadrant = true});
}

std::string StaircaseSampler::note() const {
    if (!(m_newestWeight > 0))
        return "The new item weighs nothing, so it can never be drawn, and is skipped.";
    return fmt::format("The new item{} joins {} of {}: those where nothing with a smaller key lasts as long.",
                       m_weights == Weights::Equal ? ""
                                                   : fmt::format(", of weight {},", rounded(m_newestWeight)),
                       grouped(m_keptBy), counted(m_copies.size(), "staircase"));
}

} // namespace riffle
