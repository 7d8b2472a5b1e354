#pragma once

#include "core/browse/view_state.h"

#include <QPointF>

namespace riffle {

/// Lets a scene's balls grow in, change size and fade out. A ball is known by its layer and its centre's
/// item.
class BallAnimation {
public:
    struct Ball {
        Balls::Style style = Balls::Style::Filled;
        std::optional<Tint> tint;
        /// The centre, in the projection's coordinates.
        QPointF centre;
        double radius = 0;
        /// From 0 (unseen) to 1.
        double presence = 0;
    };

    void setLayers(std::span<const Layer* const> layers, const Projection& projection);
    void advance(double seconds);
    void clear() { m_balls.clear(); }

    bool running() const;
    /// The balls as they are now, large ones first so that small ones stay in sight.
    std::vector<Ball> balls() const;

private:
    struct Moving {
        Ball now;
        QPointF centre;
        double radius = 0;
        bool inScene = true;
        double secondsLeft = 0;
    };

    std::map<std::pair<std::string, std::optional<ItemId>>, Moving> m_balls;
};

QPointF centreOf(const Balls::Ball& ball, const Projection& projection);
/// Under PCA each filled ball has its own, so that its true members can be told by colour.
std::optional<Tint> tintOf(const Balls& layer, const Balls::Ball& ball, const Projection& projection);

} // namespace riffle
