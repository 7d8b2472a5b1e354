#pragma once

#include "core/algorithms/sieves/sieve_bank.h"

namespace riffle {

/// The gain that keeps a set on course to half of the guess v.
inline double barTowardsHalf(double guess, const CandidateSet& set, std::size_t k) {
    return (guess / 2 - set.value()) / (k - set.size());
}

/// SieveStreaming: Badanidiyuru, Mirzasoleiman, Karbasi and Krause, "Streaming Submodular Maximization:
/// Massive Data Summarization on the Fly", 2014. A set for each guess of the optimum; reaches 1/2 - eps of it
/// with O(k log(k) / eps) items.
class SieveStreaming final : public CopyableAlgorithm<SieveStreaming, SieveBank> {
public:
    SieveStreaming(const Problem& problem, Settings settings) : CopyableAlgorithm(problem, settings, 1) {}

    Scene describe(const Focus& focus) const override;

private:
    Bounds livePoints() const override { return {m().value(), (m().online() ? 2 : 1) * k() * m().value()}; }
    double barFor(const Sieve& sieve) const override { return barTowardsHalf(sieve.point, *sieve.set, k()); }
};

/// SieveStreaming++: Kazemi, Mitrovic, Zadimoghaddam, Lattanzi and Karbasi, "Submodular Streaming in All Its
/// Glory", 2019. A set for each fixed bar, dropping the bars that the best value so far rules out; reaches
/// 1/2 - eps of the optimum with O(k / eps) items.
class SieveStreamingPlusPlus final : public CopyableAlgorithm<SieveStreamingPlusPlus, SieveBank> {
public:
    SieveStreamingPlusPlus(const Problem& problem, Settings settings)
        : CopyableAlgorithm(problem, settings, 1) {}

    Scene describe(const Focus& focus) const override;

private:
    double floorAt(double value) const { return std::max(value, m().value()) / (2 * k()) / (1 + eps()); }
    Bounds livePoints() const override { return {floorAt(best().value()), m().value()}; }
    double barFor(const Sieve& sieve) const override { return sieve.point; }
    std::string_view symbol() const override { return "t"; }
};

} // namespace riffle
