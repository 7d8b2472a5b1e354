#include "widgets/charts/lifetime_strip.h"

#include "widgets/charts/ticks.h"
#include "widgets/style/painting.h"

#include <bit>

namespace riffle {

LifetimeStrip::LifetimeStrip() {
    setAccessibleName("Lifetime bars");
    setMinimumHeight(72);
}

void LifetimeStrip::shownChanged(const ViewState& before) {
    if (before.frame == shown().frame) return;
    m_active.clear();
    if (shown().showsLifetimes()) m_active = shown().plan->stream.activeItems(shown().frame->position());
}

double LifetimeStrip::reach() const {
    const Stream& stream = shown().plan->stream;
    if (stream.meanLife() == kNever) return std::max(1.0, shown().now() - stream.arrival(0));
    return stream.meanLife() * (stream.model() == Model::Window ? 1 : 2);
}

double LifetimeStrip::xOf(Moment moment) const {
    return area().center().x() +
           std::clamp((moment - shown().now()) / reach(), -1.0, 1.0) * area().width() / 2;
}

QRectF LifetimeStrip::barOf(ItemId item, double thickness) const {
    const Stream& stream = shown().plan->stream;
    const auto rank = std::lower_bound(m_active.begin(), m_active.end(), item) - m_active.begin();
    const double y =
        area().top() +
        (rank + 0.5) * std::min(12.0, area().height() / std::max<std::size_t>(1, m_active.size()));
    return {QPointF(xOf(stream.arrival(item)), y - thickness / 2),
            QPointF(xOf(stream.lastDeath(item)), y + thickness / 2)};
}

std::optional<ItemId> LifetimeStrip::itemAt(QPointF position) const {
    const double slack = std::clamp(area().height() / std::max<std::size_t>(1, m_active.size()), 3.0, 12.0);
    for (const std::vector<ItemId>& items : {shown().summary(), m_active})
        for (const ItemId item : items)
            if (barOf(item, slack).contains(position)) return item;
    return std::nullopt;
}

void LifetimeStrip::paintAxis(QPainter& painter) const {
    const QRectF box = area();
    const Timescale& timescale = shown().plan->stream.timescale();
    const double unit = timescale.unitOf(reach() / 4);
    const double units = reach() / unit;
    // The outermost labels are pushed inwards by half their width.
    const double room = 1.5 * textWidth("+" + qs(timescale.format(reach())), TextStyle::Small) + 12;
    const double leastGap = std::max({timescale.clock == Clock::Items ? 1 : 0.0, units / 4,
                                      2 * units * room / std::max(1.0, box.width())});
    for (const Tick& tick : roundTicks(-units, units, leastGap)) {
        const double share = tick.value / units;
        const double x = box.center().x() + share * box.width() / 2;
        painter.fillRect(QRectF(x - 0.5, box.top(), 1, box.height() + 3),
                         share == 0 ? theme().text : theme().grid);
        const QString text =
            share == 0 ? "now" : (share < 0 ? "−" : "+") + qs(timescale.format(std::abs(tick.value) * unit));
        const double width = textWidth(text, TextStyle::Small);
        drawLabel(
            painter,
            {std::max(box.left(), std::min(x - width / 2, box.right() - width)), box.bottom() + 4, width, 14},
            text, TextStyle::Small, theme().muted);
    }
}

void LifetimeStrip::paint(QPainter& painter) {
    if (m_active.empty())
        return drawLabel(painter, rect(), "No item is active.", TextStyle::Caption, theme().muted,
                         Qt::AlignHCenter);
    paintAxis(painter);
    // In a crowd every so-manyth item is drawn. Choosing by id keeps the same ones from frame to frame.
    const std::size_t stride =
        std::bit_ceil(m_active.size() / static_cast<std::size_t>(std::max(1.0, area().height())) + 1);
    const double thickness = std::clamp(0.7 * area().height() / m_active.size(), 1.0, 8.0);
    for (const ItemId item : m_active)
        if (item % stride == 0) painter.fillRect(barOf(item, thickness), withAlpha(theme().muted, 0.35));
    for (const ItemId item : shown().summary())
        if (shown().chanceOf(item) > 0)
            painter.fillRect(barOf(item, std::max(thickness, 2.5)), theme().colorOf(shown().entrant()));
    for (const auto& item : {pointing().selected, pointing().hovered})
        if (item && shown().chanceOf(*item) > 0)
            painter.fillRect(barOf(*item, std::max(thickness, 3.0)), theme().text);
}

} // namespace riffle
