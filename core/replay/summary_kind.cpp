#include "summary_kind.h"

#include "catalog.h"

namespace riffle {

std::span<const SummaryKind> summaryKinds() {
    static constexpr std::array kinds{
        SummaryKind{"typical", ObjectiveKind::Exemplar,
                    "One row for each of the main groups: what is in the file."},
        SummaryKind{"unusual", ObjectiveKind::Outlier,
                    "The rows that lie farthest from the typical ones, each of a different sort."},
        SummaryKind{"diverse", ObjectiveKind::LogDet,
                    "Rows as unlike each other as can be, however rare each is."},
        SummaryKind{"broad", ObjectiveKind::Coverage,
                    "Rows that together hold the most different words or tags."},
    };
    return kinds;
}

const SummaryKind* summaryKindOf(ObjectiveKind objective) {
    const auto kind = std::ranges::find(summaryKinds(), objective, &SummaryKind::objective);
    return kind == summaryKinds().end() ? nullptr : &*kind;
}

Experiment withObjective(Experiment experiment, ObjectiveKind objective) {
    if (experiment.algorithms == std::vector{usualAlgorithm(experiment)}) experiment.algorithms.clear();
    // Each objective has a usual length scale of its own.
    if (experiment.objective &&
        (experiment.objective == ObjectiveKind::Facility) != (objective == ObjectiveKind::Facility))
        experiment.lengthScale.reset();
    experiment.objective = objective;
    std::erase_if(experiment.algorithms, [&](const AlgorithmChoice& choice) {
        return !catalogEntry(choice.name).serves(objective);
    });
    const AlgorithmChoice usual = usualAlgorithm(experiment);
    const bool isMadeForIt = catalogEntry(usual.name).onlyObjective.has_value();
    if (experiment.algorithms.empty() ||
        (isMadeForIt && std::ranges::count(experiment.algorithms, usual.name, &AlgorithmChoice::name) == 0))
        experiment.algorithms.insert(experiment.algorithms.begin(), usual);
    return experiment;
}

} // namespace riffle
