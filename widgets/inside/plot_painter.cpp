#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

#include <cmath>

namespace riffle {
namespace {

using SeriesStyle = Plot::Series::Style;

/// From a plot's values to the pixels of its area.
class PlotScale {
public:
    PlotScale(const Plot& panel, const QRectF& area) : m_area(area), m_logarithmic(panel.logarithmic) {
        if (m_logarithmic) low = INFINITY;
        right = std::max(right, panel.line.value_or(0));
        for (const Plot::Series& series : panel.series) {
            for (const Plot::Point& point : series.points) {
                if (std::isfinite(point.x)) right = std::max(right, point.x);
                for (const double y : {point.y, series.style == SeriesStyle::Band ? point.top : point.y}) {
                    if (!std::isfinite(y) || (m_logarithmic && y <= 0)) continue;
                    high = std::max(high, y);
                    low = std::min(low, y);
                }
            }
        }
        if (high <= 0) high = 1;
        // A bar far below zero says no more than one a little below.
        low = m_logarithmic ? std::min(low, high / 10) : std::max(low, -high / 4);
    }

    double xOf(double x) const { return m_area.left() + std::clamp(x / right, 0.0, 1.0) * m_area.width(); }
    double yOf(double y) const {
        y = std::clamp(y, low, high);
        return m_area.bottom() - m_area.height() * (m_logarithmic ? std::log(y / low) / std::log(high / low)
                                                                  : (y - low) / (high - low));
    }
    QPointF pixelOf(const Plot::Point& point) const { return {xOf(point.x), yOf(point.y)}; }

    double right = std::numeric_limits<double>::min();
    double low = 0;
    double high = 0;

private:
    QRectF m_area;
    bool m_logarithmic;
};

void drawPlotDot(const PanelCanvas& canvas, QPointF centre, Emphasis emphasis, const Plot::Point& point) {
    const bool marked = point.item && canvas.pointing.marks(*point.item);
    const double radius =
        (emphasis == Emphasis::Leading || marked ? 2.8 : 1.9) * std::clamp(point.size, 0.5, 3.0);
    const QColor color =
        emphasis == Emphasis::Removed ? withAlpha(theme().muted, 0.5) : canvas.fillFor(emphasis, point.item);
    canvas.painter.setPen(Qt::NoPen);
    canvas.painter.setBrush(color);
    canvas.painter.drawEllipse(centre, radius, radius);
    if (point.ring <= 0) return;
    canvas.painter.setPen(QPen(withAlpha(theme().warning, 0.45), 0.8, Qt::SolidLine, Qt::FlatCap));
    const QPointF reach(radius + 1.6, radius + 1.6);
    canvas.painter.drawArc(QRectF(centre - reach, centre + reach), 90 * 16,
                           -qRound(360 * 16 * std::min(1.0, point.ring)));
}

QPen seriesPen(const PanelCanvas& canvas, const Plot::Series& series) {
    if (series.style == SeriesStyle::Truth) return baselinePen();
    return series.style == SeriesStyle::Steps && series.emphasis != Emphasis::Leading
               ? QPen(theme().text, 1.3)
               : QPen(canvas.fillFor(series.emphasis), 1.8);
}

void paintPlotKey(const PanelCanvas& canvas, const Plot& panel) {
    QRectF line(canvas.box.topLeft(), QSizeF(canvas.box.width(), 13));
    for (const Plot::Series& series : panel.series) {
        if (series.name.empty()) continue;
        const QRectF symbol = canvas.keyEntry(line, qs(series.name));
        canvas.painter.setPen(seriesPen(canvas, series));
        if (series.style == SeriesStyle::Dots)
            drawPlotDot(canvas, symbol.center(), series.emphasis, {});
        else if (series.style == SeriesStyle::Band)
            canvas.painter.fillRect(symbol, withAlpha(canvas.color, 0.18));
        else
            canvas.painter.drawLine(QPointF(symbol.left(), symbol.center().y()),
                                    QPointF(symbol.right(), symbol.center().y()));
    }
    if (textWidth(qs(panel.yName), TextStyle::Small) + 12 < line.width() && !panel.yName.empty())
        canvas.label(line, "↑ " + qs(panel.yName));
}

void paintSeries(const PanelCanvas& canvas, const Plot& panel, const Plot::Series& series,
                 const PlotScale& scale, const QRectF& area) {
    QPolygonF way;
    for (const Plot::Point& point : series.points) {
        const QPointF pixel = scale.pixelOf(point);
        if (series.style == SeriesStyle::Dots) {
            if (panel.shadesQuadrant && point.item && point.item == canvas.pointing.foremost())
                canvas.painter.fillRect(QRectF(pixel, area.bottomRight()), withAlpha(theme().warning, 0.18));
            drawPlotDot(canvas, pixel, series.emphasis, point);
            if (point.item)
                canvas.hotSpots.push_back({{pixel - QPointF(3, 3), QSizeF(6, 6)}, {}, point.item});
            continue;
        }
        if (series.style == SeriesStyle::Steps)
            way << QPointF(way.empty() ? pixel.x() : way.back().x(), pixel.y());
        if (series.style == SeriesStyle::Band) way.prepend(QPointF(pixel.x(), scale.yOf(point.top)));
        way << pixel;
    }
    const bool band = series.style == SeriesStyle::Band;
    canvas.painter.setPen(band ? QPen(Qt::NoPen) : seriesPen(canvas, series));
    canvas.painter.setBrush(withAlpha(canvas.color, 0.18));
    if (band)
        canvas.painter.drawPolygon(way);
    else
        canvas.painter.drawPolyline(way);
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Plot& panel) {
    constexpr double axisWidth = 42;
    const QRectF area = canvas.box.adjusted(axisWidth + 8, 19, -5, -16);
    const PlotScale scale(panel, area);
    for (const double y : {panel.logarithmic ? scale.low : 0.0, scale.high}) {
        canvas.painter.fillRect(QRectF(area.left(), scale.yOf(y), area.width(), 1), theme().grid);
        canvas.label({canvas.box.left(), scale.yOf(y) - 6, axisWidth, 12}, shortNumber(y), Qt::AlignRight);
    }
    const QRectF under(area.left(), area.bottom() + 3, area.width() + 5, 13);
    canvas.label(under, qs(panel.fromLabel));
    canvas.label(under, qs(panel.toLabel), Qt::AlignRight);
    for (const Plot::Series& series : panel.series) paintSeries(canvas, panel, series, scale, area);
    paintPlotKey(canvas, panel);
    if (!panel.line) return;

    const double x = scale.xOf(*panel.line);
    canvas.markLine(x, area, qs(panel.lineName), panel.lineIsHandle);
    if (panel.lineIsHandle)
        canvas.hotSpots.push_back(
            {.box = area.adjusted(-8, 0, 0, 0),
             .tip = "Drag to see the answer at a later time, if nothing more arrives.",
             .track = HotSpot::Track{area.left(), area.right(), scale.right, *panel.line}});
}

} // namespace riffle
