#pragma once

#include "core/algorithms/sieves/sieve_bank.h"

#include <array>

namespace riffle {

/// Salsa: Norouzi-Fard, Tarnawski, Mitrović, Zandieh, Mousavifar and Svensson, "Beyond 1/2-Approximation for
/// Submodular Maximization on Massive Data Streams", 2018. Three sets for each guess v of the optimum, with
/// bars q v / k whose q changes part way through a stream of known length. O(k log(k) / eps) items. Reaches
/// 1/2 - eps, and a hair over 1/2 in random order, with the constants of the proof; those used in practice do
/// better, but promise only 0.45 - eps in every order.
class Salsa final : public CopyableAlgorithm<Salsa, SieveBank> {
public:
    enum class Constants { Practice, Proof };

    Salsa(const Problem& problem, Settings settings, std::size_t streamLength, Constants constants);

    Scene describe(const Focus& focus) const override;

private:
    struct Rule {
        const char* name;
        double early;
        double late;
        /// The share of the stream that is early.
        double switchAt;
    };

    /// Whether the present item is the first to meet the rule's late bar.
    bool switches(const Rule& rule) const;

    Bounds livePoints() const override;
    double barFor(const Sieve& sieve) const override;
    std::string laneName(std::size_t lane) const override;
    bool barsMove() const override;
    void traceBars() const override;

    std::size_t m_streamLength;
    std::array<Rule, 3> m_rules;
};

} // namespace riffle
