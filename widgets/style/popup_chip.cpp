#include "widgets/style/popup_chip.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QFrame>
#include <QKeyEvent>

#include <algorithm>

namespace riffle {
namespace {

constexpr int kChipPadding = 10;
constexpr int kChipArrow = 14;

} // namespace

PopupChip::PopupChip(const QString& name, const QString& label, const QString& help, QWidget* content,
                     QWidget* parent)
    : QAbstractButton(parent) {
    describeControl(this, name, label, help);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    auto* frame = new QFrame(this, Qt::Popup);
    frame->setFrameShape(QFrame::StyledPanel);
    frame->setBackgroundRole(QPalette::Base);
    frame->setAutoFillBackground(true);

    frame->setAttribute(Qt::WA_NoMouseReplay); // or a click on the chip would close it and open it again
    content->setMinimumWidth(256);
    // It follows its content, whose parts come and go.
    columnLayout(m_popup = frame, {12, 10, 12, 10}, -1, {content})->setSizeConstraint(QLayout::SetFixedSize);
    connect(this, &QAbstractButton::clicked, this, &PopupChip::openPopup);
}

void PopupChip::setValue(const QString& value) {
    if (std::exchange(m_value, value) == value) return;
    setAccessibleDescription(value);
    updateGeometry();
    update();
}

void PopupChip::openPopup() {
    m_popup->adjustSize();
    const int room = window()->width() - mapTo(window(), QPoint()).x();
    m_popup->move(mapToGlobal(QPoint(std::min(0, room - m_popup->width() - 8), height() + 2)));
    m_popup->show();
    QList<QWidget*> controls = m_popup->findChildren<QWidget*>();
    // A word to click is seldom what the popup is for.
    std::stable_partition(controls.begin(), controls.end(),
                          [](const QWidget* control) { return !dynamic_cast<const TextButton*>(control); });
    for (QWidget* control : controls)
        if (control->isVisible() && control->isEnabled() && (control->focusPolicy() & Qt::TabFocus) != 0 &&
            !m_popup->focusWidget())
            control->setFocus();
}

void PopupChip::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) return openPopup();
    QAbstractButton::keyPressEvent(event);
}

void PopupChip::closePopup() {
    m_popup->hide();
}

QSize PopupChip::sizeHint() const {
    return {std::min(qRound(textWidth(m_value.left(80), TextStyle::ProseBold)), 300) + 2 * kChipPadding +
                kChipArrow,
            28};
}

QSize PopupChip::minimumSizeHint() const {
    return sizeHint().boundedTo({90, 28});
}

void PopupChip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor color = isEnabled() ? theme().accent() : theme().muted;
    fillRounded(painter, rect(), 7, withAlpha(color, hasFocus() ? 0.3 : underMouse() ? 0.2 : 0.12));
    drawLabel(painter, rect().adjusted(kChipPadding, 0, -kChipPadding - kChipArrow, 0), m_value,
              TextStyle::ProseBold, color);
    const QPointF tip(width() - kChipPadding - 4, height() / 2.0 + 3);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawPolygon(QPolygonF{tip, tip + QPointF(-4, -5), tip + QPointF(4, -5)});
}

} // namespace riffle
