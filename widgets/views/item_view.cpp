#include "widgets/views/item_view.h"

#include "widgets/style/theme.h"
#include "widgets/views/thumbnail_cache.h"

#include <QMouseEvent>
#include <QPainter>

namespace riffle {

ItemView::ItemView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
}

void ItemView::setViewState(const ViewState& shown) {
    const ViewState before = std::exchange(m_shown, shown);
    if (m_shown && m_shown.appearance.hasThumbnails()) {
        if (!m_pictures)
            connect(m_pictures = new ThumbnailCache(this), &ThumbnailCache::loaded, this,
                    [this] { update(); });
        m_pictures->setSource(m_shown.plan, m_shown.appearance);
    }
    if (m_shown) shownChanged(before);
    update();
}

void ItemView::setPointing(const MarkedItems& pointing) {
    if (pointing.hovered == m_pointing.hovered && pointing.selected == m_pointing.selected) return;
    m_pointing = pointing;
    update();
}

void ItemView::paintEvent(QPaintEvent* /*event*/) {
    if (!m_shown) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paint(painter);
    // Only after Tab: a view that a click has focused needs no frame.
    if (!hasKeyboard()) return;
    painter.resetTransform();
    painter.setClipping(false);
    painter.setPen(QPen(withAlpha(theme().accent(), 0.6), 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 4, 4);
}

void ItemView::focusInEvent(QFocusEvent* event) {
    m_focusedByKey = event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason;
    QWidget::focusInEvent(event);
}

void ItemView::mouseMoveEvent(QMouseEvent* event) {
    if (m_shown) Q_EMIT itemHovered(itemAt(event->position()));
}

void ItemView::mouseReleaseEvent(QMouseEvent* event) {
    if (m_shown && event->button() == Qt::LeftButton) Q_EMIT itemClicked(itemAt(event->position()));
}

void ItemView::leaveEvent(QEvent* /*event*/) {
    Q_EMIT itemHovered(std::nullopt);
}

} // namespace riffle
