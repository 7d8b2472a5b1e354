#include "app/sandbox/sandbox_presets.h"

namespace riffle {

Experiment SandboxPreset::on(const Source& source) const {
    Experiment experiment = settings;
    experiment.source = source;
    if (const Forgetting own = drawnExperiment(source).forgetting; modelOf(own) == Model::Expiry)
        experiment.forgetting = own;
    return experiment;
}

bool SandboxPreset::describes(const Experiment& experiment) const {
    return std::equal(settings.algorithms.begin(), settings.algorithms.end(), experiment.algorithms.begin(),
                      experiment.algorithms.end(),
                      [](const AlgorithmChoice& a, const AlgorithmChoice& b) { return a.name == b.name; });
}

std::vector<SandboxPreset> sandboxPresets(DrawnKind kind) {
    const auto summary = [kind](std::vector<AlgorithmChoice> algorithms, Forgetting forgetting = {}) {
        Experiment experiment{
            .forgetting = std::move(forgetting), .k = 3, .algorithms = std::move(algorithms)};
        if (kind == DrawnKind::Sets) return experiment;
        experiment.lengthScale = 4; // the usual one would change with every point
        experiment.noise = 0.01;    // so that a second point on one spot adds next to nothing
        return experiment;
    };
    const auto geometry = [&](const std::string& name) { return summary({{name, {}}}); };
    std::vector<SandboxPreset> presets{
        {"A sieve against Greedy",
         "SieveStreaming picks three items in one pass. Greedy, dashed, sees them all.",
         summary({{"sieve-streaming", {}}})},
        {"Fool Greedy", "Greedy never takes a pick back, so it too can miss the optimum.",
         summary({{"greedy", {}}})},
        {"Swapping", "Two algorithms that hold just three items, and swap only for a clear gain.",
         summary({{"preemption", {}}, {"independent-set", {}}})},
        {"Forgetting", "Give items lifetimes: PDCIT+ keeps up, and a sieve goes stale.",
         summary({{"pdcit+", {{"eps", 0.1}}}, {"sieve-streaming", {}}}, LifetimeColumn{kDrawnLifeColumn})},
    };
    if (kind == DrawnKind::Sets) return presets;
    presets.push_back({"k-center", "Cover the active points with three small balls.", geometry("k-center")});
    presets.push_back({"Diameter", "Find the two active points farthest apart.", geometry("diameter")});
    presets.push_back(
        {"Enclosing ball", "Put one small ball around the active points.", geometry("enclosing-ball")});
    return presets;
}

} // namespace riffle
