#pragma once

#include "core/algorithms/offline.h"

namespace riffle {

/// Greedy that looks at a random (n/k) ln(1/eps) items a round: Mirzasoleiman, Badanidiyuru, Karbasi, Vondrák
/// and Krause, "Lazier Than Lazy Greedy", 2015. Reaches 1 - 1/e - eps of the optimum in expectation. Runs
/// afresh over all live items at each query. A round whose sample gains nothing adds nothing.
class StochasticGreedy final : public OfflineAlgorithm<StochasticGreedy> {
public:
    StochasticGreedy(Problem problem, double eps) : OfflineAlgorithm(std::move(problem)), m_eps(eps) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;

private:
    struct Run {
        SetPtr set;
        std::uint64_t oracleCalls = 0;
        /// For each member, the sample that it won.
        std::vector<std::vector<ItemId>> samples;
    };

    Run run(Tracer tracer = {}) const;
    static void traceRest(Tracer tracer, const Run& run, std::vector<const Item*> rest);

    double m_eps;
};

} // namespace riffle
