#pragma once

#include "shown.h"
#include "viewport.h"

#include <QColor>

class QPainter;

// How each kind of Layer looks, on the stage and in its legend.
namespace riffle {

struct LayerCanvas {
    QPainter& painter;
    const Shown& shown;
    Viewport viewport;
    QColor color;

    QPointF pixelOf(ItemId item) const {
        const Projection::Point point = shown.projection->points[item];
        return viewport.toPixel({point.x, point.y});
    }
};

void paintLayer(const LayerCanvas& canvas, const Layer& layer);
void drawLayerSymbol(QPainter& painter, QPointF centre, const Layer& layer, const QColor& color);
const std::string& nameOf(const Layer& layer);

} // namespace riffle
