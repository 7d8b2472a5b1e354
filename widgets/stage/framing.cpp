#include "widgets/stage/framing.h"

#include "widgets/stage/backdrop.h"
#include "widgets/stage/ball_animation.h"
#include "widgets/stage/ball_shapes.h"

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

QRectF grownBy(const QRectF& box, double share) {
    return box.adjusted(-share * box.width(), -share * box.height(), share * box.width(),
                        share * box.height());
}

QRectF extentOfLiveItems(const ViewState& shown, const QRectF& whole) {
    constexpr std::size_t mostLookedAt = 4'000;
    constexpr int faintest = 12;
    QPolygonF places;
    const auto add = [&](ItemId item) {
        const Projection::Point point = shown.projection->at(item);
        places << QPointF(std::clamp<double>(point.x, whole.left(), whole.right()),
                          std::clamp<double>(point.y, whole.top(), whole.bottom()));
    };
    const Chances& chances = shown.frame->chances;
    for (std::size_t i = 0; i < chances.levels.size(); i += chances.levels.size() / mostLookedAt + 1)
        if (chances.levels[i] >= faintest) add(chances.first + static_cast<ItemId>(i));
    for (const ItemId item : shown.answer()) add(item);
    if (places.empty()) return whole;
    // A few points close together must not fill the stage.
    QRectF box = places.boundingRect();
    const QPointF centre = box.center();
    box.setSize(box.size().expandedTo(whole.size() / 4));
    box.moveCenter(centre);
    return box;
}

} // namespace

QRectF liveExtent(const ViewState& shown) {
    const QRectF whole = extentOf(*shown.projection);
    const Plan& plan = *shown.plan;
    if (plan.experiment.source.kind == Source::Kind::Drawn || shown.stage.answerOnly ||
        shown.question()->estimates)
        return whole;
    QRectF box = plan.stream.model() == Model::None ? whole : extentOfLiveItems(shown, whole);
    const QRectF widest = grownBy(box, 0.3);
    const Viewport view = Viewport::fitting(widest, {0, 0, 500, 500}, 0);
    for (const Layer* layer : shown.layers()) {
        const auto* balls = std::get_if<Balls>(layer);
        if (!balls) continue;
        for (const Balls::Ball& ball : balls->balls) {
            const QRectF rim = ballShape(*shown.projection, plan.problem.metric,
                                         centreOf(ball, *shown.projection), ball.radius, view)
                                   .rim.controlPointRect();
            box |= QRectF(view.toWorld(rim.bottomLeft()), view.toWorld(rim.topRight())) & widest;
        }
    }
    return box;
}

void Framing::follow(const QRectF& live, bool mayCloseIn) {
    const bool holds = m_target.isValid() && grownBy(m_target, 0.01).contains(live);
    const bool fits = live.width() > 0.75 * m_target.width() && live.height() > 0.75 * m_target.height();
    if (!m_target.isValid())
        m_target = live;
    else if (mayCloseIn && !(holds && fits))
        m_target = grownBy(live, 0.04);
    else if (!holds)
        m_target |= grownBy(live, 0.1);
    if (!m_box.isValid()) finish();
}

void Framing::advance(double seconds) {
    const double share = 1 - std::exp(-seconds / 0.2);
    m_box = {m_box.topLeft() + share * (m_target.topLeft() - m_box.topLeft()),
             m_box.bottomRight() + share * (m_target.bottomRight() - m_box.bottomRight())};
    const double left = (m_target.topLeft() - m_box.topLeft()).manhattanLength() +
                        (m_target.bottomRight() - m_box.bottomRight()).manhattanLength();
    if (left < 0.003 * (m_target.width() + m_target.height())) finish();
}

} // namespace riffle
