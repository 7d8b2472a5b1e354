#include "widgets/charts/curve_plot.h"

#include "core/base/phrases.h"
#include "core/experiment/tunables.h"
#include "core/replay/baseline.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

/// A line for the baseline, if there is one, and for each entrant.
template <class Points>
CurvePlot plotOfAll(const ViewState& shown, QString yName, CurvePlot::Axis axis, Points pointsOf) {
    CurvePlot plot{std::move(yName), axis, shown.frame->step};
    if (shown.plan->experiment.baseline)
        plot.lines.push_back({std::nullopt, qs(shown.baselineEntry().title), {}, pointsOf(shown.baseline)});
    for (std::size_t i = 0; i < shown.frame->results.size(); ++i)
        if (shown.questionOf(i) == shown.question())
            plot.lines.push_back(
                {i, qs(shown.plan->entrants[i].title), {}, pointsOf(shown.frame->results[i].curve)});
    return plot;
}

QList<QPointF> valuesAlong(const Curve& curve) {
    QList<QPointF> points;
    for (const CurvePoint& point : curve)
        if (point.answered) points.emplace_back(point.step, point.value);
    return points;
}

CurvePlot withShares(CurvePlot plot, const ViewState& shown) {
    for (CurvePlot::Line& line : plot.lines) {
        if (!line.entrant && !shown.question()->estimates && !shown.plan->comparesRows())
            line.remark = "stores everything";
        if (!line.entrant) continue;
        if (const Model model = shown.plan->stream.model();
            model != Model::None &&
            shown.plan->entrants[*line.entrant].entry->scope.models == std::vector{Model::None})
            line.remark = "never forgets";
        // Against a best error of nearly nothing, a share says little.
        if (shown.question()->estimates && shown.plan->estimand->entry->lowerIsBetter)
            line.figure = qs(rounded(shown.frame->results[*line.entrant].now.value));
        else if (const auto share = shown.shareOf(*line.entrant))
            line.figure = qs(percent(*share));
    }
    return plot;
}

CurvePlot withOptimum(CurvePlot plot, const ViewState& shown) {
    if (!shown.optimum) return plot;
    CurvePlot::Line best{.name = "optimum",
                         .points = valuesAlong(shown.optimum->curve),
                         .style = CurvePlot::Line::Style::Limit};
    best.points.removeIf([&](const QPointF& point) { return point.x() > plot.lastStep; });
    plot.lines.push_back(best);
    const auto promise = shown.inspected() ? shown.plan->promiseOf(*shown.inspected()) : std::nullopt;
    if (!promise) return plot;
    if (*promise > 3) { // its line would flatten all others
        plot.lines.back().figure = qs("(≤ " + rounded(*promise) + "×)");
        return plot;
    }
    for (QPointF& point : best.points) point.ry() *= *promise;
    plot.lines.push_back({shown.entrant(), "guarantee", qs(percent(*promise)), best.points, {}, best.style});
    return plot;
}

QString whatDiffers(const Plan& pinned, const Plan& current) {
    const std::vector<Tunable> now = tunablesOf(current);
    for (const Tunable& tunable : tunablesOf(pinned))
        if (std::ranges::none_of(now, [&](const Tunable& other) {
                return other.spec.name == tunable.spec.name && other.text() == tunable.text();
            })) {
            const auto* real = std::get_if<double>(&tunable.value);
            return qs(tunable.spec.name.substr(tunable.spec.name.find('.') + 1) + ' ' +
                      (real ? rounded(*real) + tunable.unit : tunable.text()));
        }
    return "pinned";
}

} // namespace

