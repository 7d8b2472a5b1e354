#include "widgets/stage/layer_painters.h"

#include "widgets/stage/ball_shapes.h"
#include "widgets/stage/globe.h"
#include "widgets/stage/layer_styles.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

template <class Kind, class Paint>
void forEach(const ViewState& shown, Paint paint) {
    for (const Layer* layer : shown.layers())
        if (const auto* content = std::get_if<Kind>(layer)) paint(*content);
}

std::optional<Tint> tintAt(const std::vector<Tint>& tints, std::size_t index) {
    return tints.empty() ? std::nullopt : std::optional(tints[index]);
}

/// The nearest place beside `at` that covers nothing taken, or else the nearest.
QRectF remarkBox(QPointF at, double width, const QRectF& room, const std::vector<QRectF>& taken) {
    const auto boxAt = [&](double right, double down) {
        return QRectF(std::max(room.left() + 2, std::min(at.x() + right, room.right() - width - 2)),
                      std::max(room.top() + 2, std::min(at.y() + down, room.bottom() - 20)), width, 18);
    };
    for (const double down : {-30, 12, -50, 32, -70, 52, -90, 72})
        for (const double right : {14.0, -14 - width})
            if (const QRectF box = boxAt(right, down);
                std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                return box;
    return boxAt(14, -30);
}

} // namespace

const Balls* shadowBalls(const ViewState& shown) {
    const Balls* first = nullptr;
    if (shown.projection->kind == Projection::Kind::Pca)
        forEach<Balls>(shown, [&](const Balls& balls) { first = first ? first : &balls; });
    return first;
}

QPointF LayerPainter::worldOf(ItemId item) const {
    const Projection::Point point = m_shown.projection->at(item);
    return {point.x, point.y};
}

void LayerPainter::clipToMap() const {
    if (m_shown.projection->kind == Projection::Kind::Map)
        m_painter.setClipRect(mapRect(m_viewport) & m_viewport.pixels);
}

void LayerPainter::paintUnion(const std::vector<std::pair<QPointF, double>>& balls, const QPen& pen) const {
    m_painter.strokePath(outerRim(*m_shown.projection, m_shown.plan->problem.metric, balls, m_viewport), pen);
}

void LayerPainter::paintLenses(const Lenses& layer) const {
    for (const Lenses::Lens& lens : layer.lenses) {
        const auto around = [&](ItemId item) {
            return ballShape(*m_shown.projection, Metric::L2, worldOf(item), lens.radius, m_viewport).area;
        };
        m_painter.fillPath(around(lens.one) & around(lens.other),
                           lensBrush(theme().colorOf(m_shown.entrant())));
    }
}

void LayerPainter::paintBaseline() const {
    const AlgorithmResult* baseline = m_shown.baselineOnStage();
    if (!baseline || !baseline->layer) return;
    QPen pen = baselinePen();
    pen.setWidthF(1);
    pen.setDashPattern({4, 4});
    m_painter.setPen(pen);
    std::vector<std::pair<QPointF, double>> cover;
    if (const auto* balls = std::get_if<Balls>(&*baseline->layer))
        for (const Balls::Ball& ball : balls->balls)
            cover.emplace_back(centreOf(ball, *m_shown.projection), ball.radius);
    paintUnion(cover, pen);
    if (const auto* links = std::get_if<Links>(&*baseline->layer))
        for (const auto& [from, to] : links->ends)
            for (const QPolygonF& way :
                 shortestWay(*m_shown.projection, worldOf(from), worldOf(to), m_viewport))
                m_painter.drawPolyline(way);
}

void LayerPainter::paintAreas(const BallAnimation& animation) const {
    const PainterScope scope(m_painter);
    clipToMap();
    forEach<Lenses>(m_shown, [&](const Lenses& layer) { paintLenses(layer); });
    paintBaseline();
    std::vector<std::pair<QPointF, double>> cover;
    for (const BallAnimation::Ball& ball : animation.balls()) {
        if (ball.style == Balls::Style::Outline) cover.emplace_back(ball.centre, ball.radius * ball.presence);
        if (ball.style == Balls::Style::Outline || ball.radius <= 0) continue;
        const QColor color = tinted(m_shown.entrant(), ball.tint);
        const BallShape shape = ballShape(*m_shown.projection, m_shown.plan->problem.metric, ball.centre,
                                          ball.radius, m_viewport);
        m_painter.setOpacity(ball.presence);
        // Shadows overlap where their balls do not, and filled they would drown the stage.
        if (m_shown.projection->kind != Projection::Kind::Pca)
            m_painter.fillPath(shape.area, ballBrush(ball.style, color));
        m_painter.strokePath(shape.rim, ballPen(ball.style, color));
    }
    m_painter.setOpacity(1);
    paintUnion(cover, ballPen(Balls::Style::Outline, theme().colorOf(m_shown.entrant())));
}

