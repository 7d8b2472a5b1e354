#pragma once

#include "core/stream/scene.h"

#include <QPen>

class QPainter;

// How each style of the Scene vocabulary looks, on the stage and in its legend alike.
namespace riffle {

/// The entrant's colour, or for a tint the one so many further on in the palette.
QColor tinted(std::size_t entrant, std::optional<Tint> tint);

/// `amount` is a shade's strength, or the number of a numbered mark.
void drawMark(QPainter& painter, QPointF centre, Marks::Style style, const QColor& color, double amount);
void drawLink(QPainter& painter, const QPolygonF& way, Links::Style style, const QColor& color);

QPen ballPen(Balls::Style style, const QColor& color);
QBrush ballBrush(Balls::Style style, const QColor& color);
QBrush lensBrush(const QColor& color);

void drawLayerSymbol(QPainter& painter, QPointF centre, const Layer& layer, std::size_t entrant);

} // namespace riffle
