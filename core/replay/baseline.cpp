#include "core/replay/baseline.h"
#include "core/data/features/feature_space.h"
#include <bit>

namespace riffle {

AlgorithmResult Baseline::at(Position position, const Question* question, const std::stop_token& stop) {
    std::vector<Moment> deaths;
    std::vector<Item> alive;
    std::vector<const Item*> candidates;
    const auto liveItems = [&] {
        const Stream& stream = m_plan->stream;
        const Step step = position.step;
        const Moment now = stream.now(position);
        const ItemId base = stream.data().items().firstRecent();
        const ItemId first = stream.data().firstInView(step);
        while (base + m_lastDeaths.size() < step) {
            if (stop.stop_requested()) throw Cancelled();
            m_lastDeaths.push_back(stream.lastDeath(base + static_cast<ItemId>(m_lastDeaths.size())));
        }
        const auto count = static_cast<std::size_t>(std::count_if(m_lastDeaths.begin() + (first - base),
                                                                  m_lastDeaths.begin() + (step - base),
                                                                  [&](Moment death) { return now < death; }));

        deaths.resize(count * stream.samples());
        alive.reserve(count); // candidates point into it
        for (ItemId id = first; id < step; ++id) {
            if (m_lastDeaths[id - base] <= now) continue;
            alive.push_back(stream.item(
                id, std::span(deaths).subspan(alive.size() * stream.samples(), stream.samples())));
            candidates.push_back(&alive.back());
        }
        return std::span<const Item* const>(candidates);
    };
    return question->baseline(*m_plan, position, liveItems, stop);
}

AlgorithmResult Baseline::upTo(Position last, const Question* question, bool withCurve,
                               const Progress& progress) {
    AlgorithmResult result;
    Curve curve;
    for (const Step step :
         curveSteps(last.step, withCurve ? baselineStride(*m_plan, last.step) : last.step)) {
        progress.report(result.now.step / double(last.step));
        result = at(step == last.step ? last : step, question, progress.stop);
        curve.push_back(result.now);
    }
    result.expected = question->expected(*m_plan, result.items, last);
    result.curve = std::move(curve);
    return result;
}

std::map<const Question*, AlgorithmResult> baselinesOf(const PlanPtr& plan, Position last, bool withCurves,
                                                       const Progress& progress) {
    std::map<const Question*, AlgorithmResult> results;
    Baseline baseline(plan);
    for (const Question* question : plan->questions())
        results[question] = baseline.upTo(last, question, withCurves, progress);
    return results;
}

Step baselineStride(const Plan& plan, Step last) {
    // In gains of a plain Greedy, of which the lazy one computes a few million a second.
    constexpr double mostWork = 4e7;
    constexpr double fewestPoints = 4;
    const Stream& stream = plan.stream;
    // An item is a candidate until it dies in its last sample.
    const double alive = std::min({double(last), double(plan.data->history().value_or(last)),
                                   plan.lifeInItems * (1 + std::log(stream.samples()))});
    // A gain of typical rows goes over as many clients as there are candidates.
    const double picks = plan.comparesRows() ? 2 * alive
                         : plan.summarises() ? std::min<double>(plan.problem.k, alive)
                                             : 10;
    const double points =
        std::clamp(mostWork / (alive * picks + 1), 2 * fewestPoints, double(kMostCurvePoints));
    Step stride = plan.curveStride(last);
    if (plan.hasCoarseCurves() && stream.vectors()->space().dimension() > 256) return std::bit_ceil(last);
    while (last > stride * points) stride *= 2;
    return stride;
}

} // namespace riffle
