#include "widgets/stage/layer_styles.h"

#include "core/base/overloaded.h"
#include "widgets/stage/overlays.h"
#include "widgets/style/painting.h"
#include "widgets/style/stamps.h"

namespace riffle {
namespace {

QPen roundPen(const QColor& color, double width) {
    return {color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

/// Stops short of its target, which has a ring around it.
void drawArrow(QPainter& painter, QPolygonF way, const QColor& color) {
    const QPointF target = way.back();
    const double clearance = QLineF(way.front(), target).length() > 20 ? 12 : 0;
    while (way.size() > 1 && QLineF(way.back(), target).length() <= clearance) way.pop_back();
    QLineF last(way.back(), target);
    last.setLength(last.length() - clearance);
    way << last.p2();
    const auto barb = [&](double turn) { return last.p2() + QLineF::fromPolar(8, last.angle() + turn).p2(); };
    for (const QPen& pen : {roundPen(theme().card, 4), roundPen(color, 2)}) {
        painter.setPen(pen);
        painter.drawPolyline(way);
        painter.drawPolyline(QPolygonF{barb(150), last.p2(), barb(-150)});
    }
}

} // namespace

QColor tinted(std::size_t entrant, std::optional<Tint> tint) {
    return theme().colorOf(entrant + tint.value_or(0));
}

void drawMark(QPainter& painter, QPointF centre, Marks::Style style, const QColor& color, double amount) {
    const auto circle = [&](const QPen& pen, const QBrush& brush, double radius) {
        painter.setPen(pen);
        painter.setBrush(brush);
        stampDisc(painter, centre, radius);
    };
    switch (style) {
    case Marks::Style::Ring: return circle(QPen(withAlpha(color, 0.55), 1), Qt::NoBrush, 4.5);
    case Marks::Style::Shade: // in too many colours to be stamped
        painter.setPen(Qt::NoPen);
        painter.setBrush(mixed(theme().land, color, amount));
        return painter.drawEllipse(centre, 3.2, 3.2);
    case Marks::Style::Dot: return circle(QPen(theme().card, 1), color, 4.5);
    case Marks::Style::Hollow: return circle(QPen(color, 1.8), theme().card, 4.2);
    case Marks::Style::Numbered:
        circle(QPen(theme().card, 1), color, 7);
        return drawLabel(painter, {centre - QPointF(12, 8), QSizeF(24, 16)}, QString::number(amount),
                         TextStyle::SmallBold, theme().card, Qt::AlignHCenter);
    case Marks::Style::Box:
        painter.setBrush(Qt::NoBrush);
        for (const QPen& pen : {QPen(theme().card, 4), QPen(color, 2)}) {
            painter.setPen(pen);
            painter.drawRoundedRect(QRectF(centre - QPointF(8, 8), QSizeF(16, 16)), 2, 2);
        }
        return;
    case Marks::Style::Cross:
        for (const QPen& pen : {roundPen(theme().card, 5), roundPen(color, 2.5)}) {
            painter.setPen(pen);
            for (const QPointF arm : {QPointF(5, 5), QPointF(5, -5)})
                painter.drawLine(centre - arm, centre + arm);
        }
    }
}

void drawLink(QPainter& painter, const QPolygonF& way, Links::Style style, const QColor& color) {
    switch (style) {
    case Links::Style::Arrow: return drawArrow(painter, way, color);
    case Links::Style::Tie: painter.setPen(roundPen(color, 1.5)); break;
    case Links::Style::Chain: painter.setPen(QPen(withAlpha(color, 0.8), 1.3, Qt::DotLine)); break;
    case Links::Style::Thick: painter.setPen(roundPen(color, 4)); break;
    case Links::Style::Proof: painter.setPen(QPen(withAlpha(theme().text, 0.55), 1.2, Qt::DotLine)); break;
    }
    painter.drawPolyline(way);
    if (style != Links::Style::Tie) return;
    painter.setPen(QPen(theme().card, 0.8));
    painter.setBrush(color);
    const QPointF end = way.back();
    painter.drawPolygon(QPolygonF{end + QPointF(4.5, 0), end + QPointF(0, 4.5), end - QPointF(4.5, 0),
                                  end - QPointF(0, 4.5)});
}

QPen ballPen(Balls::Style style, const QColor& color) {
    switch (style) {
    case Balls::Style::Filled: return {withAlpha(color, 0.6), 1};
    case Balls::Style::Outline: return {withAlpha(color, 0.85), 2};
    case Balls::Style::Dashed: return {color, 1.5, Qt::DashLine};
    case Balls::Style::Faint: return {withAlpha(color, 0.28), 1};
    case Balls::Style::Proof: return {withAlpha(theme().text, 0.7), 1};
    }
    return {};
}

QBrush ballBrush(Balls::Style style, const QColor& color) {
    if (style == Balls::Style::Filled) return withAlpha(color, 0.13);
    return style == Balls::Style::Proof ? QBrush(withAlpha(theme().text, 0.35), Qt::FDiagPattern)
                                        : Qt::NoBrush;
}

QBrush lensBrush(const QColor& color) {
    return withAlpha(color, 0.16);
}

void drawLayerSymbol(QPainter& painter, QPointF centre, const Layer& layer, std::size_t entrant) {
    const QColor color = theme().colorOf(entrant);
    const PainterScope scope(painter);
    std::visit(
        Overloaded{
            [&](const Marks& marks) {
                if (marks.style != Marks::Style::Shade)
                    return drawMark(painter, centre, marks.style, color, 1);
                for (const int place : {-1, 0, 1})
                    drawMark(painter, centre + QPointF(5 * place, 0), marks.style, color,
                             0.55 + 0.45 * place);
            },
            [&](const Links& links) {
                drawLink(painter, {centre - QPointF(7, 0), centre + QPointF(5, 0)}, links.style, color);
            },
            [&](const Balls& balls) {
                painter.setPen(ballPen(balls.style, color));
                painter.setBrush(ballBrush(balls.style, color));
                painter.drawEllipse(centre, 7, 7);
            },
            [&](const Lenses&) {
                painter.setPen(ballPen(Balls::Style::Faint, color));
                painter.setBrush(lensBrush(color));
                painter.drawEllipse(centre, 4, 7);
            },
            [&](const Outlines& outlines) {
                painter.setPen(outlinePen(outlines.style, color));
                painter.drawLine(centre - QPointF(7, 0), centre + QPointF(7, 0));
            },
            [&](const Field&) {
                for (const int place : {0, 1, 2})
                    painter.fillRect(QRectF(centre + QPointF(5 * place - 7.5, -5), QSizeF(5, 10)),
                                     withAlpha(color, 0.2 * (place + 1)));
            },
            [&](const Region& region) {
                drawRegion(painter, {centre - QPointF(6, 5), QSizeF(12, 10)}, region.probe);
            },
            [&](const Remarks&) {
                fillRounded(painter, {centre - QPointF(7, 4), QSizeF(14, 8)}, 3, theme().text);
            },
        },
        layer);
}

} // namespace riffle
