#include "widgets/stage/stage_view.h"

#include "widgets/stage/backdrop.h"

#include "widgets/stage/layer_painters.h"
#include "widgets/stage/overlays.h"
#include "widgets/stage/stage_marks.h"
#include "widgets/stage/stage_symbols.h"

#include <QMouseEvent>

#include <QPaintEngine>
#include <cmath>

namespace riffle {

namespace {

Remarks remarksOf(const ViewState& shown) {
    if (shown)
        for (const Layer* layer : shown.layers())
            if (const auto* remarks = std::get_if<Remarks>(layer)) return *remarks;
    return {};
}

} // namespace

StageView::StageView(QWidget* parent) : ItemView(parent) {
    setAccessibleName("Stage");

    setFocusPolicy(Qt::StrongFocus);
    m_animationTimer.setInterval(16);
    connect(&m_animationTimer, &QTimer::timeout, this, &StageView::animate);
}

Viewport StageView::fitted() const {
    // Rings stay clear of the axes' labels. Balls that the framing does not know of reach beyond their
    // points.
    const bool drawn = shown().plan->experiment.source.kind == Source::Kind::Drawn;
    const double margin = 24 + (drawn && shown().question()->measuresDistance ? 0.07 * height() : 0);
    const int inset = shown().stage.only || width() < 400 ? 0 : kAxisLabelsWidth - 10;
    Viewport view = Viewport::fitting(m_framing.isValid() ? m_framing : extentOf(*shown().projection),
                                      rect().adjusted(inset, -4, -inset, -12), margin);
    view.pixels = rect();
    return view;
}

void StageView::setFraming(const QRectF& box) {
    if (std::exchange(m_framing, box) != box) update();
}

Viewport StageView::viewport() const {
    const Viewport whole = fitted();
    return {whole.pixels, whole.centre + m_camera.offset, whole.scale * m_camera.zoom};
}

void StageView::look(const Viewport& wanted) {
    const Viewport whole = fitted();
    Q_EMIT cameraMoved({wanted.scale / whole.scale, wanted.centre - whole.centre});
}

void StageView::setCamera(const Camera& camera) {
    m_camera = camera;
    update();
}

void StageView::zoomAt(double factor, QPointF anchor) {
    if (shown())
        look(viewport().zoomed(std::clamp(m_camera.zoom * factor, 0.001, 2'000.0) / m_camera.zoom, anchor));
}

void StageView::zoomBy(double factor) {
    if (shown()) zoomAt(factor, viewport().pixels.center());
}

void StageView::fit() {
    Q_EMIT cameraMoved({});
}

void StageView::shownChanged(const ViewState& before) {
    setAttribute(Qt::WA_OpaquePaintEvent, bool(shown())); // which spares painting the card beneath
    if (!shown().sharesAxesWith(before)) {
        m_rings.clear();
        m_balls.clear();
        m_painted = {};
    }
    if (before.frame != shown().frame || before.stage.only != shown().stage.only ||
        before.stage.hidden != shown().stage.hidden || before.colouring != shown().colouring)
        m_dots.invalidate();
    else if (before.stage.highlighted != shown().stage.highlighted)
        m_dots.invalidateLit();
    else
        return;
    // A crowd takes as long as all else in the window, so it is not left to the same turn of the event loop.
    if (isVisible() && shown() && Cloud::isCrowd(shown().frame->chances.levels.size()) &&
        m_painted.viewport == viewport())
        m_dots.prepare(shown(), m_painted.viewport, m_painted.pixelRatio);
    m_rings.setSummary(shown().ringed());
    m_balls.setLayers(shown().layers(), *shown().projection);
    if (shown().isReadable() && remarksOf(shown()) != remarksOf(before)) m_pulse = 0;
    if (!animating() || m_animationTimer.isActive()) return;
    m_sinceAnimated.start();
    m_animationTimer.start();
}

void StageView::animate() {
    const double seconds = m_sinceAnimated.restart() / 1000.0;
    m_rings.advance(seconds);
    m_balls.advance(seconds);
    m_pulse = std::min(1.0, m_pulse + seconds / (2 * RingAnimation::kSeconds));
    if (!animating()) m_animationTimer.stop();
    update();
}

void StageView::finishAnimation() {
    m_rings.finish();
    m_balls.advance(RingAnimation::kSeconds);
    m_pulse = 1;
    update();
}

void StageView::paintBehind(QPainter& painter, const Viewport& view) {
    // The widget's own ratio is the screen's, even while it is enlarged or rendered into a picture.
    const double pixelRatio = paintsDocument(painter) ? 3 : painter.deviceTransform().m11();
    const Painted wanted{view, theme().mode, pixelRatio, shown().stage.only.has_value()};
    const auto paintOn = [&](QPainter& target) {
        target.fillRect(view.pixels, theme().stage);
        paintBackdrop(target, *shown().projection, view, wanted.captioned ? 24 : 0);
    };
    if (std::exchange(m_painted, wanted) != wanted) {
        m_dots.invalidate();
        m_backdrop = {};
    }
    if (paintsDocument(painter) || listsTexts()) return paintOn(painter);
    if (m_backdrop.isNull()) {
        m_backdrop = QPixmap((view.pixels.size() * pixelRatio).toSize());
        m_backdrop.setDevicePixelRatio(pixelRatio);
        m_backdrop.fill(theme().stage);
        QPainter cached(&m_backdrop);
        paintOn(cached);
    }
    painter.drawPixmap(0, 0, m_backdrop);
}

void StageView::paint(QPainter& painter) {
    const Viewport view = viewport();
    const StageMarks marks(shown(), view);

    paintBehind(painter, view);
    const Overlays overlays(shown(), view);
    overlays.paintFields(painter);
    marks.paintReach(painter, m_rings);
    const LayerPainter layers(painter, shown(), view);
    layers.paintAreas(m_balls);

    m_dots.paint(painter, shown(), view, m_painted.pixelRatio, paintsDocument(painter));

    layers.paintMarks();
    overlays.paintLines(painter, m_grip ? std::optional(m_region) : std::nullopt);
    marks.paintMarks(painter, m_rings, pictures());
    marks.paintNames(painter);
    layers.paintRemarks(m_pulse, marks.ringBoxes());
    marks.paintCaption(painter);
    // A callout would hide what is being explained.
    marks.paintPointing(painter, pointing(), shown().frame->why.decisions.empty() || underMouse(),
                        pictures());
}

std::optional<ItemId> StageView::itemAt(QPointF position) const {
    const Viewport view = viewport();
    if (!view.pixels.contains(position)) return std::nullopt;
    const StageMarks marks(shown(), view);
    std::optional<ItemId> nearest;
    double least = 0;
    const auto consider = [&](ItemId item, double reach) {
        const QPointF offset = marks.ringOf(item) - position;
        const double squared = QPointF::dotProduct(offset, offset);
        if (squared <= reach * reach && (!nearest || squared <= least))
            std::tie(nearest, least) = std::pair(item, squared);
    };
    // What is drawn on top is found first.
    const Frame& frame = *shown().frame;
    for (const ItemId item : shown().ringed()) consider(item, marks.ringRadius() + 1);
    if (nearest) return nearest;
    for (const AlgorithmResult& result : frame.results)
        if (!shown().stage.only && !shown().stage.answerOnly)
            for (const ItemId item : result.items) consider(item, 6);
    if (nearest) return nearest;
    for (ItemId item = frame.chances.first; item < frame.step; ++item)
        if (frame.chances.levels[item - frame.chances.first] > 4) consider(item, 7);
    return nearest;
}

void StageView::wheelEvent(QWheelEvent* event) {
    zoomAt(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void StageView::mousePressEvent(QMouseEvent* event) {
    m_dragFrom = event->position();
    if (!shown() || event->button() != Qt::LeftButton) return;
    const Overlays overlays(shown(), viewport());
    m_grip = overlays.gripAt(m_dragFrom);
    if (m_grip) m_region = overlays.region()->box;
}

void StageView::mouseMoveEvent(QMouseEvent* event) {
    if (!shown()) return;
    const Overlays overlays(shown(), viewport());
    if (!event->buttons().testFlag(Qt::LeftButton)) {
        setCursor(overlays.gripAt(event->position()) ? Qt::SizeAllCursor : Qt::ArrowCursor);
        return ItemView::mouseMoveEvent(event);
    }
    const QPointF moved = event->position() - m_dragFrom;
    if (!m_dragging && moved.manhattanLength() < 4) return;
    m_dragging = true;
    m_dragFrom = event->position();
    setCursor(Qt::ClosedHandCursor);
    if (!m_grip) return look(viewport().panned(moved));
    m_region = overlays.moved(m_region, m_grip, moved);
    update();
    Q_EMIT regionDragged(m_region);
}

void StageView::keyPressEvent(QKeyEvent* event) {
    const QPointF by = event->key() == Qt::Key_Left    ? QPointF(-10, 0)
                       : event->key() == Qt::Key_Right ? QPointF(10, 0)
                       : event->key() == Qt::Key_Up    ? QPointF(0, -10)
                       : event->key() == Qt::Key_Down  ? QPointF(0, 10)
                                                       : QPointF();
    if (!shown() || by.isNull() || !event->modifiers().testFlag(Qt::ControlModifier))
        return ItemView::keyPressEvent(event);
    const Overlays overlays(shown(), viewport());
    if (!overlays.region()) return look(viewport().panned(-4 * by));
    const Qt::Edges others =
        event->modifiers().testFlag(Qt::ShiftModifier) ? Qt::Edges() : Qt::LeftEdge | Qt::BottomEdge;
    Q_EMIT regionDragged(overlays.moved(overlays.region()->box, others | Qt::RightEdge | Qt::TopEdge, by));
}

void StageView::mouseReleaseEvent(QMouseEvent* event) {
    unsetCursor();
    m_grip = {};
    if (!std::exchange(m_dragging, false)) ItemView::mouseReleaseEvent(event);
}

void StageView::mouseDoubleClickEvent(QMouseEvent* event) {
    m_dragFrom = event->position();
    fit();
}

} // namespace riffle
