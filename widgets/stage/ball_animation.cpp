#include "widgets/stage/ball_animation.h"

#include "widgets/stage/rings.h"

namespace riffle {

QPointF centreOf(const Balls::Ball& ball, const Projection& projection) {
    const auto* item = std::get_if<ItemId>(&ball.center);
    const Projection::Point point =
        item ? projection.at(*item) : projection.pointFor(std::get<std::vector<double>>(ball.center));
    return {point.x, point.y};
}

std::optional<Tint> tintOf(const Balls& layer, const Balls::Ball& ball, const Projection& projection) {
    if (projection.kind != Projection::Kind::Pca || layer.style != Balls::Style::Filled) return ball.tint;
    return &ball - layer.balls.data();
}

void BallAnimation::setLayers(std::span<const Layer* const> layers, const Projection& projection) {
    for (auto& [key, moving] : m_balls) moving.inScene = false;
    for (const Layer* layer : layers) {
        const auto* balls = std::get_if<Balls>(layer);
        if (!balls) continue;
        for (const Balls::Ball& ball : balls->balls) {
            const auto* item = std::get_if<ItemId>(&ball.center);
            const QPointF centre = centreOf(ball, projection);
            // Like a ring, a ball shows from its first frame, because at speed many last only a few.
            const Moving fresh{{.centre = centre, .radius = 0.6 * ball.radius, .presence = 0.4}, centre, -1};
            Moving& moving =
                m_balls.try_emplace({balls->name, item ? std::optional(*item) : std::nullopt}, fresh)
                    .first->second;
            if (moving.radius != ball.radius || moving.centre != centre || moving.now.presence < 1)
                if (moving.secondsLeft == 0) moving.secondsLeft = RingAnimation::kSeconds;
            if (projection.kind == Projection::Kind::Map)
                moving.now.centre = centre; // a glide would cross the map
            moving.now.style = balls->style;
            moving.now.tint = tintOf(*balls, ball, projection);
            moving.centre = centre;
            moving.radius = ball.radius;
            moving.inScene = true;
        }
    }
}

void BallAnimation::advance(double seconds) {
    for (auto& [key, moving] : m_balls) {
        Ball& now = moving.now;
        if (!moving.inScene) {
            now.presence -= seconds / RingAnimation::kSeconds;
            continue;
        }
        const double left = moving.secondsLeft > seconds ? 1 - seconds / moving.secondsLeft : 0;
        const double eased = left * left;
        moving.secondsLeft *= left;
        now.radius = moving.radius + eased * (now.radius - moving.radius);
        now.centre = moving.centre + eased * (now.centre - moving.centre);
        now.presence = 1 - eased * (1 - now.presence);
    }
    std::erase_if(m_balls, [](const auto& entry) { return entry.second.now.presence <= 0; });
}

bool BallAnimation::running() const {
    return std::ranges::any_of(
        m_balls, [](const auto& entry) { return !entry.second.inScene || entry.second.secondsLeft > 0; });
}

std::vector<BallAnimation::Ball> BallAnimation::balls() const {
    std::vector<Ball> balls;
    for (const auto& [key, moving] : m_balls) balls.push_back(moving.now);
    std::stable_sort(balls.begin(), balls.end(),
                     [](const Ball& a, const Ball& b) { return a.radius > b.radius; });
    return balls;
}

} // namespace riffle
