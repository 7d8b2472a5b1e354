#include "widgets/browse/history_view.h"

#include "core/base/phrases.h"
#include "core/data/item_text.h"
#include "widgets/charts/ticks.h"
#include "widgets/style/painting.h"

#include <QMouseEvent>
#include <QToolTip>

#include <cmath>

namespace riffle {

HistoryView::HistoryView() {
    setAccessibleName("History");
    setMinimumSize(260, 170);
}

void HistoryView::setBrowseState(const BrowseState& browsed) {
    if (!browsed.shown.sharesAxesWith(shown())) m_zoom.reset();
    m_history = browsed.history;
    setViewState(browsed.shown);
}

QRectF HistoryView::area() const {
    return QRectF(rect()).adjusted(12, 18, -12, -50);
}

std::pair<double, double> HistoryView::range() const {
    const Dataset& data = *shown().plan->data;
    return m_zoom.value_or(std::pair<double, double>(data.earliest(), data.size() + 1.0));
}

double HistoryView::xOf(double step) const {
    const auto [from, to] = range();
    return area().left() + area().width() * (step - from) / (to - from);
}

double HistoryView::stepAt(double x) const {
    const auto [from, to] = range();
    return from + (to - from) * std::clamp((x - area().left()) / area().width(), 0.0, 1.0);
}

QRectF HistoryView::boxOf(const Membership& membership) const {
    const double pitch = std::min(area().height() / m_history->lanes(), 48.0);
    const double gap = pitch > 8 ? 1.5 : 0;
    const double left = std::max(xOf(membership.from), area().left());
    const double right = std::min(xOf(membership.to.value_or(m_history->last() + 1)), area().right());
    return {left, area().top() + pitch * membership.lane + gap, right - left, pitch - 2 * gap};
}

const HistoryView::Membership* HistoryView::membershipAt(QPointF position) const {
    if (!m_history || !shown()) return nullptr;
    for (const Membership& membership : m_history->memberships())
        if (const QRectF box = boxOf(membership);
            box.width() > 0 && box.contains(position) && shown().plan->data->items().holds(membership.item))
            return &membership;
    return nullptr;
}

std::optional<ItemId> HistoryView::itemAt(QPointF position) const {
    const Membership* membership = membershipAt(position);
    return membership ? std::optional(membership->item) : std::nullopt;
}

QString HistoryView::momentText(Step step) const {
    const Dataset& data = *shown().plan->data;
    const bool timed = data.timeKind() != TimeKind::None && step > 0 && data.items().holds(step - 1);
    return qs(timed ? itemTime(data, step - 1) : "item " + grouped(step));
}

void HistoryView::paint(QPainter& painter) {
    paintAxis(painter);
    if (m_history) paintMemberships(painter);
    paintMoment(painter, shown().frame->step, "now", theme().text, Qt::AlignRight);

    QString caption = "A bar is an item's stay in the summary.";
    if (shown().plan->data->isLive())
        caption += " Live input: only what was on screen.";
    else if (!m_history || m_history->last() < shown().plan->data->size())
        caption = "Working out the history…";
    else if (m_history->stride() > 1)
        caption += qs(" Looked at every " + counted(m_history->stride(), "item") + '.');
    drawLabel(painter, {area().left(), height() - 17.0, area().width(), 16}, caption, TextStyle::Small,
              theme().muted);
}

void HistoryView::paintMemberships(QPainter& painter) const {
    const Dataset& data = *shown().plan->data;
    const QColor color = theme().colorOf(shown().entrant());
    const std::vector<ItemId> summary = shown().summary();
    const Step now = shown().frame->step;
    std::vector<double> paintedTo(m_history->lanes(), -1);
    std::vector<bool> darker(m_history->lanes());
    for (const Membership& membership : m_history->memberships()) {
        QRectF box = boxOf(membership);
        const bool marked = pointing().marks(membership.item);
        if (box.width() <= 0 || (box.right() < paintedTo[membership.lane] + 1 && !marked)) continue;
        paintedTo[membership.lane] = box.right();
        box.setWidth(std::max(1.0, box.width() - (box.width() > 4 ? 1 : 0)));
        const bool current = membership.from <= now && (!membership.to || now < *membership.to) &&
                             std::binary_search(summary.begin(), summary.end(), membership.item);
        darker[membership.lane] = !darker[membership.lane];
        const QColor fill = marked    ? theme().warning
                            : current ? color
                                      : mixed(theme().card, color, darker[membership.lane] ? 0.38 : 0.22);
        fillRounded(painter, box, std::min(3.0, box.width() / 3), fill);
        if (box.width() > 44 && box.height() >= 12 && data.items().holds(membership.item))
            drawLabel(painter, box.adjusted(4, 0, -3, 0), qs(itemTitle(data, membership.item)),
                      TextStyle::Small, marked || current ? theme().card : theme().text);
    }
}

void HistoryView::paintAxis(QPainter& painter) const {
    const auto [from, to] = range();
    const bool timed = shown().plan->data->timeKind() != TimeKind::None;
    for (const Tick& tick : roundTicks(from, to - 1, std::max(1.0, (to - from) * 112 / area().width()))) {
        const double x = xOf(tick.value);
        painter.setPen(theme().grid);
        painter.drawLine(QPointF(x, area().top()), QPointF(x, area().bottom() + 2));
        const bool atStart = x < area().left() + 40;
        if (x > width() - 42) continue;
        const QRectF box(atStart ? x : x - 56, area().bottom() + 3, 112, 14);
        const Qt::Alignment side = atStart ? Qt::AlignLeft : Qt::AlignHCenter;
        drawLabel(painter, box, "item " + tick.label, TextStyle::Small, theme().muted, side);
        if (timed && tick.value >= 1)
            drawLabel(painter, box.translated(0, 13), momentText(static_cast<Step>(tick.value)),
                      TextStyle::Small, theme().muted, side);
    }
}

void HistoryView::paintMoment(QPainter& painter, Step step, const QString& name, const QColor& color,
                              Qt::Alignment side) const {
    const double x = xOf(step + 0.5);
    if (x < area().left() || x > area().right()) return;
    painter.setPen(QPen(color, 1.5));
    painter.drawLine(QPointF(x, area().top() - 3), QPointF(x, area().bottom()));
    const double textRoom = textWidth(name, TextStyle::SmallBold);
    drawLabel(painter,
              {std::clamp(side == Qt::AlignLeft ? x + 2 : x - textRoom - 2, 2.0, width() - textRoom - 2), 1,
               textRoom, 14},
              name, TextStyle::SmallBold, color);
}

bool HistoryView::event(QEvent* event) {
    if (event->type() == QEvent::MouseButtonDblClick) {
        m_zoom.reset();
        update();
    }
    if (event->type() != QEvent::ToolTip) return ItemView::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const Membership* membership = membershipAt(help->pos()))
        QToolTip::showText(help->globalPos(),
                           plainTip(qs(itemTitle(*shown().plan->data, membership->item)) + "\nfrom " +
                                    momentText(membership->from) +
                                    (membership->to ? " to " + momentText(*membership->to) : " on") +
                                    "\nClick to go there. The wheel zooms."),
                           this);
    return true;
}

void HistoryView::mouseReleaseEvent(QMouseEvent* event) {
    if (!shown() || event->button() != Qt::LeftButton) return;
    const auto item = itemAt(event->position());
    Q_EMIT sought(static_cast<Step>(stepAt(event->position().x())));
    if (item && item != pointing().selected) Q_EMIT itemClicked(item);
}

void HistoryView::wheelEvent(QWheelEvent* event) {
    if (!shown()) return;
    const auto [from, to] = range();
    const double anchor = stepAt(event->position().x());
    const double factor =
        std::max(std::pow(0.75, event->angleDelta().y() / 120.0), std::min(1.0, 20 / (to - from)));
    m_zoom.reset();
    const auto whole = range();
    const std::pair zoomed(std::max(whole.first, anchor - (anchor - from) * factor),
                           std::min(whole.second, anchor + (to - anchor) * factor));
    if (zoomed != whole) m_zoom = zoomed;
    update();
}

} // namespace riffle
