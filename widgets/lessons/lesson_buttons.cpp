#include "widgets/lessons/lesson_buttons.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr int kChoiceIndent = 38;
constexpr int kChoicePadding = 7;

void inviteClicks(QAbstractButton* button) {
    button->setAttribute(Qt::WA_Hover);
    button->setCursor(Qt::PointingHandCursor);
}

} // namespace

LeadButton::LeadButton() {
    inviteClicks(this);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
}

QSize LeadButton::sizeHint() const {
    return {qRound(textWidth(accessibleName(), TextStyle::Heading)) + 32, 32};
}

void LeadButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    fillRounded(painter, rect(), 6,
                mixed(theme().accent(), theme().text,
                      hasFocus()     ? 0.45
                      : underMouse() ? 0.15
                                     : 0));
    drawLabel(painter, rect(), accessibleName(), TextStyle::Heading, theme().card, Qt::AlignHCenter);
}

ChoiceButton::ChoiceButton(int number, QWidget* parent) : QAbstractButton(parent), m_number(number) {
    inviteClicks(this);
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    setFont(fontFor(TextStyle::Prose));
}

void ChoiceButton::setAnswer(const QString& answer, Mark mark) {
    m_answer = answer;
    m_mark = mark;
    const QString verdict = mark == Mark::Right ? "Right: " : mark == Mark::Wrong ? "Wrong: " : "";
    describeControl(this, QString("choice-%1").arg(m_number), verdict + answer,
                    QString("Choose this answer, and see what happens (%1).").arg(m_number));
    setEnabled(mark == Mark::Open);
    updateGeometry();
    update();
}

int ChoiceButton::heightForWidth(int width) const {
    const QRect room(0, 0, width - kChoiceIndent - kChoicePadding, 0);
    return fontMetrics().boundingRect(room, Qt::TextWordWrap, m_answer).height() + 2 * kChoicePadding;
}

void ChoiceButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor color = m_mark == Mark::Right   ? theme().success
                         : m_mark == Mark::Wrong ? theme().error
                                                 : theme().accent();
    const bool lit = m_mark != Mark::Open || hasFocus() || (isEnabled() && underMouse());
    painter.setPen(lit ? color : theme().border);
    painter.setBrush(withAlpha(color, lit ? 0.1 : 0));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

    const QPointF centre(19, height() / 2.0);
    painter.setPen(QPen(color, 2.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (m_mark == Mark::Right) {
        painter.drawPolyline(QPolygonF({{-6, 0}, {-2, 5}, {6, -5}}).translated(centre));
    } else if (m_mark == Mark::Wrong) {
        for (const double rise : {-5, 5})
            painter.drawLine(centre - QPointF(5, rise), centre + QPointF(5, rise));
    } else {
        drawRing(painter, centre, 9.5, color, m_number);
    }
    painter.setFont(font());
    painter.setPen(theme().text);
    painter.drawText(rect().adjusted(kChoiceIndent, 0, -kChoicePadding, 0),
                     Qt::TextWordWrap | Qt::AlignVCenter, m_answer);
}

StepButton::StepButton() {
    inviteClicks(this);
    setCheckable(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void StepButton::setPassed(bool passed) {
    m_passed = passed;
    update();
}

void StepButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double thickness = hasFocus() || underMouse() ? 10 : 5;
    fillRounded(painter, QRectF(0, (height() - thickness) / 2, width(), thickness), 2.5,
                isChecked() ? theme().accent()
                : m_passed  ? withAlpha(theme().accent(), 0.4)
                            : theme().border);
}

} // namespace riffle
