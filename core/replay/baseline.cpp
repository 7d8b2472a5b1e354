#include "baseline.h"

#include "estimates.h"
#include "geometry/geometry_baselines.h"
#include "greedy/lazy_greedy.h"
#include "row_scoring.h"
#include "scoring.h"

namespace riffle {

BaselineResult Baseline::at(Position position, Question question, const std::stop_token& stop) {
    if (question == Question::Estimate) {
        const Stopwatch stopwatch;
        const Standing exact = exactOf(*m_plan, position);
        return {.point = exact.now, .time = stopwatch.elapsed(), .parts = exact.parts};
    }
    if (question == Question::Summary && m_plan->comparesRows()) return rowsBaseline(*m_plan, position, stop);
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

    std::vector<Moment> deaths(count * stream.samples());
    std::vector<Item> alive;
    std::vector<const Item*> candidates;
    alive.reserve(count); // candidates point into it
    for (ItemId id = first; id < step; ++id) {
        if (m_lastDeaths[id - base] <= now) continue;
        alive.push_back(
            stream.item(id, std::span(deaths).subspan(alive.size() * stream.samples(), stream.samples())));
        candidates.push_back(&alive.back());
    }
    const Problem& problem = m_plan->problem;
    const Stopwatch stopwatch;
    Answer answer;
    if (question == Question::Summary) {
        const GreedyResult greedy =
            offlineGreedy(problem, {problem.emptySet(), candidates, now, problem.k, stop});
        answer = {greedy.set->ids(), greedy.oracleCalls};
    } else {
        answer = offlineAnswer(question, candidates, problem, stop);
    }
    const Elapsed time = stopwatch.elapsed();

    BaselineResult result{answer.items, answer.center, score(*m_plan, question, answer, position), time};
    result.point.stored = count;
    if (question != Question::Summary) result.layer = answerLayer(question, answer);
    return result;
}

Standing Baseline::upTo(Position last, Question question, bool withCurve, const Progress& progress) {
    BaselineResult result;
    Curve curve;
    for (const Step step :
         curveSteps(last.step, withCurve ? baselineStride(*m_plan, last.step) : last.step)) {
        progress.report(result.point.step / double(last.step));
        result = at(step == last.step ? last : step, question, progress.stop);
        curve.push_back(result.point);
    }
    return baselineStanding(*m_plan, question, last, std::move(result), std::move(curve));
}

Standing baselineStanding(const Plan& plan, Question question, Position position, BaselineResult result,
                          Curve curve) {
    const double expected = question == Question::Summary ? expectedAt(plan, result.items, position) : 0;
    return {.items = std::move(result.items),
            .center = std::move(result.center),
            .now = result.point,
            .expected = expected,
            .curve = std::move(curve),
            .time = result.time,
            .parts = std::move(result.parts)};
}

std::map<Question, Standing> baselinesOf(const std::shared_ptr<const Plan>& plan, Position last,
                                         bool withCurves, const Progress& progress) {
    std::map<Question, Standing> standings;
    Baseline baseline(plan);
    for (const Question question : plan->questions())
        standings[question] = baseline.upTo(last, question, withCurves, progress);
    return standings;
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
    const double picks = plan.comparesRows()            ? 2 * alive
                         : plan.asks(Question::Summary) ? std::min<double>(plan.problem.k, alive)
                                                        : 10;
    const double points =
        std::clamp(mostWork / (alive * picks + 1), 2 * fewestPoints, double(kMostCurvePoints));
    Step stride = curveStride(last);
    while (last > stride * points) stride *= 2;
    return stride;
}

const CatalogEntry& baselineEntry(const Plan& plan, Question question) {
    switch (question) {
    case Question::Summary: break;
    case Question::Centers: return catalogEntry("farthest-first");
    case Question::Diameter: return catalogEntry("exact-diameter");
    case Question::Ball: return catalogEntry("offline-ball");
    case Question::Estimate: {
        static const CatalogEntry exact{.name = "exact",
                                        .title = "Exact",
                                        .summary = "The same statistic of all active items.",
                                        .question = Question::Estimate};
        return exact;
    }
    }
    return catalogEntry(plan.problem.budgeted ? "cost-effective-greedy" : "greedy");
}

} // namespace riffle
