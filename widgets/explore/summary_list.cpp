#include "widgets/explore/summary_list.h"

#include "core/data/item_text.h"

#include "core/base/phrases.h"
#include "core/browse/digest.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

#include <QHelpEvent>
#include <QToolTip>

namespace riffle {
namespace {

constexpr int kLeastRowHeight = 35;
constexpr double kMostRowHeight = 64;
constexpr double kTwoLineRowHeight = 50;

/// Breaks at the last space that leaves a first line within the width, if the whole is too wide.
QStringList inTwoLines(const QString& text, double width) {
    if (textWidth(text, TextStyle::Body) <= width) return {text};
    const qsizetype fitting =
        QFontMetricsF(fontFor(TextStyle::Body)).elidedText(text, Qt::ElideRight, width).size();
    const qsizetype space = text.lastIndexOf(' ', fitting - 1);
    if (space <= 0) return {text};
    return {text.left(space), text.mid(space + 1)};
}

/// Whole parts only. The row goes first, and at once if it is the title too.
QString detailsWithin(const QString& details, const QString& title, double room) {
    QStringList parts = details.split(" · ");
    if (parts.front().compare(title, Qt::CaseInsensitive) == 0) parts.removeFirst();
    while (parts.size() > 1 && textWidth(parts.join(" · "), TextStyle::Small) > room) parts.removeFirst();
    return parts.join(" · ");
}

} // namespace

SummaryList::SummaryList() {
    setAccessibleName("Summary");
    setFocusPolicy(Qt::StrongFocus);
}

void SummaryList::shownChanged(const ViewState& /*before*/) {
    m_items = shown().numbered();
    setMinimumHeight(kLeastRowHeight * static_cast<int>(m_items.size()));
}

QRectF SummaryList::rowBox(std::size_t index) const {
    const double pitch = std::clamp(double(height()) / (shown().question()->usesObjective
                                                            ? shown().plan->problem.k
                                                            : std::max<std::size_t>(1, m_items.size())),
                                    double(kLeastRowHeight), kMostRowHeight);
    return {4, index * pitch, width() - 8.0, pitch};
}

std::optional<ItemId> SummaryList::itemAt(QPointF position) const {
    for (std::size_t index = 0; index < m_items.size(); ++index)
        if (rowBox(index).contains(position)) return m_items[index];
    return std::nullopt;
}

void SummaryList::paint(QPainter& painter) {
    if (m_items.empty()) {
        const char* why =
            !shown().inspected() ? "Add an algorithm to see its summary."
            : shown().frame->step > 0
                ? (shown().question()->usesObjective ? "The summary is empty." : "No point is picked.")
                : "No item has arrived yet.";
        drawLabel(painter, rect(), why, TextStyle::Caption, theme().muted, Qt::AlignHCenter);
    }
    const QRectF visible = visibleRegion().boundingRect();
    for (std::size_t index = 0; index < m_items.size(); ++index)
        if (visible.isEmpty() || rowBox(index).intersects(visible)) paintRow(painter, index);
}

void SummaryList::paintRow(QPainter& painter, std::size_t index) const {
    const ItemId item = m_items[index];
    const Dataset& data = *shown().plan->data;
    const std::size_t card = shown().hasGroups() ? shown().cardOf(item).value_or(SIZE_MAX) : SIZE_MAX;
    const bool isGroup = shown().groups && card < shown().groups->groups.size();
    const QColor color = isGroup ? theme().classColor(shown().groups->cards[card].colour)
                                 : theme().colorOf(shown().frame->inspection.entrant);
    const QRectF row = rowBox(index);
    const double middle = row.center().y();
    if (pointing().marks(item))
        fillRounded(painter, row, 6, withAlpha(color, item == pointing().selected ? 0.2 : 0.11));
    const RemainingLife left = remainingLife(shown(), item);
    drawDrainingRing(painter, {row.left() + 20, middle}, 11, color, index + 1, left.share, left.isExpired);
    const double side = pictures() ? row.height() - 5 : 0;
    painter.setOpacity(left.isExpired ? 0.35 : 1);
    if (pictures()) pictures()->paint(painter, {row.left() + 40, middle - side / 2, side, side}, item);
    painter.setOpacity(1);

    const bool forgets = shown().plan->stream.model() != Model::None;
    const double barWidth = !forgets ? 0 : hasSureEnds(*shown().plan) ? 70 : 40;
    const double barLeft = row.right() - 8 - barWidth;
    const double textLeft = row.left() + 40 + (pictures() ? side + 8 : 0);
    const double room = barLeft - textLeft - 4;
    const QString title = qs(isGroup                      ? shown().groups->groups[card].name()
                             : shown().appearance.picture ? "row " + grouped(data.rowNumber(item))
                                                          : itemTitle(data, item))
                              .left(400)
                              .simplified();
    const QStringList lines = row.height() < kTwoLineRowHeight ? QStringList(title) : inTwoLines(title, room);
    const QString details = detailsWithin(qs(itemDetails(data, item)), title, room);
    double top = middle - 8 * (lines.size() + (details.isEmpty() ? 0 : 1));
    for (const QString& line : lines) {
        drawLabel(painter, {textLeft, top, room, 17}, line, TextStyle::Body,
                  left.isExpired ? theme().muted : theme().text);
        top += 16;
    }
    drawLabel(painter, {textLeft, top + 1, room, 14}, details, TextStyle::Small, theme().muted);

    if (!forgets) return;
    drawLabel(painter, {barLeft, middle - 14, barWidth, 14}, qs(left.figure), TextStyle::Small, theme().muted,
              Qt::AlignRight);
    fillRounded(painter, {barLeft, middle + 5, barWidth, 5}, 2.5, theme().border);
    fillRounded(painter, {barLeft, middle + 5, barWidth * left.share, 5}, 2.5, color);
}

bool SummaryList::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return ItemView::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const auto item = itemAt(help->pos())) {
        const Dataset& data = *shown().plan->data;
        QToolTip::showText(help->globalPos(),
                           plainTip(qs(itemTitle(data, *item) + '\n' + itemDetails(data, *item))), this);
    }
    return true;
}

void SummaryList::keyPressEvent(QKeyEvent* event) {
    const bool down = event->key() == Qt::Key_Down;
    if (m_items.empty() || (!down && event->key() != Qt::Key_Up)) return ItemView::keyPressEvent(event);
    const auto current = std::find(m_items.begin(), m_items.end(), pointing().selected);
    const std::ptrdiff_t next = current == m_items.end() ? 0 : current - m_items.begin() + (down ? 1 : -1);
    if (next >= 0 && next < std::ssize(m_items)) Q_EMIT itemClicked(m_items[next]);
}

} // namespace riffle
