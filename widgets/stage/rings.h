#pragma once

#include "core/data/ids.h"

#include <QRectF>

#include <map>
#include <span>
#include <vector>

namespace riffle {

/// How far each summary ring has grown in or faded out. Runs on elapsed time, so at any frame rate.
class RingAnimation {
public:
    static constexpr double kSeconds = 0.25;

    struct Ring {
        /// From 0 (unseen) to 1.
        double presence = 0;
        bool inSummary = true;
    };

    void setSummary(std::span<const ItemId> items);
    void advance(double seconds);
    void finish() { advance(kSeconds); }
    void clear() { m_rings.clear(); }

    bool running() const;
    const std::map<ItemId, Ring>& rings() const { return m_rings; }

private:
    std::map<ItemId, Ring> m_rings;
};

/// Where to draw rings so that each number can be read: on its item, or else at the nearest free spot around
/// it. One that finds no spot within a few rings' distance stays on its item. None is moved over the edge of
/// `room`, if that is given.
std::vector<QPointF> spreadRings(const std::vector<QPointF>& items, double radius, const QRectF& room = {});

} // namespace riffle
