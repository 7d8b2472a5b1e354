#pragma once

#include "core/algorithms/problem.h"
#include "core/objectives/catalog.h"
#include "core/stream/forgetting.h"
#include "core/stream/item_attributes.h"
#include "core/stream/parameters.h"

#include <functional>

namespace riffle {

class Stream;
struct Workload;

/// Names what an algorithm answers. core/questions has each question's type.
enum class QuestionId { Summary, Centers, Diameter, Ball, Estimate };

/// What an algorithm offers an estimator. All but Nothing are Sketches.
enum class SketchOutput {
    Nothing,
    UniformSample,
    BiasedSample,
    WeightedSample,
    Count,
    KeyCounts,
    OneStatistic
};

constexpr bool isSample(SketchOutput output) {
    return output == SketchOutput::UniformSample || output == SketchOutput::BiasedSample ||
           output == SketchOutput::WeightedSample;
}

/// What is known of a stream beforehand. It reaches an algorithm only as the default of a visible parameter.
struct StreamStats {
    std::size_t k = 1;
    Step items = 0;
    Clock clock = Clock::Items;
    /// On the stream's clock: an item's mean life (kNever if none ends), and the mean time between arrivals.
    double meanLife = kNever;
    double meanGap = 1;
    bool objectiveFixesLargestSingle = false;
    Metric metric = Metric::L2;
    /// The length is not known, and `items` is how many are in view.
    bool endless = false;
};

struct CatalogParameter {
    /// Also sees the values that were given, and the defaults of the parameters listed before it.
    using Derivation = std::function<ParameterValue(const StreamStats&, const Parameters&)>;

    ParameterSpec spec;
    std::variant<ParameterValue, Derivation> byDefault;
    /// Folded away in the form.
    bool advanced = false;
    /// Another parameter that says the same thing, so that only one of the two may be given.
    std::string excludes;
};

/// What an algorithm's paper proves, under the models of its scope.
struct Guarantee {
    using Factor = std::function<std::optional<double>(const Problem&, Model, const Parameters&)>;

    /// A share of the optimum, or a factor off it.
    std::string text;
    bool isOnlyClaimed = false;
    /// Set where the text depends on the setting.
    std::function<std::string(const Problem&, Model, const Parameters&)> textHere;
    /// The answer's value over the optimum's is no worse than this. Unset, or none, where no bound holds for
    /// every stream.
    Factor factor;
};

/// The experiments that an algorithm is made for.
struct AlgorithmScope {
    /// Under other models it runs and goes stale, unless it refuses them.
    std::vector<Model> models;
    bool refusesOtherModels = false;
    bool heedsBudgets = false;
    AttributeNeeds needs;
    /// Set where it does not suit all streams of its models. Says why, or returns an empty string.
    std::function<std::string(const Stream&)> objectionToStream;
    /// Set if it works towards that objective and no other.
    const ObjectiveEntry* onlyObjective = nullptr;

    bool isFor(Model model) const { return std::ranges::count(models, model) > 0; }
    bool allows(Model model) const { return !refusesOtherModels || isFor(model); }
};

/// The ways in which an algorithm disappoints under bad settings; see raceHints.
struct KnownPitfalls {
    /// If the first k rows each gain m/2, it answers with just those.
    bool takesFirstRowsAtHalfOfM = false;
    /// Set if a summary short of k means badly chosen parameters, and says how to choose better.
    std::function<std::string(const Parameters&)> whyShort;
};

/// What a sampler or counter can estimate.
struct SketchRole {
    /// A sampler's question is Summary, and becomes Estimate where the experiment names one.
    SketchOutput output = SketchOutput::Nothing;
    /// What a sketch whose question is Estimate estimates unless the experiment says; for OneStatistic, all
    /// that it can.
    std::string usualEstimate;
};

/// All that the window, the command line and the manual know of an algorithm.
struct CatalogEntry {
    std::string name;
    std::string title;
    std::string summary;
    std::string paper;
    QuestionId question = QuestionId::Summary;
    Guarantee guarantee;
    AlgorithmScope scope;
    SketchRole sketch;
    std::vector<CatalogParameter> parameters;
    /// Takes a value for every parameter. May throw UsageError for values that do not go together.
    std::function<std::unique_ptr<Algorithm>(const Problem&, const Parameters&)> make;
    /// See workload.h.
    std::function<MemoryNeed(const Workload&, const Parameters&)> memory;
    KnownPitfalls pitfalls;
    /// It answers by going over all that it has stored, so an answer is slow.
    bool isOffline = false;
    /// The heading under which it is listed. The catalog fills it in.
    std::string family;

    /// Whether it chooses a summary by the objective's gains.
    bool usesGains() const {
        return question == QuestionId::Summary && sketch.output == SketchOutput::Nothing;
    }
    /// Whether it can run under that objective.
    bool serves(const ObjectiveEntry* objective) const;
    /// Why it cannot run on this problem; empty if it can.
    std::string objectionTo(const Problem& problem, const Stream& stream) const;
    /// What it promises there, or an empty string.
    std::string guaranteeFor(const Problem& problem, Model model, const Parameters& values) const;
    /// Throws a UsageError that lists the parameters.
    const CatalogParameter& parameter(std::string_view key) const;
    /// Checks the given values and adds the defaults.
    Parameters complete(const Parameters& given, const StreamStats& stats) const;
};

/// The two above, for any owner of parameters.
const CatalogParameter& parameterNamed(std::string_view key, std::span<const CatalogParameter> parameters,
                                       std::string_view owner);
Parameters completed(const Parameters& given, std::span<const CatalogParameter> parameters,
                     std::string_view owner, const StreamStats& stats);

const std::vector<CatalogEntry>& catalog();
/// The entry for the user's own Python file. It has a name, but no place in the catalog.
const CatalogEntry& scriptEntry();
/// Throws a UsageError that lists the names.
const CatalogEntry& catalogEntry(std::string_view name);

} // namespace riffle
