#include "widgets/stage/stage_symbols.h"

namespace riffle {

bool showsReach(const ViewState& shown) {
    const Plan& plan = *shown.plan;
    const Projection::Kind kind = shown.projection->kind;
    const bool trueToScale = kind == Projection::Kind::Map
                                 ? plan.objective.lengthScale < 5'000
                                 : kind == Projection::Kind::Plane && plan.data->dimension() == 2;
    return trueToScale && shown.questionOf(shown.entrant())->usesObjective &&
           plan.objective.similarity == Similarity::Rbf && shown.inspected() &&
           plan.objective.lengthScale < 0.6 * plan.data->rmsDistance();
}

QColor reachColor(const ViewState& shown, double presence) {
    return withAlpha(inspectedColor(shown), 0.085 * presence);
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
