#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

namespace riffle {

void paintPanel(const PanelCanvas& canvas, const Gauges& panel) {
    double labelWidth = 30;
    double readingWidth = 66;
    for (const Gauges::Gauge& gauge : panel.gauges) {
        labelWidth = std::max(labelWidth, textWidth(qs(gauge.label), TextStyle::Small));
        readingWidth = std::max(readingWidth, textWidth(qs(gauge.reading), TextStyle::Small));
    }
    labelWidth =
        std::min(labelWidth, std::max(0.44 * canvas.box.width(), canvas.box.width() - readingWidth - 62));

    QRectF row(
        canvas.box.topLeft(),
        QSizeF(canvas.box.width(), canvas.box.height() / std::max<std::size_t>(1, panel.gauges.size())));
    for (const Gauges::Gauge& gauge : panel.gauges) {
        canvas.label({row.topLeft(), QSizeF(labelWidth, row.height())}, qs(gauge.label));
        drawLabel(canvas.painter, row, qs(gauge.reading), TextStyle::Small, theme().text, Qt::AlignRight);
        const QRectF track = row.adjusted(labelWidth + 6, 3, -readingWidth - 6, -3);
        canvas.painter.fillRect(track, theme().grid);
        double x = track.left();
        for (const Gauges::Part& part : gauge.parts) {
            const QRectF box(x, track.top(), part.share * track.width(), track.height());
            canvas.painter.fillRect(box.adjusted(0, 0, part.item && box.width() > 3 ? -1 : 0, 0),
                                    canvas.fillFor(part.emphasis, part.item));
            if (part.item) canvas.hotSpots.push_back({box, {}, part.item});
            x = box.right();
        }
        canvas.hotSpots.push_back({row, qs(gauge.label + ": " + gauge.reading)});
        row.translate(0, row.height());
    }
}

} // namespace riffle
