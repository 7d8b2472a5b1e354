#include "core/replay/sweep/sweep_run.h"

#include "core/base/phrases.h"
#include "core/replay/baseline.h"

#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

RunFigures figuresOfRun(const Plan& plan, const CatalogEntry& entry, const AlgorithmResult& result,
                        bool alongTheStream) {
    RunFigures finish{&entry};
    const CurvePoint& now = result.now;
    if (now.answered) finish.figures[Measure::Value] = now.value;
    finish.figures[Measure::Calls] = double(now.observeCalls + now.queryCalls);
    if (alongTheStream)
        finish.figures[Measure::CallsEveryStep] =
            result.curve.empty() ? 0 : std::round(callsAlong(result.curve, Answers::EveryItem).back());
    finish.figures[Measure::Stored] = double(now.stored);
    finish.figures[Measure::Seconds] = result.time.seconds;
    if (plan.stream.model() == Model::Decay) finish.expected = result.expected;
    for (const ItemId item : result.items) finish.rows.push_back(plan.data->rowNumber(item));
    return finish;
}

std::optional<double> meanErrorOf(const Curve& curve, const Curve& exact) {
    const Curve shares = shareCurve(curve, exact);
    if (shares.empty()) return std::nullopt;
    double sum = 0;
    for (const CurvePoint& share : shares) sum += std::abs(share.value - 1);
    return sum / shares.size();
}

} // namespace

MeasureWords wordsOf(Measure measure) {
    switch (measure) {
    case Measure::MeanRatio:
        return {"mean_ratio", "Mean share of baseline",
                "The value over the baseline's, averaged along the stream."};
    case Measure::Ratio:
        return {"ratio", "Final share of baseline", "The value over the baseline's, at the last step."};
    case Measure::MeanError:
        return {"mean_error", "Mean relative error",
                "How far an estimate is from the truth, averaged along the stream."};
    case Measure::Value: return {"value", "Final value", "The utility, radius or estimate at the last step."};
    case Measure::Calls:
        return {"oracle_calls", "Calls, one answer",
                "Oracle calls spent on the stream and on the last answer."};
    case Measure::CallsEveryStep:
        return {"oracle_calls_every_step", "Calls, every step",
                "Oracle calls if an answer were asked for after every item."};
    case Measure::Stored: return {"stored", "Items stored", "Distinct items held at the last step."};
    case Measure::Entries: return {"entries", "Entries stored", "A sketch's memory at the last step."};
    case Measure::Seconds: break;
    }
    return {"seconds", "Seconds", "The algorithm's own time, while other runs share the machine."};
}

std::string formatMeasure(Measure measure, double value) {
    if (isShare(measure)) return fmt::format("{:.1f}%", 100 * value);
    return isCount(measure) ? grouped(std::llround(value)) : rounded(value);
}

SweepRun sweepRunOf(std::size_t index, const Plan& plan, const Report& report, bool alongTheStream) {
    SweepRun run{.index = index, .position = report.position, .warnings = plan.warnings};
    std::ranges::move(plan.faultsIn(report.results), std::back_inserter(run.warnings));
    for (std::size_t i = 0; i < plan.entrants.size(); ++i) {
        const Entrant& entrant = plan.entrants[i];
        const AlgorithmResult& result = report.results[i];
        run.results.push_back({entrant, figuresOfRun(plan, *entrant.entry, result, alongTheStream)});
        ByMeasure<double>& figures = run.results.back().own.figures;
        const bool estimates = entrant.question->estimates;
        if (estimates) figures[Measure::Entries] = double(result.now.entries);

        const AlgorithmResult* baseline = report.baseline(entrant.question);
        if (!baseline) continue;
        run.results.back().baseline =
            figuresOfRun(plan, entrant.question->baselineEntry(plan.problem), *baseline, alongTheStream);
        if (result.now.answered && baseline->now.answered)
            figures[Measure::Ratio] = shareOfBaseline(result.now.value, baseline->now.value);
        if (!alongTheStream) continue;
        figures[Measure::MeanRatio] = meanShare(result.curve, baseline->curve);
        if (estimates) figures[Measure::MeanError] = meanErrorOf(result.curve, baseline->curve);
    }
    return run;
}

} // namespace riffle
