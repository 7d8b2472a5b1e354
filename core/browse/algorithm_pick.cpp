#include "core/browse/algorithm_pick.h"

#include "core/experiment/objective_choice.h"

#include <utility>

namespace riffle {

AlgorithmPick pickAlgorithm(const Experiment& experiment) {
    if (!experiment.budgets.empty()) return {usualAlgorithm(experiment), "it keeps to budgets"};
    if (experiment.objective == &kExemplar)
        return {usualAlgorithm(experiment), "it finds the groups in one pass"};
    if (experiment.objective == &kOutlier) return {usualAlgorithm(experiment), "it finds them in one pass"};
    switch (modelOf(experiment.forgetting)) {
    case Model::None: return {{"pdcit+"}, "it weighs every item in one pass"};
    case Model::Decay: return {{"pdcit+"}, "it lets old items fade"};
    case Model::Window:
    case Model::Expiry: break;
    }
    return {{"pdcit+"}, "it replaces items as they expire"};
}

Experiment withPickedAlgorithm(Experiment experiment) {
    if (std::exchange(experiment.estimate, std::nullopt)) experiment.k.reset();
    experiment.ahead = {};
    experiment.objective = statedObjective(experiment);
    experiment.algorithms = {pickAlgorithm(experiment).choice};
    experiment.baseline = true;
    return experiment;
}

Experiment forBrowsing(Experiment experiment) {
    experiment.centers.reset();
    if (experiment.budgets.empty()) experiment = withObjective(std::move(experiment), &kExemplar);
    return withPickedAlgorithm(std::move(experiment));
}

Experiment forBrowsingWhole(Experiment experiment) {
    experiment.forgetting = NoForgetting{};
    return forBrowsing(std::move(experiment));
}

} // namespace riffle
