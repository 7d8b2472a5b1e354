#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

namespace riffle {

void paintPanel(const PanelCanvas& canvas, const Readout& panel) {
    QRectF box(canvas.box.topLeft(), QSizeF(canvas.box.width(), kReadoutLine));
    for (const Readout::Line& line : panel.lines) {
        const bool leads = line.emphasis == Emphasis::Leading;
        const TextStyle style = leads ? TextStyle::SmallBold : TextStyle::Small;
        const QColor color = leads                                ? canvas.color
                             : line.emphasis == Emphasis::Removed ? theme().muted
                                                                  : theme().text;
        if (line.item && canvas.pointing.marks(*line.item))
            fillRounded(canvas.painter, box, 3, withAlpha(canvas.color, 0.15));
        const double valueWidth = std::min(textWidth(qs(line.value), style), 0.7 * box.width());
        drawLabel(canvas.painter, box.adjusted(10.0 * line.depth, 0, -valueWidth - 4, 0),
                  (line.depth > 0 ? "└ " : "") + qs(line.name), style, color);
        drawLabel(canvas.painter, box.adjusted(box.width() - valueWidth, 0, 0, 0), qs(line.value), style,
                  color, Qt::AlignRight);
        canvas.hotSpots.push_back({box, qs(line.name + ": " + line.value), line.item});
        box.translate(0, kReadoutLine);
    }
}

} // namespace riffle
