#include "core/estimators/stage_axes.h"

namespace riffle {

std::vector<Spot> StageAxes::spotsOf(const Stream& stream, std::span<const ItemId> items) const {
    std::vector<Spot> spots;
    spots.reserve(items.size());
    for (const ItemId item : items) {
        const std::array<double, 2> place = (*m_plane->placer)(stream.data(), item);
        spots.push_back({place[0], place[1]});
    }
    return spots;
}

Box StageAxes::box() const {
    const auto spotOf = [this](Projection::Point point) {
        return Spot{m_plane->originX + m_plane->unit * point.x, m_plane->originY + m_plane->unit * point.y};
    };
    return {spotOf(m_plane->low), spotOf(m_plane->high)};
}

double StageAxes::extent() const {
    const Box all = box();
    const double longer = std::max(all.high.x - all.low.x, all.high.y - all.low.y);
    return longer > 0 ? longer : 1;
}

std::vector<std::vector<Spot>> StageAxes::lineWhere(Spot normal, double offset) const {
    const double length = std::hypot(normal.x, normal.y);
    if (length == 0 || !std::isfinite(offset / length)) return {};
    const Spot unit{normal.x / length, normal.y / length};
    const Spot centre = box().centre();
    const double away = offset / length - unit.x * centre.x - unit.y * centre.y;
    const double reach = 2 * extent();
    if (std::abs(away) > reach) return {};
    const auto at = [&](double along) {
        return Spot{centre.x + away * unit.x - along * unit.y, centre.y + away * unit.y + along * unit.x};
    };
    return {{at(-reach), at(reach)}};
}

} // namespace riffle
