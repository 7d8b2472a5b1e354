#include "widgets/inside/panel_painters.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

namespace riffle {

void paintPanel(const PanelCanvas& canvas, const Grid& panel) {
    if (panel.values.empty()) return canvas.label(canvas.box, "none yet", Qt::AlignHCenter);
    const std::size_t rows = (panel.values.size() + panel.columns - 1) / panel.columns;
    QRectF area = canvas.box.adjusted(0, 0, 0, -15);
    QSizeF cell(area.width() / panel.columns, std::min(area.height() / rows, 30.0));
    if (panel.square) cell = QSizeF(1, 1) * std::min(area.width() / panel.columns, area.height() / rows);
    area.setSize({cell.width() * panel.columns, cell.height() * rows});
    const auto boxOf = [&](std::size_t index) {
        const std::size_t row = index / panel.columns;
        return QRectF(area.topLeft() + QPointF(cell.width() * (index % panel.columns), cell.height() * row),
                      cell);
    };

    QImage image(static_cast<int>(panel.columns), static_cast<int>(rows), QImage::Format_RGB32);
    image.fill(theme().card);
    for (std::size_t index = 0; index < panel.values.size(); ++index) {
        const double value = panel.values[index];
        const double strength = panel.highest > 0 ? std::min(1.0, std::abs(value) / panel.highest) : 0;
        image.setPixelColor(static_cast<int>(index % panel.columns), static_cast<int>(index / panel.columns),
                            mixed(theme().stage, value < 0 ? theme().warning : canvas.color, strength));
        if (panel.pickable)
            canvas.hotSpots.push_back({boxOf(index), qs(rounded(value)) + "\nClick to look into it.",
                                       std::nullopt, PartKey(index)});
    }
    canvas.painter.drawImage(area, image);
    canvas.painter.setBrush(Qt::NoBrush);
    canvas.painter.setPen(theme().border);
    canvas.painter.drawRect(area);
    for (const auto& [index, emphasis] : panel.ringed) {
        canvas.painter.setPen(emphasis == Emphasis::Leading ? QPen(theme().text, 2)
                                                            : QPen(theme().warning, 1.2));
        const QRectF box = boxOf(index);
        const QSizeF more = (box.size().expandedTo({6, 6}) - box.size()) / 2;
        canvas.painter.drawRoundedRect(
            box.adjusted(-more.width(), -more.height(), more.width(), more.height()), 2, 2);
    }
    canvas.label({canvas.box.left(), area.bottom() + 2, canvas.box.width(), 13}, qs(panel.caption));
    if (!panel.square)
        canvas.hotSpots.push_back(
            {{canvas.box.left(), area.bottom(), canvas.box.width(), 15}, qs(panel.caption)});
}

} // namespace riffle
