#pragma once

#include <QFont>
#include <QImage>
#include <QPainterPath>
#include <QPen>

#include <variant>
#include <vector>

class QWidget;

namespace riffle {

/// What a widget painted, as vectors that another thread can write out. Qt's own SVG and PDF devices would
/// let a widget paint beyond its edges, and the former drops all clipping.
struct Drawing {
    /// A path, in the drawing's own coordinates.
    struct Shape {
        QPainterPath path;
        QPen pen;
        /// Invalid for none.
        QColor fill;
    };
    /// One line in one font, from the origin along its baseline.
    struct Text {
        QTransform transform;
        QString text;
        QFont font;
        QColor color;
        double width = 0;
    };
    struct Picture {
        QTransform transform;
        QRectF box;
        QImage image;
        bool smooth = false;
    };
    struct Mark {
        std::variant<Shape, Text, Picture> content;
        double opacity = 1;
    };
    /// Marks with the same clip.
    struct Group {
        QPainterPath clip;
        std::vector<Mark> marks;
    };

    QString title;
    QSize size;
    QColor background;
    std::vector<Group> groups;
};

/// The widget and its children. What they can paint only as pixels, they paint at that ratio.
Drawing record(QWidget& widget, const QColor& background, double pixelRatio);

} // namespace riffle
