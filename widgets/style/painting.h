#pragma once

#include "widgets/style/theme.h"

#include <QPainter>

#include <string_view>
#include <vector>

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
/// Plain text that wraps within the box, centred vertically.
void drawParagraph(QPainter& painter, const QRectF& box, const QString& text, TextStyle style,
                   const QColor& color);

/// A text that one of the two above has drawn, in its widget's coordinates.
struct DrawnText {
    QRectF box;
    QString text;
    bool isCutShort = false;
};
/// Paints the widget once more, without its children, and lists its texts.
std::vector<DrawnText> textsOf(QWidget& widget);
/// Whether `textsOf` is at work, so that a cached picture will not do.
bool listsTexts();
/// For text that is drawn in another way.
void noteText(const QPainter& painter, DrawnText text);

void fillRounded(QPainter& painter, const QRectF& box, double radius, const QColor& color);

/// The entrant's own shape, in its own colour.
void drawMarker(QPainter& painter, QPointF centre, double radius, std::size_t entrant);
/// The ring of an item in the summary; without a number if that is 0.
void drawRing(QPainter& painter, QPointF centre, double radius, const QColor& color, std::size_t number);
/// The same, drawn only as far around as `share`. An expired one is grey and dashed.
void drawDrainingRing(QPainter& painter, QPointF centre, double radius, const QColor& color,
                      std::size_t number, double share, bool expired);
/// Marks the item under the pointer, or the selected one.
void drawPointer(QPainter& painter, QPointF centre, double radius);
QPen baselinePen();

/// A tooltip that shows the text as it is, whatever markup it holds.
QString plainTip(const QString& text);

} // namespace riffle
