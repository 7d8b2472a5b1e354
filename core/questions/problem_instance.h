#pragma once

#include "core/estimators/estimator.h"
#include "core/stream/stream.h"

namespace riffle {

/// What an experiment estimates, with every default settled.
struct Estimand {
    const EstimatorEntry* entry = nullptr;
    Parameters parameters;
    std::shared_ptr<const Estimator> estimator;
    Box region;
    std::size_t peakActive = 0;
};

/// A problem together with its stream: all that it takes to score an answer.
struct ProblemInstance {
    DatasetPtr data;
    Stream stream;
    ObjectiveChoice objective;
    Problem problem;
    std::optional<Estimand> estimand;

    /// Whether summaries are of typical or unusual rows, and so scored on the rows that are alive.
    bool comparesRows() const { return objective.kind->comparesRows; }
    /// How much the item counts in a summary, beside its chance.
    float weightOf(ItemId item) const {
        return problem.weighsItems ? static_cast<float>(stream.attributes().weight(item)) : 1;
    }

    /// The items with their chances to count then.
    std::vector<UncertainItem> uncertainAt(std::span<const ItemId> items, Position position) const {
        std::vector<UncertainItem> uncertain;
        uncertain.reserve(items.size());
        for (const ItemId item : items)
            uncertain.push_back({stream.held(item), stream.chance(item, stream.now(position))});
        return uncertain;
    }
};

} // namespace riffle
