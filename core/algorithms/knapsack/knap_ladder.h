#pragma once

#include "core/algorithms/knapsack_usage.h"
#include "core/algorithms/power_grid.h"
#include "core/algorithms/problem.h"
#include "core/algorithms/trial_log.h"

namespace riffle {

/// An item with the figures that every ladder asks of it, worked out once.
struct PricedItem {
    PricedItem(HeldItem held, const CandidateSet& empty);

    HeldItem item;
    /// The item's value alone.
    double single;
    double highest;
    /// That value over its lowest cost.
    double density;
    /// No cost is over its budget.
    bool affordable;
};

/// The state of KnapStream: a set for each guess phi of the optimum, which takes an item that fits if it
/// gains at least `factor` phi times its highest cost. A copy shares the sets.
class KnapLadder {
public:
    KnapLadder(const Problem& problem, double eps, double factor);

    /// KnapStream's factor, and STR's.
    static double knapStreamFactor(const Problem& problem) { return 1.0 / (1 + problem.knapsacks.size()); }
    static double strFactor(const Problem& problem) { return 2.0 / (1 + 2 * problem.knapsacks.size()); }

    struct Outcome {
        std::uint64_t oracleCalls = 0;
        std::uint32_t rungsDropped = 0;
        bool regridded = false;
        bool bestSingle = false;
        bool joined = false;
    };

    Outcome feed(const PricedItem& priced, TrialLog* log = nullptr);
    /// What the item just fed did. Only when words are wanted.
    void tell(Tracer tracer, const PricedItem& priced, const Outcome& outcome, const TrialLog& log,
              std::string_view where = {}) const;

    /// The best of the sets and the best single item.
    SetPtr best() const;
    void collectSets(std::vector<const CandidateSet*>& sets) const;
    std::size_t bytes() const { return sizeof(*this) + m_rungs.size() * sizeof(Rung); }
    Ladder describe(std::string title) const;

private:
    struct Rung {
        int exponent = 0;
        double guess = 0;
        SetPtr set;
        KnapsackUsage load;
    };

    /// Returns how many rungs it dropped.
    std::uint32_t regrid(double low, double high);
    void sortRungs(std::size_t knapsacks);
    /// Whether a set took the item.
    bool offer(const PricedItem& priced, TrialLog* log);

    PowerGrid m_grid;
    double m_factor;
    std::size_t m_largestSize;
    SetPtr m_empty;
    SetPtr m_bestSingle;
    /// The highest of any item so far.
    double m_density = 0;
    /// Ascending.
    std::vector<Rung> m_rungs;

    /// Each knapsack's lowest and highest cost so far. They sort the rungs into the full, which need no look;
    /// the roomy, which any item fits; and the tight.
    std::array<double, Costs::kMostBudgets + 1> m_cheapest{};
    std::array<double, Costs::kMostBudgets + 1> m_dearest{};
    std::vector<KnapsackUsage> m_tight;

    /// The rungs that are not full, ascending.
    std::vector<std::uint32_t> m_open;
};

struct KnapAnswer {
    SetPtr set;
    std::uint64_t oracleCalls = 0;
    bool refined = false;
};

/// Our refinement: CostEffectGreedy over the items that the candidate sets hold, if that beats the paper's
/// answer.
KnapAnswer refineAnswer(KnapAnswer paper, const SetFootprint& stored, const Problem& problem, Tracer tracer);

/// "The answer holds 7 items, from the ladder."
std::string answerNote(const KnapAnswer& answer);

} // namespace riffle
