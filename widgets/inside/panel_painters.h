#pragma once

#include "shown.h"

#include <QColor>
#include <QRectF>
#include <QString>

class QPainter;

// One painter for each kind of Panel. Each draws within a box, below the title that the caller has drawn.
namespace riffle {

/// A place that answers the pointer.
struct HotSpot {
    QRectF box;
    QString tip;
    std::optional<ItemId> item;
    std::optional<PartKey> part;
};

struct PanelCanvas {
    QPainter& painter;
    QRectF box;
    QColor color;
    const Pointing& pointing;
    std::vector<HotSpot>& hotSpots;

    QColor fillFor(Emphasis emphasis) const;
};

void paintPanel(const PanelCanvas& canvas, const Bars& panel);
void paintPanel(const PanelCanvas& canvas, const Ladder& panel);
void paintPanel(const PanelCanvas& canvas, const Spans& panel);

} // namespace riffle
