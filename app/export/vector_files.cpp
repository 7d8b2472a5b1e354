#include "app/export/vector_files.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QXmlStreamWriter>

#include <cmath>

namespace riffle {
namespace {

QString svgNumber(double value) {
    return QString::number(std::round(value * 100) / 100, 'g', 9);
}

QString svgPathData(const QPainterPath& path) {
    QString data;
    QPointF start;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        data += element.isMoveTo() ? 'M' : element.isLineTo() ? 'L' : element.isCurveTo() ? 'C' : ' ';
        data += svgNumber(element.x) + ' ' + svgNumber(element.y);
        const bool endsPart = i + 1 == path.elementCount() || path.elementAt(i + 1).isMoveTo();
        if (element.isMoveTo())
            start = element;
        else if (endsPart && QPointF(element) == start)
            data += 'Z';
    }
    return data;
}

class SvgWriter {
public:
    explicit SvgWriter(QIODevice& device) : m_xml(&device) {
        m_xml.setAutoFormatting(true);
        m_xml.setAutoFormattingIndent(0);
    }

    void write(const Drawing& drawing) {
        m_xml.writeStartDocument();
        m_xml.writeStartElement("svg");
        set("xmlns", "http://www.w3.org/2000/svg");
        set("xmlns:xlink", "http://www.w3.org/1999/xlink");
        setSize(drawing.size);
        set("viewBox", QString("0 0 %1 %2").arg(drawing.size.width()).arg(drawing.size.height()));
        m_xml.writeTextElement("title", printable(drawing.title));
        m_xml.writeEmptyElement("rect");
        setSize(drawing.size);
        setPaint("fill", drawing.background);
        for (std::size_t i = 0; i < drawing.groups.size(); ++i)
            write(drawing.groups[i], QString("clip%1").arg(i));
        m_xml.writeEndDocument();
    }

private:
    void write(const Drawing::Group& group, const QString& id) {
        m_xml.writeStartElement("clipPath");
        set("id", id);
        m_xml.writeEmptyElement("path");
        set("d", svgPathData(group.clip));
        if (group.clip.fillRule() == Qt::OddEvenFill) set("clip-rule", "evenodd");
        m_xml.writeEndElement();
        m_xml.writeStartElement("g");
        set("clip-path", "url(#" + id + ')');
        for (const Drawing::Mark& mark : group.marks) {
            m_opacity = mark.opacity;
            std::visit([this](const auto& content) { this->write(content); }, mark.content);
        }
        m_xml.writeEndElement();
    }

    void write(const Drawing::Shape& shape) {
        m_xml.writeEmptyElement("path");
        set("d", svgPathData(shape.path));
        setPaint("fill", shape.fill);
        if (shape.fill.isValid() && shape.path.fillRule() == Qt::OddEvenFill) set("fill-rule", "evenodd");
        const QPen& pen = shape.pen;
        if (pen.style() == Qt::NoPen) return;
        setPaint("stroke", pen.color());
        set("stroke-width", svgNumber(pen.widthF()));
        if (pen.capStyle() != Qt::FlatCap)
            set("stroke-linecap", pen.capStyle() == Qt::RoundCap ? "round" : "square");
        if (pen.joinStyle() != Qt::MiterJoin)
            set("stroke-linejoin", pen.joinStyle() == Qt::RoundJoin ? "round" : "bevel");
        QStringList dashes;
        for (const double dash : pen.dashPattern()) dashes << svgNumber(dash * pen.widthF());
        if (!dashes.isEmpty()) set("stroke-dasharray", dashes.join(' '));
    }

    void write(const Drawing::Text& text) {
        QStringList families;
        for (const QString& family : text.font.families()) families << '\'' + family + '\'';
        m_xml.writeStartElement("text");
        setTransform(text.transform);
        set("font-family", (families << "sans-serif").join(','));
        set("font-size", QString::number(text.font.pixelSize()));
        if (text.font.weight() != QFont::Normal) set("font-weight", QString::number(text.font.weight()));
        if (text.font.italic()) set("font-style", "italic");
        setPaint("fill", text.color);
        // The reader may have other fonts.
        set("textLength", svgNumber(text.width));
        set("lengthAdjust", "spacingAndGlyphs");
        set("xml:space", "preserve");
        m_xml.writeCharacters(printable(text.text));
        m_xml.writeEndElement();
    }

