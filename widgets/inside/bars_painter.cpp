#include "panel_painters.h"

#include "phrases.h"
#include "style/painting.h"

namespace riffle {
namespace {

/// Names the whiskers and the faded bars in the corner that falling bars leave free.
void paintBarsKey(const PanelCanvas& canvas, const Bars& panel, const QRectF& area) {
    QPainter& painter = canvas.painter;
    QRectF line(area.left(), area.top(), area.width(), 12);
    const auto name = [&](const QString& text) {
        drawLabel(painter, line, text, TextStyle::Small, theme().muted, Qt::AlignRight);
        line.setRight(line.right() - textWidth(text, TextStyle::Small) - 16);
        return QRectF(line.right() + 8, line.top() + 1, 5, 10);
    };
    const auto any = [&](auto test) { return std::any_of(panel.bars.begin(), panel.bars.end(), test); };
    if (any([](const Bars::Bar& bar) { return bar.whisker > 0; }))
        painter.fillRect(name(qs(panel.whiskerName)).adjusted(2, 0, -2, 0), theme().muted);
    if (any([](const Bars::Bar& bar) { return bar.emphasis == Emphasis::Removed; }))
        painter.fillRect(name("removed"), canvas.fillFor(Emphasis::Removed));
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Bars& panel) {
    QPainter& painter = canvas.painter;
    if (panel.bars.empty())
        return drawLabel(painter, canvas.box, "none yet", TextStyle::Small, theme().muted, Qt::AlignHCenter);
    double top = 0;
    for (const Bars::Bar& bar : panel.bars) top = std::max(top, bar.value + bar.whisker);
    if (top <= 0) top = 1;

    const QString topLabel = qs(rounded(top));
    const double axisWidth = std::max(26.0, textWidth(topLabel, TextStyle::Small));
    const QRectF area = canvas.box.adjusted(axisWidth + 4, 2, 0, -15);
    const auto label = [&](const QRectF& box, const QString& text, Qt::Alignment alignment) {
        drawLabel(painter, box, text, TextStyle::Small, theme().muted, alignment);
    };
    label({canvas.box.left(), area.top() - 2, axisWidth, 12}, topLabel, Qt::AlignRight);
    label({canvas.box.left(), area.bottom() - 10, axisWidth, 12}, "0", Qt::AlignRight);

    const double pitch = std::min(area.width() / panel.bars.size(), 56.0);
    const double gap = pitch > 3 ? std::min(3.0, pitch / 5) : 0;
    double x = area.left();
    for (const Bars::Bar& bar : panel.bars) {
        const double height = std::max(1.0, bar.value / top * area.height());
        const double least = bar.emphasis == Emphasis::Leading ? 2 : 0;
        const QRectF box(x, area.bottom() - height, std::max(pitch - gap, least), height);
        painter.fillRect(box, canvas.fillFor(bar.emphasis));
        const double whisker = bar.whisker / top * area.height();
        painter.fillRect(QRectF(box.center().x() - 0.4, box.top() - whisker, 0.8, whisker),
                         withAlpha(theme().muted, 0.7));
        const QString tip =
            qs(bar.label + ": " + rounded(bar.value)) + (bar.key ? "\nClick to look into it." : "");
        canvas.hotSpots.push_back({{x, area.top(), pitch, area.height()}, tip, std::nullopt, bar.key});
        x += pitch;
    }
    const QRectF under(area.left(), area.bottom() + 2, std::max(x - area.left(), area.width() / 2), 13);
    label(under, qs(panel.bars.front().label), Qt::AlignLeft);
    if (panel.bars.size() > 1) label(under, qs(panel.bars.back().label), Qt::AlignRight);
    paintBarsKey(canvas, panel, area);
}

} // namespace riffle
