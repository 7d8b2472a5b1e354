#include "layer_painters.h"

#include "overloaded.h"
#include "style/painting.h"

namespace riffle {
namespace {

void drawMark(QPainter& painter, QPointF centre, Marks::Style style, const QColor& color, double strength) {
    painter.setBrush(Qt::NoBrush);
    switch (style) {
    case Marks::Style::Ring:
        painter.setPen(QPen(withAlpha(color, 0.55), 1));
        return painter.drawEllipse(centre, 4.5, 4.5);
    case Marks::Style::Box:
        painter.setPen(QPen(color, 2));
        return painter.drawRoundedRect(QRectF(centre - QPointF(6, 6), QSizeF(12, 12)), 2, 2);
    case Marks::Style::Cross:
        for (const QPen& pen : {QPen(theme().card, 5, Qt::SolidLine, Qt::RoundCap),
                                QPen(color, 2.5, Qt::SolidLine, Qt::RoundCap)}) {
            painter.setPen(pen);
            for (const QPointF arm : {QPointF(5, 5), QPointF(5, -5)})
                painter.drawLine(centre - arm, centre + arm);
        }
        return;
    case Marks::Style::Shade:
        painter.setPen(Qt::NoPen);
        painter.setBrush(mixed(theme().land, color, strength));
        return painter.drawEllipse(centre, 3.2, 3.2);
    }
}

/// Stops `clearance` short of its target, which has a ring around it.
void drawArrow(QPainter& painter, QLineF line, double clearance, const QColor& color) {
    if (line.length() < clearance + 4) return;
    line.setLength(line.length() - clearance);
    QPolygonF head;
    for (const double turn : {150, -150}) head << line.p2() + QLineF::fromPolar(8, line.angle() + turn).p2();
    head.insert(1, line.p2());
    for (const QPen& pen :
         {QPen(theme().card, 4, Qt::SolidLine, Qt::RoundCap), QPen(color, 2, Qt::SolidLine, Qt::RoundCap)}) {
        painter.setPen(pen);
        painter.drawLine(line);
        painter.drawPolyline(head);
    }
}

} // namespace

void paintLayer(const LayerCanvas& canvas, const Layer& layer) {
    std::visit(
        Overloaded{
            [&](const Marks& marks) {
                for (std::size_t i = 0; i < marks.items.size(); ++i)
                    drawMark(canvas.painter, canvas.pixelOf(marks.items[i]), marks.style, canvas.color,
                             marks.strengths.empty() ? 1 : marks.strengths[i]);
            },
            [&](const Links& links) {
                for (const auto& [from, to] : links.ends)
                    drawArrow(canvas.painter, {canvas.pixelOf(from), canvas.pixelOf(to)}, 12, canvas.color);
            },
        },
        layer);
}

void drawLayerSymbol(QPainter& painter, QPointF centre, const Layer& layer, const QColor& color) {
    std::visit(Overloaded{
                   [&](const Marks& marks) {
                       if (marks.style != Marks::Style::Shade)
                           return drawMark(painter, centre, marks.style, color, 1);
                       for (const int place : {-1, 0, 1})
                           drawMark(painter, centre + QPointF(5 * place, 0), marks.style, color,
                                    0.55 + 0.45 * place);
                   },
                   [&](const Links&) {
                       drawArrow(painter, {centre - QPointF(7, 0), centre + QPointF(7, 0)}, 0, color);
                   },
               },
               layer);
}

const std::string& nameOf(const Layer& layer) {
    return std::visit([](const auto& content) -> const std::string& { return content.name; }, layer);
}

} // namespace riffle
