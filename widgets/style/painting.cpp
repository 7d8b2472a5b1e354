#include "painting.h"

#include <QCache>
#include <QPaintEngine>
#include <cmath>
#include <numbers>

namespace riffle {

bool paintsDocument(const QPainter& painter) {
    return painter.paintEngine()->type() != QPaintEngine::Raster;
}

double textWidth(const QString& text, TextStyle style) {
    // Shaping is slow, and most texts come again in every frame. Fonts are sized in pixels, so a width holds.
    thread_local QCache<std::pair<QString, int>, double> widths(4'000);
    const std::pair key(text, static_cast<int>(style));
    if (const double* known = widths.object(key)) return *known;
    const double width = std::ceil(QFontMetricsF(fontFor(style)).horizontalAdvance(text)) + 1;
    widths.insert(key, new double(width));
    return width;
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, TextStyle style,
               const QColor& color, Qt::Alignment alignment) {
    painter.setFont(fontFor(style));
    painter.setPen(color);
    QString line = text.left(400).simplified();
    if (textWidth(line, style) > box.width())
        line = QFontMetricsF(painter.font()).elidedText(line, Qt::ElideRight, box.width());
    painter.drawText(box, static_cast<int>(alignment) | Qt::AlignVCenter | Qt::TextDontClip, line);
}

void fillRounded(QPainter& painter, const QRectF& box, double radius, const QColor& color) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawRoundedRect(box, radius, radius);
}

void drawMarker(QPainter& painter, QPointF centre, double radius, std::size_t entrant) {
    struct Shape {
        int corners;
        double turn;
        double size;
    };
    constexpr std::array shapes{Shape{20, 0, 1},  Shape{4, 0.125, 1.25}, Shape{3, 0, 1.35},
                                Shape{4, 0, 1.3}, Shape{3, 0.5, 1.35},   Shape{5, 0, 1.15}};
    const Shape& shape = shapes[entrant % shapes.size()];
    QPolygonF outline;
    for (int corner = 0; corner < shape.corners; ++corner) {
        const double angle = 2 * std::numbers::pi * (shape.turn + double(corner) / shape.corners);
        outline << centre + radius * shape.size * QPointF(std::sin(angle), -std::cos(angle));
    }
    painter.setPen(QPen(theme().card, 1));
    painter.setBrush(theme().colorOf(entrant));
    painter.drawPolygon(outline);
}

void drawRing(QPainter& painter, QPointF centre, double radius, const QColor& color, std::size_t number) {
    painter.setPen(QPen(color, 2));
    painter.setBrush(theme().card);
    painter.drawEllipse(centre, radius, radius);
    if (number > 0)
        drawLabel(painter, QRectF(centre - QPointF(20, 10), QSizeF(40, 20)), QString::number(number),
                  TextStyle::SmallBold, color, Qt::AlignHCenter);
}

void drawPointer(QPainter& painter, QPointF centre, double radius) {
    painter.setPen(QPen(theme().text, 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
}

QPen baselinePen() {
    QPen pen(theme().muted, 1.5);
    pen.setDashPattern({2.5, 2.5});
    pen.setCapStyle(Qt::FlatCap);
    return pen;
}

QString plainTip(const QString& text) {
    return "<p>" + text.left(1'000).toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

} // namespace riffle
