#include "widgets/inside/panel_painters.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

void paintBarsKey(const PanelCanvas& canvas, const Bars& panel, QRectF line) {
    const auto any = [&](auto test) { return std::ranges::any_of(panel.bars, test); };
    const auto entry = [&](const std::string& name, const QMarginsF& inset, const QColor& color) {
        canvas.painter.fillRect(canvas.keyEntry(line, qs(name)) - inset, color);
    };
    if (panel.level) entry(panel.levelName + ' ' + rounded(*panel.level), {0, 4.25, 0, 4.25}, theme().text);
    if (any([](const Bars::Bar& bar) { return bar.whisker > 0; }))
        entry(panel.whiskerName, {6, 0, 3, 0}, theme().muted);
    if (any([](const Bars::Bar& bar) { return bar.emphasis == Emphasis::Removed; }))
        entry(panel.removedName, {4, 0, 1, 0}, canvas.fillFor(Emphasis::Removed));
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Bars& panel) {
    QPainter& painter = canvas.painter;
    if (panel.bars.empty()) return canvas.label(canvas.box, "none yet", Qt::AlignHCenter);
    double high = panel.level.value_or(0);
    double low = 0;
    for (const Bars::Bar& bar : panel.bars) {
        high = std::max(high, bar.value + bar.whisker);
        low = std::min(low, bar.value);
    }
    if (high <= low) high = 1;

    const QString highLabel = qs(rounded(high));
    const QString lowLabel = qs(rounded(low));
    const double axisWidth =
        std::max({32.0, textWidth(highLabel, TextStyle::Small), textWidth(lowLabel, TextStyle::Small)});
    // The key gets a line of its own, unless the bars fall away from its corner.
    const bool cornerIsFree = !panel.level && panel.bars.back().value < 0.6 * high;
    const bool hasKey = panel.level || !panel.whiskerName.empty() || !panel.removedName.empty();
    const QRectF area = canvas.box.adjusted(axisWidth + 4, hasKey && !cornerIsFree ? 15 : 2, 0, -15);
    const auto yOf = [&](double value) {
        return area.bottom() - (value - low) / (high - low) * area.height();
    };
    canvas.label({canvas.box.left(), area.top() - 2, axisWidth, 12}, highLabel, Qt::AlignRight);
    canvas.label({canvas.box.left(), area.bottom() - 10, axisWidth, 12}, lowLabel, Qt::AlignRight);

    if (yOf(0) > area.top() + 16 && yOf(0) < area.bottom() - 16)
        canvas.label({canvas.box.left(), yOf(0) - 6, axisWidth, 12}, "0", Qt::AlignRight);

    const double pitch = std::min(area.width() / panel.bars.size(), 56.0);
    const double gap = pitch > 3 ? std::min(3.0, pitch / 5) : 0;
    double x = area.left();
    for (const Bars::Bar& bar : panel.bars) {
        const double width = std::max(pitch - gap, bar.emphasis == Emphasis::Leading ? 2.0 : 0.0);
        const QRectF box(x, yOf(std::max(bar.value, 0.0)), width,
                         std::max(1.0, std::abs(yOf(bar.value) - yOf(0))));
        painter.fillRect(box, canvas.fillFor(bar.emphasis, bar.item));
        const double whisker = yOf(0) - yOf(bar.whisker);
        painter.fillRect(QRectF(box.center().x() - 0.4, box.top() - whisker, 0.8, whisker),
                         withAlpha(theme().muted, 0.8));
        const QString tip =
            qs(bar.label + ": " + rounded(bar.value)) + (bar.key ? "\nClick to look into it." : "");
        canvas.hotSpots.push_back({{x, area.top(), pitch, area.height()}, tip, bar.item, bar.key});
        x += pitch;
    }
    if (panel.level)
        painter.fillRect(QRectF(area.left(), yOf(*panel.level) - 0.75, area.width(), 1.5), theme().text);

    const QRectF under(
        area.left(), area.bottom() + 2,
        std::clamp(textWidth(qs(panel.bars.front().label + panel.bars.back().label), TextStyle::Small) + 12,
                   x - area.left(), std::max(x - area.left(), area.width())),
        13);
    canvas.label(under, qs(panel.bars.front().label));
    if (panel.bars.size() > 1 && textWidth(qs(panel.bars.front().label + "  " + panel.bars.back().label),
                                           TextStyle::Small) <= under.width())
        canvas.label(under, qs(panel.bars.back().label), Qt::AlignRight);
    paintBarsKey(canvas, panel, {area.left(), canvas.box.top(), area.width(), 13});
}

} // namespace riffle
