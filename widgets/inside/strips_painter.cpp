#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

#include <QPainterPath>

namespace riffle {
namespace {

using PinStyle = Strips::Pin::Style;

void drawPin(const PanelCanvas& canvas, QPointF at, const Strips::Pin& pin) {
    const double radius = 2.6 * std::clamp(pin.size, 0.4, 2.5);
    const QColor color = pin.emphasis == Emphasis::Removed ? withAlpha(theme().muted, 0.7)
                                                           : canvas.fillFor(pin.emphasis, pin.item);
    const bool hollow = pin.style == PinStyle::Hollow;
    canvas.painter.setPen(hollow ? QPen(color, 1.2) : QPen(Qt::NoPen));
    canvas.painter.setBrush(hollow ? theme().card : color);
    if (pin.style != PinStyle::Diamond) return canvas.painter.drawEllipse(at, radius, radius);
    const double reach = 1.35 * radius;
    canvas.painter.drawPolygon(QPolygonF(
        {at + QPointF(reach, 0), at + QPointF(0, reach), at - QPointF(reach, 0), at - QPointF(0, reach)}));
}

void drawArc(QPainter& painter, QPointF from, QPointF to, double rise) {
    QPainterPath arc(from);
    arc.cubicTo(from - QPointF(0, rise), to - QPointF(0, rise), to);
    painter.strokePath(arc, QPen(theme().warning, 1.1));
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().warning);
    painter.drawPolygon(QPolygonF({to + QPointF(0, 1), to + QPointF(-2.5, -3.5), to + QPointF(2.5, -3.5)}));
}

void drawBlock(const PanelCanvas& canvas, const QRectF& box, const Strips::Block& block) {
    const QColor tint = block.emphasis == Emphasis::Removed ? theme().muted : canvas.color;
    fillRounded(canvas.painter, box, 2,
                mixed(theme().card, tint, block.emphasis == Emphasis::Leading ? 0.42 : 0.18));
    if (block.hatched) canvas.painter.fillRect(box, QBrush(withAlpha(theme().muted, 0.8), Qt::BDiagPattern));
}

void paintStripsKey(const PanelCanvas& canvas, const Strips& panel) {
    QRectF line(canvas.box.topLeft(), QSizeF(canvas.box.width(), 13));
    if (!panel.arrowName.empty()) {
        const QRectF symbol = canvas.keyEntry(line, qs(panel.arrowName));
        drawArc(canvas.painter, symbol.bottomLeft(), symbol.bottomRight() - QPointF(1, 0), 10);
    }
    if (!panel.hatchedName.empty())
        drawBlock(canvas, canvas.keyEntry(line, qs(panel.hatchedName)), {.hatched = true});
    for (const PinStyle style : {PinStyle::Hollow, PinStyle::Diamond, PinStyle::Dot})
        if (const std::string& name = panel.pinNames[static_cast<std::size_t>(style)]; !name.empty())
            drawPin(canvas, canvas.keyEntry(line, qs(name)).center(), {.style = style});
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Strips& panel) {
    if (panel.rows.empty()) return canvas.label(canvas.box, "none yet", Qt::AlignHCenter);
    double leftRoom = 0;
    double rightRoom = 0;
    for (const Strips::Row& row : panel.rows) {
        leftRoom = std::clamp(textWidth(qs(row.label), TextStyle::Small) + 4, leftRoom, 70.0);
        rightRoom = std::clamp(textWidth(qs(row.remark), TextStyle::Small) + 4, rightRoom, 80.0);
    }
    const QRectF area = canvas.box.adjusted(leftRoom, panel.line ? 29 : 16, -rightRoom, -15);
    const auto xOf = [&](double at) {
        const double share = (at - panel.from) / (panel.to - panel.from);
        return area.left() + area.width() * (share > 0 ? std::min(share, 1.0) : 0);
    };
    const double pitch = std::min(area.height() / panel.rows.size(), panel.rows.size() == 1 ? 96.0 : 44.0);
    QRectF line(area.topLeft(), QSizeF(area.width(), pitch));
    for (const Strips::Row& row : panel.rows) {
        canvas.label({canvas.box.left(), line.top(), leftRoom, pitch}, qs(row.label));
        canvas.label({area.right(), line.top(), rightRoom, pitch}, qs(row.remark), Qt::AlignRight);
        canvas.painter.fillRect(QRectF(area.left(), line.center().y(), area.width(), 1), theme().grid);
        // Two kinds of pin may mark one item, so each has a height of its own.
        const bool tiered = pitch > 15 && std::ranges::any_of(row.pins, [](const auto& pin) {
                                return pin.style == PinStyle::Diamond;
                            });
        std::vector<HotSpot> blocks;
        for (const Strips::Block& block : row.blocks) {
            const QRectF box(xOf(block.from), line.top() + 1.5,
                             std::max(1.0, xOf(block.to) - xOf(block.from) - 1), pitch - 3);
            drawBlock(canvas, box, block);
            if (textWidth(qs(block.label), TextStyle::Small) + 4 < box.width() &&
                (row.pins.empty() || pitch > 30))
                drawLabel(canvas.painter,
                          {box.left() + 3, box.top(), box.width(), std::min(box.height(), 14.0)},
                          qs(block.label), TextStyle::Small, theme().text);
            blocks.push_back({box, qs(block.tip.empty() ? block.label : block.tip)});
        }
        const double middle = line.center().y() + (pitch > 30 && !row.blocks.empty() ? 5 : 0);
        for (const auto& [from, to] : row.arrows)
            drawArc(canvas.painter, {xOf(from), middle - 3}, {xOf(to), middle - 3},
                    std::max(std::min(0.6 * pitch, 16.0), 0.36 * pitch));
        for (const Strips::Pin& pin : row.pins) {
            const QPointF at(xOf(pin.at), middle + (!tiered ? 0 : pin.style == PinStyle::Diamond ? 4 : -3));
            drawPin(canvas, at, pin);
            if (pin.item) canvas.hotSpots.push_back({{at - QPointF(4, 4), QSizeF(8, 8)}, {}, pin.item});
        }
        canvas.hotSpots.insert(canvas.hotSpots.end(), blocks.begin(), blocks.end());
        line.translate(0, pitch);
    }
    const QRectF under(area.left(), line.top() + 1, area.width(), 13);
    canvas.label(under, qs(panel.fromLabel));
    canvas.label(under, qs(panel.toLabel), Qt::AlignRight);
    if (panel.line)
        canvas.markLine(xOf(*panel.line),
                        {area.left(), area.top() - 13, area.width(), line.top() - area.top() + 13},
                        qs(panel.lineName), false);
    paintStripsKey(canvas, panel);
}

} // namespace riffle
