#include "widgets/transport/transport_button.h"

#include "widgets/style/painting.h"

#include <QAction>

namespace riffle {

TransportButton::TransportButton(Symbol symbol, QAction* action) : m_symbol(symbol) {
    setDefaultAction(action);
    setObjectName(action->text());
    setFocusPolicy(Qt::TabFocus);
    setFixedSize(symbol == Symbol::Play ? QSize(34, 34) : QSize(30, 30));
}

void TransportButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool lit = underMouse() || hasFocus();
    const bool isPlay = m_symbol == Symbol::Play;
    if (isPlay || lit)
        fillRounded(painter, QRectF(rect()).adjusted(1, 1, -1, -1), width() / 2.0,
                    isPlay ? mixed(theme().accent(), theme().text, lit ? 0.2 : 0) : theme().grid);
    painter.translate(QRectF(rect()).center());
    const QColor ink = isPlay ? theme().card : theme().text;
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);

    if (m_symbol == Symbol::Restart) {
        painter.drawPolygon(QPolygonF{{-8.5, -8}, {-8.5, -1}, {-1.5, -1}});
        painter.setPen(QPen(ink, 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawArc(QRectF(-6.5, -6.5, 13, 13), 145 * 16, -300 * 16);
    } else if (isPlay && isChecked()) {
        painter.drawRoundedRect(QRectF(-6, -7, 4, 14), 1, 1);
        painter.drawRoundedRect(QRectF(2, -7, 4, 14), 1, 1);
    } else if (isPlay) {
        painter.drawPolygon(QPolygonF{{-4.5, -8}, {-4.5, 8}, {8.5, 0}});
    } else {
        drawLabel(painter, {-16, -10, 32, 20}, m_symbol == Symbol::Back ? "−1" : "+1", TextStyle::ProseBold,
                  ink, Qt::AlignHCenter);
    }
}

} // namespace riffle
