#pragma once

#include "core/stream/trace.h"

#include <array>

namespace riffle {

/// How one item fared on the rungs of a ladder, gathered so that rungs which fare alike make one decision.
class TrialLog {
public:
    /// TooHigh: the bar exceeds the item's value alone, which then stands for its gain.
    enum class Verdict { Full, Joins, FallsShort, TooHigh };

    /// `point` is the rung's guess or threshold. Those of one verdict must come in ascending order.
    void note(Verdict verdict, double point, double gain = 0, double bar = 0);

    /// Under the labels `full`, `join` and `pass`. `symbol` names the points; `where` may name the ladder.
    void tell(Tracer tracer, ItemId item, std::string_view symbol, std::string_view where = {}) const;

private:
    struct Group {
        std::size_t count = 0;
        double lowest = 0;
        double highest = 0;
        /// The example: the highest rung that took the item, or the nearest miss.
        double point = 0;
        double gain = 0;
        double bar = 0;
    };

    const Group& group(Verdict verdict) const { return m_groups[static_cast<std::size_t>(verdict)]; }

    std::array<Group, 4> m_groups;
};

} // namespace riffle
