#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

namespace riffle {

void paintPanel(const PanelCanvas& canvas, const Spans& panel) {
    QPainter& painter = canvas.painter;
    if (panel.spans.empty()) return;
    QRectF area = canvas.box.adjusted(0, 1, 0, -14);
    const double pitch = std::min(20.0, area.height() / panel.spans.size());
    area.setHeight(pitch * panel.spans.size());
    const bool labelled = std::ranges::any_of(
        panel.spans, [](const Spans::Span& span) { return !span.label.empty() && !span.hatched; });
    if (labelled) area.setLeft(area.left() + 52);
    double freeFrom = area.top() - 4; // of the labels' column
    const auto xOf = [&](double time) {
        return area.left() +
               std::clamp((time - panel.from) / (panel.to - panel.from), 0.0, 1.0) * area.width();
    };

    double y = area.top();
    for (const Spans::Span& span : panel.spans) {
        QRectF bar(xOf(span.from), y, std::max(1.0, xOf(span.to) - xOf(span.from)),
                   pitch > 3 ? pitch * 0.75 : pitch);
        PanelCanvas own = canvas;
        own.color = theme().colorOf(canvas.entrant + span.tint.value_or(0));
        const QRectF name(canvas.box.left(), std::max(freeFrom, bar.center().y() - 6), 50, 12);
        if (labelled && !span.label.empty() && name.bottom() <= canvas.box.bottom()) {
            drawLabel(painter, name, qs(span.label), TextStyle::Small, span.tint ? own.color : theme().muted);
            freeFrom = name.bottom();
        }
        canvas.hotSpots.push_back({bar, qs(span.label), span.item});
        if (span.hatched) {
            bar.setBottom(area.bottom()); // a stretch that no row covers
            if (bar.width() > 1) painter.fillRect(bar, QBrush(canvas.color, Qt::BDiagPattern));
        } else {
            fillRounded(painter, bar, std::min(2.0, pitch / 4), own.fillFor(span.emphasis, span.item));
        }
        y += pitch;
    }

    const double now = xOf(panel.now);
    painter.fillRect(QRectF(now - 0.75, area.top() - 1, 1.5, area.height() + 2), theme().text);
    const QRectF under(area.left(), area.bottom() + 1, area.width(), 14);
    const QRectF nowBox(std::max(area.left(), std::min(now - 12, area.right() - 24)), under.top(), 26, 14);
    drawLabel(painter, nowBox, "now", TextStyle::Small, theme().text);
    const QString from = qs(panel.fromLabel);
    const QString to = qs(panel.toLabel);
    if (nowBox.left() > under.left() + textWidth(from, TextStyle::Small) + 4) canvas.label(under, from);
    if (nowBox.right() < under.right() - textWidth(to, TextStyle::Small) - 4)
        canvas.label(under, to, Qt::AlignRight);
}

} // namespace riffle
