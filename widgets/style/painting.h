#pragma once

#include "widgets/style/theme.h"

#include <QPainter>

#include <string_view>

// Small strokes that all views share.
namespace riffle {

/// Turns antialiasing on, and puts the painter back as it was at the end of the scope.
class PainterScope {
public:
    explicit PainterScope(QPainter& painter) : m_painter(painter) {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
    }
    ~PainterScope() { m_painter.restore(); }
    PainterScope(const PainterScope&) = delete;
    PainterScope& operator=(const PainterScope&) = delete;

private:
    QPainter& m_painter;
};

inline QString qs(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// Whether what is painted goes into an SVG or PDF file, and not into pixels.
bool paintsDocument(const QPainter& painter);

double textWidth(const QString& text, TextStyle style);
/// One line of plain text, centred vertically and elided to fit.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, TextStyle style,
               const QColor& color, Qt::Alignment alignment = Qt::AlignLeft);
void fillRounded(QPainter& painter, const QRectF& box, double radius, const QColor& color);

/// The entrant's own shape, in its own colour.
void drawMarker(QPainter& painter, QPointF centre, double radius, std::size_t entrant);
/// The ring of an item in the summary; without a number if that is 0.
void drawRing(QPainter& painter, QPointF centre, double radius, const QColor& color, std::size_t number);
/// Marks the item under the pointer, or the selected one.
void drawPointer(QPainter& painter, QPointF centre, double radius);
QPen baselinePen();

/// A tooltip that shows the text as it is, whatever markup it holds.
QString plainTip(const QString& text);

} // namespace riffle
