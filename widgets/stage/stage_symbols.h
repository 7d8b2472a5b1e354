#pragma once

#include "shown.h"
#include "style/painting.h"

// The stage's symbols, for the stage and its legend alike.
namespace riffle {

inline QColor attendedColor(const Shown& shown) {
    return theme().colorOf(shown.frame->attention.entrant);
}

/// The length scale is drawn where distances are true to it, and where it would not flood the stage.
bool showsReach(const Shown& shown);
QColor reachColor(const Shown& shown, double presence);

void drawSceneMark(QPainter& painter, QPointF centre, Mark::Role role, const QColor& color);
void drawBaselinePick(QPainter& painter, QPointF centre, double radius);
void drawNewest(QPainter& painter, QPointF centre);

} // namespace riffle
