#include "panel_painters.h"

#include "phrases.h"
#include "style/painting.h"

namespace riffle {
namespace {

using SeriesStyle = Plot::Series::Style;

void drawPlotDot(const PanelCanvas& canvas, QPointF centre, Emphasis emphasis, std::optional<ItemId> item) {
    const double radius = emphasis == Emphasis::Leading || (item && canvas.pointing.marks(*item)) ? 2.8 : 1.6;
    canvas.painter.setPen(Qt::NoPen);
    canvas.painter.setBrush(emphasis == Emphasis::Removed ? withAlpha(theme().muted, 0.5)
                                                          : canvas.fillFor(emphasis, item));
    canvas.painter.drawEllipse(centre, radius, radius);
}

void paintPlotKey(const PanelCanvas& canvas, const Plot& panel) {
    QRectF line(canvas.box.topLeft(), QSizeF(canvas.box.width(), 13));
    for (const Plot::Series& series : panel.series) {
        const QRectF symbol = canvas.keyEntry(line, qs(series.name));
        if (series.style == SeriesStyle::Dots)
            drawPlotDot(canvas, symbol.center(), series.emphasis, std::nullopt);
        else
            canvas.painter.fillRect(symbol.adjusted(0, 4.25, 0, -4.25), theme().text);
    }
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Plot& panel) {
    QPointF high(std::numeric_limits<double>::min(), 0);
    double low = 0;
    for (const Plot::Series& series : panel.series) {
        for (const Plot::Point& point : series.points) {
            high = {std::max(high.x(), point.x), std::max(high.y(), point.y)};
            low = std::min(low, point.y);
        }
    }
    if (high.y() <= 0) high.ry() = 1;
    low = std::max(low, -high.y() / 4); // a bar far below zero says no more than one a little below

    constexpr double axisWidth = 36;
    const QRectF area = canvas.box.adjusted(axisWidth + 6, 18, -3, -16);
    const auto pixelOf = [&](const Plot::Point& point) {
        return QPointF(area.left() + point.x / high.x() * area.width(),
                       area.bottom() - (std::max(point.y, low) - low) / (high.y() - low) * area.height());
    };
    for (const double y : {0.0, high.y()}) {
        const double pixel = pixelOf({0, y}).y();
        canvas.painter.fillRect(QRectF(area.left(), pixel, area.width(), 1), theme().grid);
        canvas.label({canvas.box.left(), pixel - 6, axisWidth, 12}, qs(rounded(y)), Qt::AlignRight);
    }
    const QRectF under(area.left(), area.bottom() + 3, area.width() + 3, 13);
    canvas.label(under, qs(panel.fromLabel));
    canvas.label(under, qs(panel.toLabel), Qt::AlignRight);

    for (const Plot::Series& series : panel.series) {
        QPolygonF steps;
        for (const Plot::Point& point : series.points) {
            const QPointF pixel = pixelOf(point);
            if (series.style == SeriesStyle::Dots) {
                drawPlotDot(canvas, pixel, series.emphasis, point.item);
                canvas.hotSpots.push_back({{pixel - QPointF(3, 3), QSizeF(6, 6)}, {}, point.item});
            } else {
                steps << QPointF(steps.empty() ? pixel.x() : steps.back().x(), pixel.y()) << pixel;
            }
        }
        canvas.painter.setPen(QPen(theme().text, 1.3));
        canvas.painter.drawPolyline(steps);
    }
    paintPlotKey(canvas, panel);
}

} // namespace riffle