    void write(const Drawing::Picture& picture) {
        m_xml.writeEmptyElement("image");
        setTransform(QTransform::fromTranslate(picture.box.x(), picture.box.y()) * picture.transform);
        setSize(picture.box.size());
        set("preserveAspectRatio", "none");
        if (m_opacity < 1) set("opacity", svgNumber(m_opacity));
        if (!picture.smooth && picture.box.width() > picture.image.width()) {
            set("image-rendering", "optimizeSpeed");
            set("style", "image-rendering:pixelated");
        }
        set("xlink:href", dataUrl(picture.image));
    }

    void set(const QString& name, const QString& value) { m_xml.writeAttribute(name, value); }

    void setSize(const QSizeF& size) {
        set("width", svgNumber(size.width()));
        set("height", svgNumber(size.height()));
    }

    void setPaint(const QString& name, const QColor& color) {
        set(name, color.isValid() ? color.name() : "none");
        const double opacity = m_opacity * color.alphaF();
        if (color.isValid() && opacity < 1) set(name + "-opacity", QString::number(opacity, 'g', 3));
    }

    void setTransform(const QTransform& t) {
        set("transform", QString("matrix(%1 %2 %3 %4 %5 %6)")
                             .arg(t.m11())
                             .arg(t.m12())
                             .arg(t.m21())
                             .arg(t.m22())
                             .arg(svgNumber(t.dx()), svgNumber(t.dy())));
    }

    QXmlStreamWriter m_xml;
    double m_opacity = 1;
};

void paintMark(QPainter& painter, const Drawing::Mark& mark) {
    painter.setOpacity(mark.opacity);
    std::visit(Overloaded{
                   [&](const Drawing::Shape& shape) {
                       painter.setPen(shape.pen);
                       painter.setBrush(shape.fill.isValid() ? QBrush(shape.fill) : QBrush());
                       painter.drawPath(shape.path);
                   },
                   [&](const Drawing::Text& text) {
                       painter.setFont(text.font);
                       painter.setPen(text.color);
                       painter.setTransform(text.transform);
                       // The screen rounds each letter's width, and the layout has counted on that.
                       const double natural =
                           QFontMetricsF(text.font, painter.device()).horizontalAdvance(text.text);
                       if (natural > 0) painter.scale(text.width / natural, 1);
                       painter.drawText(QPointF(), text.text);
                       painter.resetTransform();
                   },
                   [&](const Drawing::Picture& picture) {
                       painter.setTransform(picture.transform);
                       // Some viewers blur any picture that they enlarge, so a coarse one goes in enlarged.
                       const int times =
                           picture.smooth
                               ? 1
                               : std::max(1, static_cast<int>(picture.box.width()) / picture.image.width());
                       painter.drawImage(picture.box, picture.image.scaled(picture.image.size() * times));
                       painter.resetTransform();
                   },
               },
               mark.content);
}

} // namespace

void writeSvg(QIODevice& device, const Drawing& drawing) {
    SvgWriter(device).write(drawing);
}

void writePdf(QIODevice& device, const Drawing& drawing) {
    QPdfWriter pdf(&device);
    pdf.setTitle(drawing.title);
    pdf.setCreator("Riffle " RIFFLE_VERSION);
    pdf.setResolution(96);
    // A page is a whole number of points.
    const QSize points(drawing.size.width() * 3 / 4, drawing.size.height() * 3 / 4);
    pdf.setPageLayout({QPageSize(points, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    QPainter painter;
    if (!painter.begin(&pdf)) throw DataError("Cannot start a PDF file.");
    painter.setRenderHints(QPainter::Antialiasing | QPainter::LosslessImageRendering);
    painter.fillRect(QRect({}, drawing.size), drawing.background);
    for (const Drawing::Group& group : drawing.groups) {
        painter.setClipPath(group.clip);
        for (const Drawing::Mark& mark : group.marks) paintMark(painter, mark);
    }
}

QString dataUrl(const QImage& image) {
    QBuffer png;
    image.save(&png, "PNG");
    return "data:image/png;base64," + QString::fromLatin1(png.data().toBase64());
}

QString printable(QString text) {
    for (QChar& c : text)
        if ((c < u' ' && c != u'\n' && c != u'\t') || c.unicode() >= 0xFFFE) c = u' ';
    return QString::fromUtf8(text.toUtf8()); // half a surrogate pair does not survive this
}

} // namespace riffle
