#pragma once

#include "ids.h"

#include <map>
#include <span>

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

} // namespace riffle