void LayerPainter::paintMembers(const Balls& layer) const {
    constexpr std::size_t most = 2'000; // the newest; more would slow the frame
    const Dataset& data = *m_shown.plan->data;
    const std::vector<ItemId> active = m_shown.plan->stream.activeItems(m_shown.frame->position());
    for (const ItemId item : std::span(active).last(std::min(most, active.size()))) {
        const Balls::Ball* holder = nullptr;
        double nearest = kNever;
        for (const Balls::Ball& ball : layer.balls) {
            const auto* at = std::get_if<ItemId>(&ball.center);
            const double length = distance(m_shown.plan->problem.metric, data.point(item),
                                           at ? data.point(*at) : std::get<std::vector<double>>(ball.center));
            if (length <= ball.radius && length < nearest)
                std::tie(holder, nearest) = std::pair(&ball, length);
        }
        if (holder)
            drawMark(m_painter, m_viewport.toPixel(worldOf(item)), Marks::Style::Shade,
                     tinted(m_shown.entrant(), tintOf(layer, *holder, *m_shown.projection)), 0.75);
    }
}

void LayerPainter::paintMarks() const {
    const PainterScope scope(m_painter);
    if (const Balls* shadows = shadowBalls(m_shown)) paintMembers(*shadows);
    clipToMap();
    forEach<Links>(m_shown, [&](const Links& layer) {
        for (std::size_t i = 0; i < layer.ends.size(); ++i)
            for (const QPolygonF& way : shortestWay(*m_shown.projection, worldOf(layer.ends[i].first),
                                                    worldOf(layer.ends[i].second), m_viewport))
                drawLink(m_painter, way, layer.style, tinted(m_shown.entrant(), tintAt(layer.tints, i)));
    });
    m_painter.setClipping(false);
    // Boxes and crosses single items out, so no crowd of dots may bury them.
    for (const bool onTop : {false, true})
        forEach<Marks>(m_shown, [&](const Marks& layer) {
            if (onTop != (layer.style == Marks::Style::Box || layer.style == Marks::Style::Cross)) return;
            for (std::size_t i = 0; i < layer.items.size(); ++i)
                drawMark(m_painter, m_viewport.toPixel(worldOf(layer.items[i])), layer.style,
                         tinted(m_shown.entrant(), tintAt(layer.tints, i)),
                         layer.strengths.empty() ? i + 1.0 : layer.strengths[i]);
        });
}

void LayerPainter::paintRemarks(double pulse, std::vector<QRectF> taken) const {
    if (!m_shown.isReadable()) return;
    const PainterScope scope(m_painter);
    forEach<Remarks>(m_shown, [&](const Remarks& layer) {
        for (const auto& [item, words] : layer.remarks) {
            const QPointF at = m_viewport.toPixel(worldOf(item));
            if (!m_viewport.pixels.contains(at)) continue;
            const QRectF box =
                remarkBox(at, textWidth(qs(words), TextStyle::Small) + 12, m_viewport.pixels, taken);
            taken.push_back(box);

            m_painter.setBrush(Qt::NoBrush);
            m_painter.setPen(QPen(withAlpha(theme().text, 1 - pulse), 2));
            m_painter.drawEllipse(at, 6 + 22 * pulse, 6 + 22 * pulse);
            m_painter.setPen(QPen(theme().text, 1));
            const QLineF leader(
                at, QPointF(std::clamp(at.x(), box.left() + 4, box.right() - 4), box.center().y()));
            // It starts clear of the number in the item's ring.
            if (leader.length() > 7) m_painter.drawLine(leader.pointAt(7 / leader.length()), leader.p2());
            fillRounded(m_painter, box, 5, theme().text);
            drawLabel(m_painter, box, qs(words), TextStyle::Small, theme().card, Qt::AlignHCenter);
        }
    });
}

} // namespace riffle
