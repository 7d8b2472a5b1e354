#include "widgets/sweeps/sweep_curves.h"

#include "widgets/style/painting.h"

namespace riffle {
namespace {

/// By column.
using SweptSeries = std::vector<std::optional<Spread>>;

struct CurveMapping {
    QRectF area;
    const MeasureScale& scale;
    std::size_t columns;

    QPointF operator()(std::size_t column, double value) const {
        return {area.left() + (column + 0.5) / columns * area.width(),
                area.bottom() - scale.shareOf(value) * area.height()};
    }
};

/// A cell without a result leaves a gap.
void paintSweptSeries(QPainter& painter, const SweptSeries& series, const CurveMapping& at, const QPen& pen) {
    for (std::size_t column = 0; column < series.size(); ++column) {
        QPolygonF means;
        QPolygonF band;
        for (; column < series.size() && series[column]; ++column) {
            means << at(column, series[column]->mean);
            band.prepend(at(column, series[column]->low));
            band.append(at(column, series[column]->high));
        }
        const QColor faint = withAlpha(pen.color(), 0.17);
        painter.setPen(means.size() == 1 ? QPen(faint, 6) : QPen(Qt::NoPen));
        painter.setBrush(faint);
        painter.drawPolygon(band);
        painter.setPen(pen);
        painter.drawPolyline(means);
    }
}

} // namespace

SweepCurves::SweepCurves(Of of)
    : SweepChart(
          of == Of::Quality ? "sweep-quality-curves" : "sweep-cost-curves",
          of == Of::Quality ? "Quality against the setting" : "Cost against the setting",
          of == Of::Quality
              ? "How good each algorithm's answer is as the setting changes, with the spread over the seeds."
              : "What each algorithm pays for its answer, in oracle calls, memory or time."),
      m_of(of) {}

void SweepCurves::paintResults(QPainter& painter) {
    const Measure measure = m_of == Of::Quality ? shown().quality : shown().cost;
    const std::size_t columns = sweep().columns();
    const std::size_t first = shown().current.cell / columns * columns;
    const bool sharesOfBaseline = measure == Measure::Ratio || measure == Measure::MeanRatio;

    // The scale is of all slices, so that it stands still while they are leafed through.
    MeasureScale scale(measure);
    std::vector<SweptSeries> series(results().entrants(), SweptSeries(columns));
    SweptSeries baseline(columns);
    const auto take = [&](SweptSeries& into, std::size_t cell, const std::optional<Spread>& spread) {
        if (!spread) return;
        scale.include(spread->low);
        scale.include(spread->high);
        if (cell >= first && cell < first + columns) into[cell - first] = spread;
    };
    for (std::size_t cell = 0; cell < sweep().cells(); ++cell) {
        for (std::size_t entrant = 0; entrant < series.size(); ++entrant)
            take(series[entrant], cell, results().spread({cell, entrant}, measure));
        take(baseline, cell,
             sharesOfBaseline ? Spread{1, 1, 1}
                              : results().baselineSpread({cell, shown().current.entrant}, measure));
    }

    const CurveMapping at{paintUprightScale(painter, scale), scale, columns};
    paintColumnLabels(painter, at.area);
    paintAxisNames(painter, at.area, qs(sweep().axes.front().title()), shown().nameOf(measure));
    paintSweptSeries(painter, baseline, at, baselinePen());
    for (std::size_t entrant = 0; entrant < series.size(); ++entrant)
        paintSweptSeries(painter, series[entrant], at, QPen(theme().colorOf(entrant), 1.8));
    for (std::size_t entrant = series.size(); entrant-- > 0;)
        for (std::size_t column = 0; column < columns; ++column)
            if (const auto& spread = series[entrant][column])
                paintMark(painter, at(column, spread->mean), {first + column, entrant});
}

} // namespace riffle