CurvePlot utilityPlot(const ViewState& shown) {
    const Plan& plan = *shown.plan;
    if (shown.question()->usesObjective) {
        const QString worth = qs(plan.objective.kind->valueName);
        return withOptimum(withShares(plotOfAll(shown, worth, CurvePlot::Axis::Linear, valuesAlong), shown),
                           shown);
    }

    const QString yName = !shown.question()->measuresDistance          ? "estimate, band"
                          : plan.problem.metric == Metric::GreatCircle ? "km, bounds"
                                                                       : "length, bounds";
    CurvePlot plot = withShares(plotOfAll(shown, yName, CurvePlot::Axis::Linear, valuesAlong), shown);
    for (CurvePlot::Line& line : plot.lines) {
        if (line.entrant != shown.entrant()) continue;
        for (const CurvePoint& point : shown.frame->results[*line.entrant].curve) {
            if (!point.bracket) continue;
            line.band.append(QPointF(point.step, point.bracket->lo));
            line.band.prepend(QPointF(point.step, point.bracket->hi));
        }
    }
    return withOptimum(plot, shown);
}

CurvePlot withGhosts(CurvePlot (*plotOf)(const ViewState&), const ViewState& shown,
                     std::span<const ViewState> pinned) {
    CurvePlot plot = plotOf(shown);
    for (const ViewState& ghost : pinned) {
        if (ghost.question() != shown.question() || ghost.plan == shown.plan || !plot.whyEmpty.isEmpty())
            continue;
        for (CurvePlot::Line& line : plotOf(ghost).lines) {
            if (!line.entrant || line.style != CurvePlot::Line::Style::Measured) continue;
            line.points.removeIf([&](const QPointF& point) { return point.x() > plot.lastStep; });
            const QString name = qs(ghost.plan->entrants[*line.entrant].entry->title) + ", " +
                                 whatDiffers(*ghost.plan, *shown.plan);
            if (!line.points.empty())
                plot.lines.push_back(
                    {line.entrant, name, {}, line.points, {}, CurvePlot::Line::Style::Ghost});
        }
    }
    return plot;
}

CurvePlot sharePlot(const ViewState& shown) {
    if (!shown.plan->experiment.baseline) return {.whyEmpty = "Turn the baseline on to compare with it."};
    const auto shares = [&](const Curve& curve) { return valuesAlong(shareCurve(curve, shown.baseline)); };
    return withShares(plotOfAll(shown, "share", CurvePlot::Axis::Percent, shares), shown);
}

CurvePlot oracleCallsPlot(const ViewState& shown) {
    if (shown.question()->estimates) return {.whyEmpty = "A sketch calls no oracle. See its memory."};
    CurvePlot plot = plotOfAll(shown, shown.question()->usesObjective ? "calls so far" : "distances so far",
                               CurvePlot::Axis::Logarithmic, [&](const Curve& curve) {
                                   const std::vector<double> calls = callsAlong(curve, shown.answers);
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

CurvePlot storedPlot(const ViewState& shown) {
    const bool ofEntries = shown.question()->estimates;
    CurvePlot plot = plotOfAll(
        shown, ofEntries ? "entries held" : "items stored", CurvePlot::Axis::Logarithmic,
        [&](const Curve& curve) {
            QList<QPointF> points;
            for (const CurvePoint& point : curve)
                points.emplace_back(point.step, ofEntries ? point.entries : point.stored + point.buffered);
            return points;
        });
    if (shown.question()->usesObjective) return plot;
    // The baseline stores just the active points, which are known without it.
    std::erase_if(plot.lines, [](const CurvePlot::Line& line) { return !line.entrant; });
    CurvePlot::Line active{.name = ofEntries ? "active items" : "active points"};
    for (const CurvePoint& point : shown.frame->results[shown.entrant()].curve)
        active.points.emplace_back(point.step, point.active);
    plot.lines.insert(plot.lines.begin(), std::move(active));
    CurvePlot::Line bound{
        .entrant = shown.entrant(), .name = "its bound", .style = CurvePlot::Line::Style::Limit};
    for (const CurvePoint& point : shown.frame->results[shown.entrant()].curve)
        if (point.entryBound) bound.points.emplace_back(point.step, *point.entryBound);
    if (!bound.points.empty()) plot.lines.push_back(std::move(bound));
    return plot;
}

} // namespace riffle
