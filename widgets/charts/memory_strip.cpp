#include "widgets/charts/memory_strip.h"

#include "widgets/charts/ticks.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr double kOlderColumn = 26;

/// The first item on the strip: a little before the oldest that can still be seen.
double stripStart(const Frame& frame) {
    return std::max(0.0, frame.chances.first - std::max(5.0, 0.08 * frame.chances.levels.size()));
}

} // namespace

MemoryStrip::MemoryStrip() {
    setAccessibleName("Memory strip");
    setMinimumHeight(56);
}

QRectF MemoryStrip::area() const {
    return QRectF(rect()).adjusted(46 + kOlderColumn, 7, -48, -20);
}

double MemoryStrip::xOf(double item) const {
    const double start = stripStart(*shown().frame);
    const double length = std::max(9.0, shown().frame->step - 1.0 - start);
    return area().left() + (item < start ? -kOlderColumn : (item - start) / length * area().width());
}

QPointF MemoryStrip::positionOf(ItemId item) const {
    return {xOf(item), area().bottom() - shown().chanceOf(item) * area().height()};
}

std::optional<ItemId> MemoryStrip::itemAt(QPointF position) const {
    std::optional<ItemId> nearest;
    double least = 10;
    for (const AlgorithmResult& result : shown().frame->results) {
        for (const ItemId item : result.items) {
            const double distance = QLineF(position, positionOf(item)).length();
            if (distance < least) std::tie(nearest, least) = std::pair(item, distance);
        }
    }
    if (nearest || !area().contains(position)) return nearest;
    const double start = stripStart(*shown().frame);
    const auto item = static_cast<ItemId>(
        std::lround(start + (position.x() - area().left()) / (xOf(start + 1) - xOf(start))));
    return item < shown().frame->step ? std::optional(item) : std::nullopt;
}

void MemoryStrip::paintAxes(QPainter& painter) const {
    const QRectF box = area();
    const auto label = [&](const QRectF& where, const QString& text, Qt::Alignment alignment) {
        drawLabel(painter, where, text, TextStyle::Small, theme().muted, alignment);
    };
    for (const double y : {box.top(), box.bottom()}) {
        painter.fillRect(QRectF(38, y, box.right() - 38, 1), theme().grid);
        label({0, y - 7, 32, 14}, y == box.top() ? "1" : "0", Qt::AlignRight);
    }
    const double start = stripStart(*shown().frame);
    const double last = std::max<double>(shown().frame->step, start + 10);
    for (const Tick& tick : roundTicks(start + 1, last, std::max(1.0, (last - start) * 90 / box.width())))
        if (start == 0 || xOf(tick.value - 1) > box.left() + 20)
            label({xOf(tick.value - 1) - 40, box.bottom() + 5, 80, 14}, tick.label, Qt::AlignHCenter);
    if (start > 0)
        label({box.left() - kOlderColumn - 20, box.bottom() + 5, 40, 14}, "older", Qt::AlignHCenter);
    label({box.right() + 12, box.bottom() - 7, 34, 14}, "item", Qt::AlignLeft);
}

void MemoryStrip::paintChances(QPainter& painter) const {
    const Chances& chances = shown().frame->chances;
    if (chances.levels.empty()) return;
    const QRectF box = area();
    const std::size_t count = chances.levels.size();
    const std::size_t columns = std::min<std::size_t>(count, std::max(2, qRound(box.width() / 3)));
    QPolygonF curve;
    if (chances.first > 0) curve << box.bottomLeft() << QPointF(xOf(chances.first - 1), box.bottom());
    for (std::size_t column = 0; column < columns; ++column) {
        const std::size_t from = column * count / columns;
        const std::size_t to = (column + 1) * count / columns;
        double sum = 0;
        for (std::size_t i = from; i < to; ++i) sum += chances.levels[i];
        const double y = box.bottom() - sum / (to - from) / Chances::kCertain * box.height();
        curve << QPointF(xOf(chances.first + (from + to - 1) / 2.0), y);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme().accent(), 0.13));
    painter.drawPolygon(QPolygonF(curve) << QPointF(curve.back().x(), box.bottom())
                                         << QPointF(curve.front().x(), box.bottom()));
    painter.setPen(QPen(withAlpha(theme().accent(), 0.6), 1));
    painter.drawPolyline(curve);
}

void MemoryStrip::paint(QPainter& painter) {
    paintAxes(painter);
    paintChances(painter);
    const Frame& frame = *shown().frame;
    for (std::size_t entrant = 0; entrant < frame.results.size(); ++entrant)
        if (entrant != frame.inspection.entrant)
            for (const ItemId item : frame.results[entrant].items)
                drawMarker(painter, positionOf(item), 4, entrant);
    const std::vector<ItemId> summary = shown().summary();
    // The heads of a crowd would rub each other out, so it gets pale stems alone, where they show.
    const bool crowded = 6.0 * summary.size() > area().width();
    for (const ItemId item : summary) {
        const QPointF top = positionOf(item);
        painter.setPen(QPen(withAlpha(theme().colorOf(frame.inspection.entrant), crowded ? 0.4 : 1), 1));
        painter.drawLine(top, QPointF(top.x(), area().bottom()));
        if (!crowded || top.y() > area().bottom() - 4) drawMarker(painter, top, 4, frame.inspection.entrant);
    }
    for (const auto& item : {pointing().selected, pointing().hovered})
        if (item) drawPointer(painter, positionOf(*item), 6);
}

} // namespace riffle
