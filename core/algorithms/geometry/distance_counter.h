#pragma once

#include "core/data/distance.h"
#include "core/stream/item.h"

namespace riffle {

/// When an item of a stream without decay stops being active.
inline Moment expiryOf(const Item& item) {
    return item.deaths[0];
}

/// Measures distances, and counts them: one is this family's oracle call.
class DistanceCounter {
public:
    explicit DistanceCounter(Metric metric) : m_metric(metric) {}

    double operator()(const Item& a, const Item& b) { return (*this)(a.point, b.point); }
    double operator()(std::span<const double> a, std::span<const double> b) {
        ++m_count;
        return distance(m_metric, a, b);
    }
    /// For distances that were known already, but that the pseudocode would measure.
    void charge(std::uint64_t distances) { m_count += distances; }

    Metric metric() const { return m_metric; }
    std::uint64_t count() const { return m_count; }

private:
    Metric m_metric;
    std::uint64_t m_count = 0;
};

} // namespace riffle
