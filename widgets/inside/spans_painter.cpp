#include "panel_painters.h"

#include "style/painting.h"

namespace riffle {

void paintPanel(const PanelCanvas& canvas, const Spans& panel) {
    QPainter& painter = canvas.painter;
    if (panel.spans.empty()) return;
    QRectF area = canvas.box.adjusted(0, 15, 0, -15);
    const double pitch = std::min(20.0, area.height() / panel.spans.size());
    area.setHeight(pitch * panel.spans.size());
    const auto xOf = [&](double time) {
        return area.left() +
               std::clamp((time - panel.from) / (panel.to - panel.from), 0.0, 1.0) * area.width();
    };

    double y = area.top();
    for (const Spans::Span& span : panel.spans) {
        const QRectF bar(xOf(span.from), y, std::max(1.0, xOf(span.to) - xOf(span.from)),
                         pitch > 3 ? pitch * 0.75 : pitch);
        fillRounded(painter, bar, std::min(2.0, pitch / 4), canvas.fillFor(span.emphasis));
        y += pitch;
    }
    const double now = xOf(panel.now);
    painter.fillRect(QRectF(now - 0.75, area.top() - 2, 1.5, area.height() + 2), theme().text);
    const double nowLeft = std::max(area.left(), std::min(now - 12, area.right() - 24));
    drawLabel(painter, {nowLeft, area.top() - 16, 26, 14}, "now", TextStyle::Small, theme().text);
    const QRectF under(area.left(), area.bottom() + 1, area.width(), 14);
    drawLabel(painter, under, qs(panel.fromLabel), TextStyle::Small, theme().muted);
    drawLabel(painter, under, qs(panel.toLabel), TextStyle::Small, theme().muted, Qt::AlignRight);
}

} // namespace riffle
