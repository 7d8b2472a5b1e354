#pragma once

#include "core/objectives/kernel.h"

#include <memory>
#include <optional>
#include <vector>

// The insertion-only algorithms under log-det, as their papers' pseudocode has them, with an incremental
// Cholesky factor for each set. They share only the kernel with the real ones.
namespace riffle::testing {

struct SieveCase {
    std::vector<const Item*> items;
    Kernel kernel;
    std::size_t k = 1;
    double eps = 0.1;
    double noise = 1;
    /// Else m is known.
    bool findsM = false;

    double largestSingle() const;
};

struct SieveOutcome {
    std::vector<ItemId> items;
    std::uint64_t oracleCalls = 0;
    bool operator==(const SieveOutcome&) const = default;
};

enum class SieveVariant { Streaming, PlusPlus, Salsa };

/// Salsa has the constants used in practice.
SieveOutcome referenceSieves(const SieveCase& input, SieveVariant variant);
/// Every gain in every round.
SieveOutcome referenceGreedy(const SieveCase& input);
SieveOutcome referenceLazyGreedy(const SieveCase& input);

/// The real ones, on the same input.
SieveOutcome actualSieves(const SieveCase& input, SieveVariant variant);
SieveOutcome actualLazyGreedy(const SieveCase& input);

/// Independent standard normal points.
class NormalItems {
public:
    NormalItems(std::size_t count, std::size_t features, std::uint64_t seed);

    /// With a length scale of so many times the root-mean-square distance.
    SieveCase sieveCase(std::size_t k, double eps, double width = 2) const;

private:
    std::size_t m_features;
    std::vector<double> m_numbers;
    std::vector<Item> m_items;
};

} // namespace riffle::testing
