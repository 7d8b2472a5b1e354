#include "core/algorithms/windows/step_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/sampling/slots.h"
#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

namespace riffle {

StepSampler::StepSampler(const Problem& problem, std::vector<Level> levels)
    : CopyableAlgorithm(problem), m_levels(std::move(levels)) {
    const auto outOfOrder = [](const Level& inner, const Level& outer) {
        return inner.length >= outer.length || inner.weight <= outer.weight;
    };
    if (m_levels.empty() || m_levels.front().length == 0 || m_levels.back().length != lengthInItems() ||
        m_levels.back().weight == 0 ||
        std::adjacent_find(m_levels.begin(), m_levels.end(), outOfOrder) != m_levels.end())
        throw UsageError(
            "The steps must grow to the window's length, and their weights must fall but stay above zero.");
    for (const Level& level : m_levels) m_samplers.emplace_back(level.length, 1, problem.k);
}

std::vector<StepSampler::Level> StepSampler::geometricLevels(double window, std::size_t count, double shrink,
                                                             std::uint64_t boost) {
    std::vector<Level> levels{{wholeItems(window), 1}};
    while (levels.size() < count && levels.front().length > 1) {
        const Level outer = levels.front();
        const std::uint64_t length = wholeItems(std::round(outer.length / shrink));
        levels.insert(levels.begin(),
                      {std::clamp<std::uint64_t>(length, 1, outer.length - 1), outer.weight * boost});
    }
    return levels;
}

void StepSampler::take(const Item& item) {
    for (std::size_t level = 0; level < m_samplers.size(); ++level)
        m_samplers[level].add(item, tracker(), KeyedRandom(seed(), Purpose::WindowSlot, item.id, level),
                              tracer());
}

std::uint64_t StepSampler::massOf(std::size_t level, std::uint64_t items) const {
    const std::uint64_t below = level + 1 < m_levels.size() ? m_levels[level + 1].weight : 0;
    return (m_levels[level].weight - below) * std::min(items, m_levels[level].length);
}

std::uint64_t StepSampler::totalMass(std::uint64_t items) const {
    std::uint64_t total = 0;
    for (std::size_t level = 0; level < m_levels.size(); ++level) total += massOf(level, items);
    return total;
}

std::size_t StepSampler::levelOf(std::size_t copy) const {
    const Step active = activeCount();
    std::uint64_t place = KeyedRandom(seed(), Purpose::StepChoice, step(), copy).below(totalMass(active));
    std::size_t level = 0;
    for (; place >= massOf(level, active); ++level) place -= massOf(level, active);
    return level;
}

Evidence StepSampler::presentEvidence() const {
    Sample sample{.withReplacement = true};
    sample.picks.reserve(sampleSize());
    TraceQuota tell(kMostToldAlike);
    for (std::size_t copy = 0; copy < sampleSize() && activeCount() > 0; ++copy) {
        const std::size_t level = levelOf(copy);
        m_samplers[level].draw(copy, sample.picks);
        tell(tracer(), {"draw", sample.picks.back().item}, [&] {
            return fmt::format(
                "Copy {} of {} asks the window of {}, which had a chance of {}, and gets item {}.",
                grouped(copy + 1), grouped(sampleSize()), grouped(m_levels[level].length),
                percent(double(massOf(level, activeCount())) / totalMass(activeCount())),
                numberOf(sample.picks.back().item));
        });
    }
    return {exactCount(), std::move(sample)};
}

double StepSampler::promisedShare(const Item& /*item*/, Step age) const {
    for (const Level& level : m_levels)
        if (age < level.length) return level.weight;
    return 0;
}

std::size_t StepSampler::entries() const {
    std::size_t entries = 0;
    for (const Blocks& sampler : m_samplers) entries += sampler.entries();
    return entries;
}

std::optional<double> StepSampler::entryBound(const ActiveCounts& /*counts*/) const {
    return 2.0 * sampleSize() * m_levels.size();
}

Footprint StepSampler::footprint() const {
    std::vector<ItemId> items;
    for (const Blocks& sampler : m_samplers) sampler.listItems(items);
    return {distinctItems(std::move(items)), entries() * sizeof(Pick)};
}

Scene StepSampler::presentScene() const {
    constexpr std::size_t picksDrawn = 30;
    const Step active = activeCount();
    const Evidence evidence = presentEvidence();
    const std::vector<Pick>& picks = evidence.sample->picks;
    Strips slabs{.from = 0,
                 .to = double(lengthInItems()),
                 .fromLabel = "newest",
                 .toLabel = counted(lengthInItems(), "item") + " back",
                 .pinNames = {picks.size() > picksDrawn
                                  ? fmt::format("the first {} picks, by window asked", picksDrawn)
                                  : "picks, by the window asked",
                              "", ""}};
    for (std::size_t level = 0; level < m_levels.size(); ++level) {
        const std::string chance = percent(double(massOf(level, active)) / totalMass(active));
        slabs.rows.push_back(
            {.label = "× " + grouped(m_levels[level].weight),
             .remark = chance,
             .blocks = {{.to = double(std::min<std::uint64_t>(active, m_levels[level].length)),
                         .tip = fmt::format("The last {}, asked with a chance of {}",
                                            counted(m_levels[level].length, "item"), chance)}}});
    }
    for (std::size_t copy = 0; copy < std::min(picks.size(), picksDrawn); ++copy)
        slabs.rows[levelOf(copy)].pins.push_back(
            {.at = step() - 0.5 - picks[copy].item, .item = picks[copy].item});

    const auto shareBelow = [&](double age) { return double(totalMass(wholeItems(age))); };
    return {.panels = {std::move(slabs), describeAges(picks, step(), active, shareBelow)},
            .note = "Each pick asks one window, by the chance on its right, for a uniform item. Stacked, the "
                    "windows give the weights on the left."};
}

} // namespace riffle
