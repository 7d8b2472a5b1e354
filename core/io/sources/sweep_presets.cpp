#include "core/io/sources/sweep_presets.h"

#include "core/base/name_suggestions.h"
#include "core/io/sources/demos.h"

namespace riffle {
namespace {

using PresetWords = std::initializer_list<std::string_view>;

Sweep presetSweep(Experiment experiment, PresetWords algorithms, PresetWords axes, std::size_t seeds,
                  std::optional<Position> stop) {
    experiment.algorithms.clear();
    for (const std::string_view text : algorithms)
        experiment.algorithms.push_back(parseAlgorithmChoice(text));
    Sweep sweep{.experiment = std::move(experiment), .seeds = seeds, .stop = stop};
    for (const std::string_view text : axes) sweep.axes.push_back(parseSweepAxis(text));
    return sweep;
}

/// Coverage of ten items' tags or words, as in the experiments on decay.
Experiment fadingSets(std::string_view demo, double rate) {
    Experiment experiment = demoNamed(demo).experiment;
    experiment.forgetting = Decay{rate};
    experiment.k = 10;
    return experiment;
}

/// ThreeSieves assumes a stream without drift, and a shuffle gives the seeds something to change. The batch
/// protocol has one answer, at the end.
Sweep digitBatches(PresetWords algorithms, PresetWords axes) {
    Sweep sweep = presetSweep(demoNamed("sieves").experiment, algorithms, axes, 3, std::nullopt);
    sweep.experiment.roles.order = Order::Shuffled;
    sweep.alongTheStream = false;
    return sweep;
}

} // namespace

const std::vector<SweepPreset>& sweepPresets() {
    static const std::vector<SweepPreset> all{
        {"window-decay", "Window size against decay",
         "Greedy on the last W sentences, scored under decay p. The best W moves with p, and PDCIT+ needs "
         "none.",
         presetSweep(fadingSets("speeches", 0.97), {"window-greedy", "pdcit+:refine=false"},
                     {"W=5,10,15,30,100", "decay=0.9,0.97,0.99"}, 2, 500),
         Measure::CallsEveryStep},
        {"pdcit", "PDCIT against PDCIT+ over p",
         "Both as published, with lifetimes cut at 100. PDCIT+ keeps a few of PDCIT's instances.",
         presetSweep(fadingSets("speeches", 0.97), {"pdcit:L=100,tick=1", "pdcit+:refine=false,L=100"},
                     {"decay=0.8,0.9,0.95,0.97"}, 2, 500)},
        {"pdcit-greedy", "PDCIT+ against Greedy over p",
         "The slower items fade, the more Greedy has to look through at every step.",
         presetSweep(fadingSets("topics", 0.999), {"pdcit+:refine=false", "biased-reservoir"},
                     {"decay=0.99,0.997,0.999"}, 2, 5'000),
         Measure::CallsEveryStep},
        {"eps", "ε against quality and cost: PDCIT+",
         "A coarser ladder makes fewer oracle calls. Refining the answer wins back most of what it loses.",
         presetSweep(fadingSets("speeches", 0.99), {"pdcit+:refine=false", "pdcit+"},
                     {"eps=0.1,0.2,0.3,0.5,0.8"}, 2, 800),
         Measure::CallsEveryStep},
        {"eps-sieves", "ε against quality and cost: sieves",
         "Three algorithms that keep a sieve for each guess, in one pass over shuffled digits.",
         digitBatches({"sieve-streaming", "sieve-streaming++", "salsa"}, {"eps=0.005,0.01,0.05,0.1"})},
        {"three-sieves", "ThreeSieves over ε and T",
         "Twenty of the shuffled digits, in at most twenty passes. A small ε with a long patience leaves the "
         "summary short.",
         digitBatches({"three-sieves:passes=20"}, {"eps=0.001,0.005,0.01,0.05,0.1", "T=500,1000,2500,5000"})},
        {"three-sieves-k", "ThreeSieves over k",
         "Against the many-sieve algorithms and a random sample, on shuffled digits, with passes until the "
         "summary is full.",
         digitBatches({"three-sieves:eps=0.05,T=1000,passes=50", "sieve-streaming:eps=0.05,passes=50",
                       "sieve-streaming++:eps=0.05,passes=50", "salsa:eps=0.05,passes=50", "reservoir"},
                      {"k=5,10,20,50"})},
        {"knap-window", "KnapWindow against its baselines",
         "Sentences within a length and a count, as the window grows. The baseline is CostEffectGreedy.",
         presetSweep(demoNamed("budgets").experiment,
                     {"knap-window:refine=false", "knap-window", "str", "random"},
                     {"window=500,1000,2000,4000"}, 2, std::nullopt),
         Measure::CallsEveryStep},
    };
    return all;
}

const SweepPreset& sweepPresetNamed(std::string_view name) {
    return entryNamed(sweepPresets(), &SweepPreset::name, "ready sweep", name);
}

} // namespace riffle
