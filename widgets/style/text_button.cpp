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

void TextButton::setSymbol(Symbol symbol) {
    m_symbol = symbol;
    updateGeometry();
    update();
}

QSize TextButton::sizeHint() const {
    if (m_symbol != Symbol::None) return {20, 20};
    return {qRound(textWidth(text(), TextStyle::Caption)) + 12, 20};
}

void TextButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (isChecked() || underMouse() || hasFocus())
        fillRounded(painter, rect(), 5, withAlpha(theme().accent(), hasFocus() ? 0.28 : 0.12));
    if (m_symbol != Symbol::None) {
        // Two arrows along the diagonal, outwards or inwards.
        const double tip = m_symbol == Symbol::Enlarge ? 5 : 1.5;
        const double barb = m_symbol == Symbol::Enlarge ? -3.5 : 3.5;
        painter.translate(QRectF(rect()).center());
        painter.setPen(QPen(theme().muted, 1.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        for (int arrow = 0; arrow < 2; ++arrow, painter.rotate(180)) {
            painter.drawLine(QPointF(1.5, -1.5), QPointF(5.5, -5.5));
            painter.drawPolyline(QPolygonF{{tip + barb, -tip}, {tip, -tip}, {tip, -tip - barb}});
        }
        return;
    }
    const bool lit = isEnabled() && (isChecked() || !isCheckable());
    drawLabel(painter, rect(), text(), TextStyle::Caption, lit ? theme().accent() : theme().muted,
              Qt::AlignHCenter);
}

} // namespace riffle
