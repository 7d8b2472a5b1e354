#include "widgets/style/text_button.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

namespace riffle {

TextButton::TextButton(const QString& text, const QString& help, QWidget* parent) : QAbstractButton(parent) {
    setText(text);
    describeControl(this, text, text, help);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

QSize TextButton::sizeHint() const {
    return {qRound(textWidth(text(), TextStyle::Caption)) + 12, 20};
}

void TextButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (isChecked() || underMouse() || hasFocus())
        fillRounded(painter, rect(), 5, withAlpha(theme().accent(), hasFocus() ? 0.28 : 0.12));
    const bool lit = isEnabled() && (isChecked() || !isCheckable());
    drawLabel(painter, rect(), text(), TextStyle::Caption, lit ? theme().accent() : theme().muted,
              Qt::AlignHCenter);
}

} // namespace riffle
