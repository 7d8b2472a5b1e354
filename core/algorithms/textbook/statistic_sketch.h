#pragma once

#include "core/algorithms/problem.h"
#include "core/stream/sketch.h"

namespace riffle {

/// A sketch that is built for one statistic, of the whole stream or of a window of items.
class StatisticSketch : public Sketch {
public:
    explicit StatisticSketch(const Problem& problem)
        : m_seed(problem.seed), m_window(problem.window.value_or(kNever)) {}

protected:
    /// A normal error passes so many standard errors 3 times in 1,000.
    static constexpr double kStandardErrors = 3;

    std::uint64_t seed() const { return m_seed; }
    std::uint64_t arrivals() const { return m_arrivals; }
    bool hasWindow() const { return m_window < kNever; }
    double active() const { return std::min(double(m_arrivals), std::ceil(m_window)); }

private:
    virtual void take(const Item& item) = 0;
    virtual Figure statistic() const = 0;

    void add(const Item& item) final {
        ++m_arrivals;
        take(item);
    }
    Evidence evidenceAt(Moment /*at*/) const final {
        return {.count = {active(), {active(), active()}}, .statistic = statistic()};
    }

    std::uint64_t m_seed;
    double m_window;
    std::uint64_t m_arrivals = 0;
};

} // namespace riffle
