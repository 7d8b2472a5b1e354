#include "item_view.h"

#include <QMouseEvent>
#include <QPainter>

namespace riffle {

ItemView::ItemView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
}

void ItemView::setShown(const Shown& shown) {
    const Shown before = std::exchange(m_shown, shown);
    if (m_shown) shownChanged(before);
    update();
}

void ItemView::setPointing(const Pointing& pointing) {
    if (pointing.hovered == m_pointing.hovered && pointing.selected == m_pointing.selected) return;
    m_pointing = pointing;
    update();
}

void ItemView::paintEvent(QPaintEvent* /*event*/) {
    if (!m_shown) return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paint(painter);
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
