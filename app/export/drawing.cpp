#include "app/export/drawing.h"

#include <QPaintEngine>
#include <QWidget>

#include <climits>
#include <cmath>

namespace riffle {
namespace {

constexpr int kDrawingDpi = 96;

class RecordingEngine final : public QPaintEngine {
public:
    /// QPainter turns what is left out here into pictures.
    RecordingEngine(Drawing& drawing, double pixelRatio)
        : QPaintEngine(PaintEngineFeatures(AllFeatures) &
                       ~(LinearGradientFill | RadialGradientFill | ConicalGradientFill)),
          m_drawing(drawing), m_fromDevice(QTransform::fromScale(1 / pixelRatio, 1 / pixelRatio)) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }

    void updateState(const QPaintEngineState& changed) override {
        if (changed.state() & (DirtyClipEnabled | DirtyClipPath | DirtyClipRegion)) m_clipChanged = true;
    }

    void drawPath(const QPainterPath& path) override { addShape(path, state->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.setFillRule(mode == OddEvenMode ? Qt::OddEvenFill : Qt::WindingFill);
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode) path.closeSubpath();
        addShape(path, mode == PolylineMode ? QBrush() : state->brush());
    }

    void drawTextItem(const QPointF& origin, const QTextItem& item) override {
        if (item.text().isEmpty()) return QPaintEngine::drawTextItem(origin, item);
        QFont font = item.font();
        font.setPixelSize(QFontInfo(font).pixelSize());
        font.setUnderline(false); // QPainter draws these lines itself
        font.setStrikeOut(false);
        font.setHintingPreference(QFont::PreferNoHinting);
        const QTransform placed = QTransform::fromTranslate(origin.x(), origin.y()) * transform();
        add(Drawing::Text{placed, item.text(), font, state->pen().color(), item.width()},
            placed.mapRect(QRectF(0, -item.ascent(), item.width(), item.ascent() + item.descent())));
    }

    void drawPixmap(const QRectF& box, const QPixmap& pixmap, const QRectF& part) override {
        drawImage(box, pixmap.toImage(), part, {});
    }

    void drawImage(const QRectF& box, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags /*flags*/) override {
        QImage own = image.copy(part.toAlignedRect());
        if (own.isNull()) return;
        own.setDevicePixelRatio(1);
        add(Drawing::Picture{transform(), box, own,
                             state->renderHints().testFlag(QPainter::SmoothPixmapTransform)},
            transform().mapRect(box));
    }

private:
    QTransform transform() const { return state->transform() * m_fromDevice; }

    /// The painter's own, within the edges of the widget that paints.
    const QPainterPath& clip() {
        const QRect edges = systemClip().boundingRect();
        if (!m_clipChanged && edges == m_edges) return m_clip;
        m_clipChanged = false;
        m_edges = edges;
        m_clip = {};
        m_clip.addRect(edges.isEmpty() ? QRectF({}, m_drawing.size) : m_fromDevice.mapRect(QRectF(edges)));
        if (painter()->hasClipping()) m_clip &= transform().map(painter()->clipPath());
        return m_clip;
    }

    template <class Content>
    void add(Content content, const QRectF& extent) {
        addWithin(clip(), std::move(content), extent);
    }

    template <class Content>
    void addWithin(const QPainterPath& within, Content content, const QRectF& extent) {
        if (!within.controlPointRect().intersects(extent)) return;
        if (m_drawing.groups.empty() || m_drawing.groups.back().clip != within)
            m_drawing.groups.push_back({within, {}});
        m_drawing.groups.back().marks.push_back({std::move(content), state->opacity()});
    }

