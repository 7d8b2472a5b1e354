#pragma once

#include "core/questions/problem_instance.h"

#include <functional>
#include <stop_token>

namespace riffle {

// The best possible answers on a small stream.

inline constexpr double kOptimumRounding = 1e-9;

/// There is no method for an estimate, for L1 balls in over two dimensions, and for balls over half the
/// globe.
enum class SearchEnd { Complete, TooLarge, NoMethod };

/// Unwinds a search that cannot be finished.
struct SearchGivenUp : std::exception {
    explicit SearchGivenUp(SearchEnd why) : end(why) {}
    SearchEnd end;
};

class WorkAllowance {
public:
    WorkAllowance(const ProblemInstance& instance, std::uint64_t work, std::stop_token stop)
        : m_left(double(work)), m_price(1 + double(instance.data->dimension()) / 16),
          m_stop(std::move(stop)) {}

    void spend(double work) {
        if (m_stop.stop_requested()) throw Cancelled();
        m_left -= work * m_price;
        if (m_left < 0) throw SearchGivenUp(SearchEnd::TooLarge);
    }

private:
    double m_left;
    double m_price;
    std::stop_token m_stop;
};

/// Gives the optimum at each step in turn, from 1. Throws SearchGivenUp or Cancelled.
using OptimumAt = std::function<double(Step)>;

/// The highest value of a summary within k and the budgets.
OptimumAt bestSummary(const ProblemInstance& instance, WorkAllowance& allowance);
/// The least radius with which so many centres, placed anywhere, cover the active points.
OptimumAt leastRadius(const ProblemInstance& instance, std::size_t centers, WorkAllowance& allowance);
OptimumAt longestDistance(const ProblemInstance& instance, WorkAllowance& allowance);

} // namespace riffle
