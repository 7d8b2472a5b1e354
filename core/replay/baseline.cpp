#include "baseline.h"

#include "sieves/lazy_greedy.h"

namespace riffle {

BaselineResult Baseline::at(Step step, const std::stop_token& stop) {
    const Stream& stream = m_plan->stream;
    const Moment now = stream.now(step);
    while (m_lastDeaths.size() < step) {
        if (stop.stop_requested()) throw Cancelled();
        m_lastDeaths.push_back(stream.lastDeath(static_cast<ItemId>(m_lastDeaths.size())));
    }
    const auto count = static_cast<std::size_t>(std::count_if(
        m_lastDeaths.begin(), m_lastDeaths.begin() + step, [&](Moment death) { return now < death; }));

    std::vector<Moment> deaths(count * stream.samples());
    std::vector<Item> alive;
    std::vector<const Item*> candidates;
    alive.reserve(count); // candidates point into it
    for (ItemId id = 0; id < step; ++id) {
        if (m_lastDeaths[id] <= now) continue;
        alive.push_back(
            stream.item(id, std::span(deaths).subspan(alive.size() * stream.samples(), stream.samples())));
        candidates.push_back(&alive.back());
    }
    const Problem& problem = m_plan->problem;
    const Stopwatch stopwatch;
    const GreedyResult greedy =
        offlineGreedy(problem, {problem.emptySet(), candidates, now, problem.k, stop});
    return {
        greedy.set->ids(), {step, greedy.set->value(), 0, greedy.oracleCalls, count}, stopwatch.elapsed()};
}

const CatalogEntry& baselineEntry(const Plan& plan) {
    return catalogEntry(plan.problem.budgeted ? "cost-effective-greedy" : "greedy");
}

} // namespace riffle