    void addShape(const QPainterPath& logical, const QBrush& brush) {
        const QPainterPath path = transform().map(logical);
        QPen pen = state->pen();
        const double scale = pen.isCosmetic() ? 1 : std::sqrt(std::abs(transform().determinant()));
        pen.setWidthF(pen.widthF() > 0 ? pen.widthF() * scale : 1);
        pen.setCosmetic(false);
        const bool hatched = brush.style() == Qt::BDiagPattern || brush.style() == Qt::FDiagPattern;
        if (hatched) addHatching(path, brush);
        const QColor fill = hatched || brush.style() == Qt::NoBrush ? QColor() : brush.color();
        if (!fill.isValid() && pen.style() == Qt::NoPen) return;
        if (!fill.isValid() && extendLastLine(path, pen)) return;
        const double reach = pen.widthF();
        add(Drawing::Shape{path, pen, fill}, path.controlPointRect().adjusted(-reach, -reach, reach, reach));
    }

    /// Qt Charts paints a curve piece by piece; whoever edits the figure wants it whole.
    bool extendLastLine(const QPainterPath& piece, const QPen& pen) {
        if (piece.elementCount() != 2 || pen.style() != Qt::SolidLine || m_drawing.groups.empty() ||
            m_drawing.groups.back().clip != clip())
            return false;
        Drawing::Mark& last = m_drawing.groups.back().marks.back();
        auto* line = std::get_if<Drawing::Shape>(&last.content);
        if (!line || line->fill.isValid() || line->pen != pen || last.opacity != state->opacity() ||
            line->path.currentPosition() != QPointF(piece.elementAt(0)))
            return false;
        line->path.lineTo(piece.elementAt(1));
        return true;
    }

    void addHatching(const QPainterPath& area, const QBrush& brush) {
        constexpr int pitch = 8;
        const QPainterPath within = clip() & area;
        const QRect box = within.controlPointRect().toAlignedRect();
        const bool rising = brush.style() == Qt::BDiagPattern;
        QPainterPath lines;
        for (int x = box.left() - box.height(); x <= box.right(); x += pitch) {
            lines.moveTo(x, box.top() + (rising ? box.height() : 0));
            lines.lineTo(x + box.height(), box.top() + (rising ? 0 : box.height()));
        }
        addWithin(within, Drawing::Shape{lines, QPen(brush.color(), 0.75), {}}, box);
    }

    Drawing& m_drawing;
    QTransform m_fromDevice;
    bool m_clipChanged = true;
    QRect m_edges;
    QPainterPath m_clip;
};

class RecordingDevice final : public QPaintDevice {
public:
    RecordingDevice(Drawing& drawing, double pixelRatio)
        : m_size(drawing.size), m_ratio(pixelRatio), m_engine(drawing, pixelRatio) {}

    QPaintEngine* paintEngine() const override { return &m_engine; }

private:
    int metric(PaintDeviceMetric which) const override {
        switch (which) {
        case PdmWidth: return qRound(m_size.width() * m_ratio);
        case PdmHeight: return qRound(m_size.height() * m_ratio);
        case PdmWidthMM: return qRound(m_size.width() * 25.4 / kDrawingDpi);
        case PdmHeightMM: return qRound(m_size.height() * 25.4 / kDrawingDpi);
        case PdmNumColors: return INT_MAX;
        case PdmDepth: return 32;
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY: return kDrawingDpi;
        case PdmDevicePixelRatio: return qRound(m_ratio);
        case PdmDevicePixelRatioScaled: return qRound(m_ratio * devicePixelRatioFScale());
        default: return QPaintDevice::metric(which);
        }
    }

    QSize m_size;
    double m_ratio;
    mutable RecordingEngine m_engine;
};

} // namespace

Drawing record(QWidget& widget, const QColor& background, double pixelRatio) {
    Drawing drawing{widget.accessibleName().isEmpty() ? widget.windowTitle() : widget.accessibleName(),
                    widget.size(),
                    background,
                    {}};
    const double ratio = std::max(1.0, pixelRatio); // QPainter ignores a lower one
    RecordingDevice device(drawing, ratio);
    widget.render(&device, {}, {}, QWidget::DrawChildren);
    return drawing;
}

} // namespace riffle
