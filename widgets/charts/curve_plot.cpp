#include "curve_plot.h"

#include "baseline.h"
#include "phrases.h"
#include "style/painting.h"

namespace riffle {
namespace {

/// A line for the baseline, if there is one, and for each entrant.
template <class Points>
CurvePlot plotOfAll(const Shown& shown, QString yName, CurvePlot::Axis axis, Points pointsOf) {
    CurvePlot plot{std::move(yName), axis, shown.frame->step};
    if (shown.plan->experiment.baseline)
        plot.lines.push_back(
            {std::nullopt, qs(baselineEntry(*shown.plan).title), {}, pointsOf(shown.baseline)});
    for (std::size_t i = 0; i < shown.frame->standings.size(); ++i)
        plot.lines.push_back(
            {i, qs(shown.plan->entrants[i].title), {}, pointsOf(shown.frame->standings[i].curve)});
    return plot;
}

QList<QPointF> valuesAlong(const Curve& curve) {
    QList<QPointF> points;
    for (const CurvePoint& point : curve) points.emplace_back(point.step, point.value);
    return points;
}

CurvePlot withShares(CurvePlot plot, const Shown& shown) {
    for (CurvePlot::Line& line : plot.lines) {
        if (!line.entrant) continue;
        if (const auto share = shown.shareOf(*line.entrant)) line.figure = qs(percent(*share));
    }
    return plot;
}

} // namespace

CurvePlot utilityPlot(const Shown& shown) {

    return withShares(
        plotOfAll(shown, qs(nameOf(shown.plan->objective.kind)), CurvePlot::Axis::Linear, valuesAlong),
        shown);
}

CurvePlot sharePlot(const Shown& shown) {
    if (!shown.plan->experiment.baseline) return {.whyEmpty = "Turn the baseline on to compare with it."};
    const auto shares = [&](const Curve& curve) { return valuesAlong(shareCurve(curve, shown.baseline)); };
    return withShares(plotOfAll(shown, "share", CurvePlot::Axis::Percent, shares), shown);
}

CurvePlot oracleCallsPlot(const Shown& shown) {
    CurvePlot plot = plotOfAll(shown, "calls so far", CurvePlot::Axis::Logarithmic, [](const Curve& curve) {
        const std::vector<double> calls = callsIfAskedAtEveryStep(curve);
        QList<QPointF> points;
        for (std::size_t i = 0; i < curve.size(); ++i)
            if (calls[i] > 0) points.emplace_back(curve[i].step, calls[i]);
        return points;
    });
    // Zero has no place on a logarithmic axis.
    for (CurvePlot::Line& line : plot.lines)
        if (line.entrant && line.points.empty()) line.figure = "0";
    return plot;
}

CurvePlot storedPlot(const Shown& shown) {
    return plotOfAll(shown, "items stored", CurvePlot::Axis::Logarithmic, [](const Curve& curve) {
        QList<QPointF> points;
        for (const CurvePoint& point : curve) points.emplace_back(point.step, point.stored + point.buffered);
        return points;
    });
}

} // namespace riffle
