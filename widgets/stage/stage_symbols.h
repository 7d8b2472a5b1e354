#pragma once

#include "core/browse/view_state.h"
#include "widgets/style/painting.h"

// The stage's symbols, for the stage and its legend alike.
namespace riffle {

/// Of an item that is sure to count. Below 1, so that marks stand out and a crowd shows its density.
inline constexpr double kDotOpacity = 0.6;
/// Among balls the dots step further back.
inline constexpr double kPaleness = 0.55;

inline QColor inspectedColor(const ViewState& shown) {
    return theme().colorOf(shown.entrant());
}

inline constexpr const char* kReachName = "near a pick";

/// The length scale is drawn where distances are true to it, and where it would not flood the stage.
bool showsReach(const ViewState& shown);
QColor reachColor(const ViewState& shown, double presence);

void drawBaselinePick(QPainter& painter, QPointF centre, double radius);
void drawNewest(QPainter& painter, QPointF centre);

} // namespace riffle
