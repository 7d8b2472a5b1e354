#include "core/algorithms/expiring/thinned_sampler.h"

#include "core/algorithms/expiring/life_axis.h"
#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

// Terms need an unbiased count, which one key cannot give.
ThinnedSampler::ThinnedSampler(const Problem& problem, ThinnedSet::Form form)
    : m_problem(problem),
      m_set(std::max<std::size_t>(problem.k, problem.sketch.tracker.isOn() ? 2 : 1), form) {}

void ThinnedSampler::add(const Item& item) {
    if (item.deaths[0] <= now()) return;
    if (m_problem.sketch.tracker.isOn()) m_set.show(item, m_problem.sketch.tracker);
    m_set.add({m_problem.sketch.tracker.pick(item, 0), item.deaths[0],
               KeyedRandom(m_problem.seed, Purpose::ExpiryKey, item.id).uniform()},
              tracer());
}

Evidence ThinnedSampler::evidenceAt(Moment at) const {
    Evidence evidence = m_set.evidence(at, tracer());
    Sample& sample = *evidence.sample;
    if (sample.picks.size() > m_problem.k) {
        trace({"draw", sample.picks.front().item}, [&] {
            return fmt::format("The second of them serves only the count: the one draw is item {}.",
                               numberOf(sample.picks.front().item));
        });
        sample.picks.resize(m_problem.k);
        sample.complete = false;
    }
    if (m_problem.sketch.tracker.isOn()) weighPicksEvenly(sample, evidence.count.value);
    return evidence;
}

Scene ThinnedSampler::describe(const Focus& /*focus*/) const {
    constexpr std::size_t mostDots = 3'000;
    if (m_set.arrivals() == 0) return {};
    LifeAxis axis(m_problem, now());
    for (const KeyedPick& entry : m_set.entries()) axis.include(entry.end);
    const std::vector<KeyedPick> chosen = m_set.lowest(axis.asked());
    const auto isChosen = [&](const KeyedPick& entry) {
        return entry.end > axis.asked() &&
               entry.rank() <= chosen[std::min(chosen.size(), m_problem.k) - 1].rank();
    };

    using Style = Plot::Series::Style;
    Plot::Series sample{"sample", Style::Dots, Emphasis::Leading};
    Plot::Series spare{"spare", Style::Dots};
    Plot::Series fading{"dropped", Style::Dots, Emphasis::Removed};
    Marks spareMarks{"spare, for when others expire", Marks::Style::Hollow};
    const std::size_t stride = 1 + m_set.entries().size() / mostDots;
    for (const ThinnedSet::Entry& entry : m_set.entries()) {
        // By id, so that the same dots are left out from one step to the next.
        if (entry.end <= now() || entry.pick.item % stride != 0) continue;
        (isChosen(entry) ? sample : spare)
            .points.push_back({.x = axis.placeOf(entry.end),
                               .y = entry.key,
                               .item = entry.pick.item,
                               .ring = static_cast<double>(entry.hits) / m_set.k()});
        if (!isChosen(entry)) spareMarks.items.push_back(entry.pick.item);
    }
    for (const KeyedPick& entry : m_set.change().fading)
        if (entry.end > now())
            fading.points.push_back({.x = axis.placeOf(entry.end), .y = entry.key, .size = 1.6});

    std::string title =
        m_set.form() == ThinnedSet::Form::Eager ? "Keys by expiry; a full ring drops out" : "Keys by expiry";
    if (stride > 1) title = fmt::format("Keys by expiry (1 in {} drawn)", stride);
    return {.layers = {std::move(spareMarks)},
            .panels = {axis.labelled(Plot{.title = std::move(title),
                                          .series = {std::move(fading), std::move(spare), std::move(sample)},
                                          .yName = "key",
                                          .logarithmic = true,
                                          .shadesQuadrant = true})},
            .note = note()};
}

std::string ThinnedSampler::note() const {
    const ThinnedSet::Change& change = m_set.change();
    if (m_set.form() == ThinnedSet::Form::Batched) {
        if (change.dropped > 0)
            return fmt::format(
                "The batch was full. Thinning dropped {}, each outlasted by {} with smaller keys.",
                counted(change.dropped, "item"), grouped(m_set.k()));
        return fmt::format(
            "The new item is stored unchecked. The next thinning comes at {} stored; there are {}.",
            grouped(m_set.batchLimit()), grouped(entries()));
    }
    if (!change.kept)
        return fmt::format(
            "The new item is dropped: it is beaten by {} with a smaller key and no earlier end.",
            counted(m_set.k(), "item"));
    return fmt::format("The new item is kept: it is beaten (smaller key, no earlier end) by {}, and it takes "
                       "{} to drop it.{}",
                       change.hits == 0 ? "none" : grouped(change.hits), grouped(m_set.k()),
                       change.dropped > 0 ? fmt::format(" It pushed out {}.", grouped(change.dropped)) : "");
}

} // namespace riffle
