#include "algorithm_pick.h"

#include <utility>

namespace riffle {

AlgorithmPick pickAlgorithm(const Experiment& experiment) {
    if (!experiment.budgets.empty()) return {usualAlgorithm(experiment), "it keeps to budgets"};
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
    experiment.algorithms = {pickAlgorithm(experiment).choice};
    experiment.baseline = true;
    return experiment;
}

} // namespace riffle
