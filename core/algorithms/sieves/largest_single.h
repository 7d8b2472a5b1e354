#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// m, the largest value of one item: given beforehand, or the largest seen so far.
class LargestSingle {
public:
    LargestSingle(const Problem& problem, std::optional<double> known)
        : m_empty(problem.emptyPlainSet()), m_value(known.value_or(0)), m_online(!known) {}

    double value() const { return m_value; }
    bool online() const { return m_online; }

    /// Whether the item raised m. Costs an oracle call if online().
    bool observe(const Item& item) {
        const double single = m_online ? m_empty->gain(item, plainMask()) : 0;
        if (single <= m_value) return false;
        m_value = single;
        return true;
    }

private:
    SetPtr m_empty;
    double m_value;
    bool m_online;
};

} // namespace riffle
