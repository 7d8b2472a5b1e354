#include "stage_symbols.h"

namespace riffle {

bool showsReach(const Shown& shown) {
    const Plan& plan = *shown.plan;
    const Projection::Kind kind = shown.projection->kind;
    const bool trueToScale = kind == Projection::Kind::Map
                                 ? plan.lengthScale < 5'000
                                 : kind == Projection::Kind::Plane && plan.data->dimension() == 2;
    return trueToScale && shown.attended() && plan.lengthScale < 0.6 * plan.data->rmsDistance();
}

QColor reachColor(const Shown& shown, double presence) {
    return withAlpha(attendedColor(shown), 0.085 * presence);
}

void drawSceneMark(QPainter& painter, QPointF centre, Mark::Role role, const QColor& color) {
    painter.setBrush(Qt::NoBrush);
    if (role == Mark::Role::Stored) {
        painter.setPen(QPen(withAlpha(color, 0.55), 1));
        painter.drawEllipse(centre, 4.5, 4.5);
    } else {
        painter.setPen(QPen(color, 2));
        painter.drawRoundedRect(QRectF(centre - QPointF(6, 6), QSizeF(12, 12)), 2, 2);
    }
}

void drawBaselinePick(QPainter& painter, QPointF centre, double radius) {
    painter.setPen(baselinePen());
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
}

void drawNewest(QPainter& painter, QPointF centre) {
    painter.setPen(QPen(theme().text, 1.3));
    for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)})
        painter.drawLine(centre + 4 * arm, centre + 8 * arm);
}

} // namespace riffle
