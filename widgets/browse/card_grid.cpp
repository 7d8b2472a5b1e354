#include "widgets/browse/card_grid.h"

#include "widgets/browse/card_painter.h"
#include "widgets/style/painting.h"
#include "widgets/views/thumbnail_cache.h"

#include <QHelpEvent>
#include <QScrollArea>
#include <QToolTip>

namespace riffle {
namespace {

constexpr int kLeastCardWidth = 262;
constexpr int kLeastCardHeight = 118;
constexpr double kMostCardHeight = 220;
constexpr int kGridMargin = 6;

} // namespace

CardGrid::CardGrid(ThumbnailCache& thumbnails, QWidget* parent) : ItemView(parent), m_thumbnails(thumbnails) {
    setAccessibleName("Cards");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumWidth(kLeastCardWidth + 2 * kGridMargin);
    connect(&thumbnails, &ThumbnailCache::loaded, this, qOverload<>(&QWidget::update));
}

void CardGrid::setBrowseState(const BrowseState& browsed) {
    m_digest = browsed.digest;
    setViewState(browsed.shown);
    setMinimumHeight(rows() * kLeastCardHeight);
}

void CardGrid::setNotes(const Notes& notes) {
    m_notes = notes;
    update();
}

int CardGrid::columns() const {
    const int most = std::max(1, (width() - 2 * kGridMargin) / kLeastCardWidth);
    const int count = m_digest ? static_cast<int>(m_digest->cards.size()) : 0;
    // Wide cards read better, as long as they leave each a fair height.
    const int room = parentWidget() ? parentWidget()->height() : height();
    int columns = std::min(most, 2);
    while (columns < most && (count + columns - 1) / columns * 160 > room) ++columns;
    return columns;
}

int CardGrid::rows() const {
    return m_digest ? (static_cast<int>(m_digest->cards.size()) + columns() - 1) / columns() : 0;
}

QRectF CardGrid::cardBox(std::size_t place) const {
    const QSizeF pitch(double(width() - 2 * kGridMargin) / columns(),
                       std::min(double(height()) / std::max(1, rows()), kMostCardHeight));
    const std::size_t row = place / columns();
    return QRectF({kGridMargin + pitch.width() * (place % columns()), pitch.height() * row}, pitch)
        .adjusted(2, 2, -2, -2)
        .toRect();
}

std::optional<ItemId> CardGrid::itemAt(QPointF position) const {
    for (std::size_t place = 0; m_digest && place < m_digest->cards.size(); ++place)
        if (cardBox(place).contains(position)) return m_digest->summary[place];
    return std::nullopt;
}

std::optional<std::size_t> CardGrid::placeStandingFor(std::optional<ItemId> item) const {
    const Assignment::Member* member = item && m_digest ? m_digest->assignment.find(*item) : nullptr;
    if (!member || member->representative == Assignment::kNobody) return std::nullopt;
    return member->representative;
}

QString CardGrid::noteOn(ItemId item) const {
    const auto note = m_notes.find(m_digest->plan->data->rowNumber(item));
    return note == m_notes.end() ? QString() : qs(note->second);
}

void CardGrid::paint(QPainter& painter) {
    if (m_digest->cards.empty())
        drawLabel(painter, rect(),
                  shown().frame->step == 0 ? "No item has arrived yet." : "The summary is empty.",
                  TextStyle::Caption, theme().muted, Qt::AlignHCenter);
    const QRectF visible = paintsDocument(painter) ? rect() : visibleRegion().boundingRect();
    for (std::size_t place = 0; place < m_digest->cards.size(); ++place)
        if (visible.isEmpty() || cardBox(place).intersects(visible))
            paintCard(painter, cardBox(place), shown(), m_digest->cards[place],
                      {place + 1, noteOn(m_digest->summary[place]),
                       placeStandingFor(pointing().hovered) == place,
                       placeStandingFor(pointing().selected) == place},
                      m_thumbnails);
}

bool CardGrid::event(QEvent* event) {
    if (event->type() == QEvent::Resize) setMinimumHeight(rows() * kLeastCardHeight);
    if (event->type() != QEvent::ToolTip) return ItemView::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const auto place = placeStandingFor(itemAt(help->pos()))) {
        const CardContent& card = m_digest->cards[*place];
        std::string text = card.title + '\n' + card.details + '\n';
        for (const Passage& passage : card.text) text += passage.text;
        QToolTip::showText(help->globalPos(), plainTip((qs(text) + '\n' + noteOn(card.item)).trimmed()),
                           this);
    }
    return true;
}

void CardGrid::keyPressEvent(QKeyEvent* event) {
    const bool down = event->key() == Qt::Key_Down;
    if (!m_digest || (!down && event->key() != Qt::Key_Up)) return ItemView::keyPressEvent(event);
    const auto current = placeStandingFor(pointing().selected);
    const std::size_t next = current ? (down ? *current + 1 : *current - 1) : 0;
    if (next >= m_digest->summary.size()) return;
    Q_EMIT itemClicked(m_digest->summary[next]);
    const QRect box = cardBox(next).toRect();
    if (auto* area = qobject_cast<QScrollArea*>(parentWidget()->parentWidget()))
        area->ensureVisible(box.center().x(), box.center().y(), 0, box.height() / 2 + 4);
}

} // namespace riffle
