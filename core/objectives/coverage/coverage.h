#pragma once

#include "core/objectives/objective.h"

namespace riffle {

/// f(S) = the total weight of the distinct tags in S.
class Coverage final : public Objective {
public:
    /// With no more samples than this, a set is about half the size.
    static constexpr std::size_t kFewSamples = 32;

    /// One weight, zero or more, for each tag; with none, every tag weighs 1.
    explicit Coverage(std::vector<double> weights = {})
        : m_weights(std::make_shared<const std::vector<double>>(std::move(weights))) {}

    SetPtr emptySet(std::size_t samples) const override;
    /// Exact at any size: the sum over tags of the weight times the chance that some item holding the tag
    /// counts.
    double expected(std::span<const UncertainItem> items, std::uint64_t seed) const override;

private:
    std::shared_ptr<const std::vector<double>> m_weights;
};

/// For each tag of the items, ascending, the chance that at least one item holding it counts.
std::vector<std::pair<TagId, double>> tagChances(std::span<const UncertainItem> items);

} // namespace riffle
