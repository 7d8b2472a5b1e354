#include "widgets/style/painting.h"

#include "widgets/style/stamps.h"

#include <QCache>
#include <QCoreApplication>
#include <QPaintEngine>
#include <QStaticText>
#include <QThread>
#include <QWidget>
#include <cmath>
#include <numbers>

namespace riffle {
namespace {

thread_local std::vector<DrawnText>* textsListed = nullptr;

QString shortened(const QString& line, TextStyle style, double room) {
    if (textWidth(line, style) <= room) return line;
    return QFontMetricsF(fontFor(style)).elidedText(line, Qt::ElideRight, room);
}

/// Kept for the window's thread. Valid until the next call.
const QStaticText& shapedToFit(const QString& line, TextStyle style, double room) {
    using Key = std::pair<QString, std::pair<int, double>>;
    static QCache<Key, QStaticText> texts(3'000);
    if (texts.isEmpty()) qAddPostRoutine([] { texts.clear(); }); // they must not outlive the fonts
    const Key key(line, {static_cast<int>(style), std::min(room, textWidth(line, style))});
    if (const QStaticText* known = texts.object(key)) return *known;
    auto* shaped = new QStaticText(shortened(line, style, room));
    shaped->setTextFormat(Qt::PlainText);
    shaped->prepare({}, fontFor(style));
    texts.insert(key, shaped);
    return *texts.object(key);
}

} // namespace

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
    const QString line = text.left(400).simplified();
    if (listsTexts()) {
        const double width = std::min(box.width(), textWidth(line, style));
        const double before = alignment & Qt::AlignRight ? 1 : alignment & Qt::AlignHCenter ? 0.5 : 0;
        noteText(painter, {{box.left() + before * (box.width() - width), box.top(), width, box.height()},
                           line,
                           shortened(line, style, box.width()) != line});
    }
    if (paintsDocument(painter) || QThread::currentThread() != qApp->thread())
        return painter.drawText(box, static_cast<int>(alignment) | Qt::AlignVCenter | Qt::TextDontClip,
                                shortened(line, style, box.width()));
    const QStaticText& shaped = shapedToFit(line, style, box.width());
    const QSizeF spare = box.size() - shaped.size();
    const double share = alignment & Qt::AlignRight ? 1 : alignment & Qt::AlignHCenter ? 0.5 : 0;
    painter.drawStaticText(box.topLeft() + QPointF(share * spare.width(), spare.height() / 2), shaped);
}

void drawParagraph(QPainter& painter, const QRectF& box, const QString& text, TextStyle style,
                   const QColor& color) {
    painter.setFont(fontFor(style));
    painter.setPen(color);
    QRectF needed;
    painter.drawText(box, Qt::TextWordWrap | Qt::AlignVCenter, text, &needed);
    noteText(painter, {box, text, needed.height() > box.height() + 1});
}

std::vector<DrawnText> textsOf(QWidget& widget) {
    std::vector<DrawnText> texts;
    QImage scrap(widget.size().expandedTo({1, 1}), QImage::Format_RGB32);
    textsListed = &texts;
    widget.render(&scrap, {}, {}, {});
    textsListed = nullptr;
    return texts;
}

bool listsTexts() {
    return textsListed != nullptr;
}

void noteText(const QPainter& painter, DrawnText text) {
    if (!textsListed) return;
    text.box = painter.worldTransform().mapRect(text.box);
    textsListed->push_back(std::move(text));
}

void fillRounded(QPainter& painter, const QRectF& box, double radius, const QColor& color) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    stampRounded(painter, box, radius);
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
    stampDisc(painter, centre, radius);
    if (number > 0)
        drawLabel(painter, QRectF(centre - QPointF(20, 10), QSizeF(40, 20)), QString::number(number),
                  TextStyle::SmallBold, color, Qt::AlignHCenter);
}

void drawDrainingRing(QPainter& painter, QPointF centre, double radius, const QColor& color,
                      std::size_t number, double share, bool expired) {
    const double thickness = radius < 9 ? 2 : radius < 12 ? 3 : 4;
    const double middle = radius + 1 - thickness / 2;
    painter.setBrush(theme().card);
    if (expired) {
        painter.setPen(baselinePen());
        painter.drawEllipse(centre, middle, middle);
    } else {
        painter.setPen(QPen(share < 1 ? mixed(theme().card, color, 0.2) : color, thickness));
        stampDisc(painter, centre, middle);
    }
    if (!expired && share < 1) {
        painter.setPen(QPen(color, thickness, Qt::SolidLine, Qt::FlatCap));
        painter.drawArc(QRectF(centre.x() - middle, centre.y() - middle, 2 * middle, 2 * middle), 90 * 16,
                        -qRound(360 * 16 * share));
    }
    if (number > 0)
        drawLabel(painter, QRectF(centre - QPointF(20, 10), QSizeF(40, 20)), QString::number(number),
                  radius < 12 ? TextStyle::SmallBold : TextStyle::Heading, expired ? theme().muted : color,
                  Qt::AlignHCenter);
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
