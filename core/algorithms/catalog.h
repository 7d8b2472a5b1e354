#pragma once

#include "facts.h"
#include "forgetting.h"
#include "objective_kind.h"
#include "parameters.h"
#include "problem.h"
#include "question.h"

#include <functional>

namespace riffle {

class Stream;
struct Workload;

/// What is known of a stream beforehand. It reaches an algorithm only as the default of a visible parameter.
struct Foresight {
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
    using Derivation = std::function<ParameterValue(const Foresight&, const Parameters&)>;

    ParameterSpec spec;
    std::variant<ParameterValue, Derivation> byDefault;
    /// Folded away in the form.
    bool advanced = false;
    /// Another parameter that says the same thing, so that only one of the two may be given.
    std::string excludes;
};

/// The bytes that an algorithm holds, as its footprint counts them.
struct MemoryNeed {
    /// On any stream of the workload; where chance decides, but for a negligible one.
    double bound = 0;
    /// On an ordinary one. A setting is refused by this.
    double usual = 0;
};

/// All that the window, the command line and the manual know of an algorithm.
struct CatalogEntry {
    std::string name;
    std::string title;
    std::string summary;
    std::string paper;
    /// A share of the optimum, or a factor off it. It holds under `models`.
    std::string guarantee;
    bool guaranteeIsOnlyClaimed = false;
    /// Set where the guarantee depends on the setting.
    std::function<std::string(const Problem&, Model, const Parameters&)> guaranteeHere;
    Question question = Question::Summary;
    /// Under other models it runs and goes stale, unless it refuses them.
    std::vector<Model> models;
    bool heedsBudgets = false;
    bool refusesOtherModels = false;
    std::vector<CatalogParameter> parameters;
    /// Takes a value for every parameter. May throw UsageError for values that do not go together.
    std::function<std::unique_ptr<Algorithm>(const Problem&, const Parameters&)> make;

    /// For the hints. If the first k rows each gain m/2, it answers with just those.
    bool takesFirstRowsAtHalfOfM = false;
    /// For the hints: set if a summary short of k means badly chosen parameters, and says how to choose
    /// better.
    std::function<std::string(const Parameters&)> whyShort;
    /// It answers by going over all that it has stored, so an answer is slow.
    bool isOffline = false;
    /// The guarantee as a number: the answer's value over the optimum's is no worse. Unset, or none, where
    /// there is no such promise for every stream. Only asked under `models`.
    std::function<std::optional<double>(const Problem&, Model, const Parameters&)> promise;
    /// A sampler's question is Summary, and becomes Estimate where the experiment names one.
    Yield yield = Yield::Nothing;
    FactNeeds needs;
    /// For a sketch whose question is Estimate: what it estimates unless the experiment says.
    std::string usualEstimate;
    /// Set where it does not suit all streams of its models. Says why, or returns an empty string.
    std::function<std::string(const Stream&)> objectionToStream;
    /// See workload.h.
    std::function<MemoryNeed(const Workload&, const Parameters&)> memory;
    /// Set if it works towards that objective and no other.
    std::optional<ObjectiveKind> onlyObjective;
    /// The heading under which it is listed. The catalog fills it in.
    std::string family;

    /// Whether it can run under that objective.
    bool serves(ObjectiveKind objective) const;
    /// Why it cannot run on this problem; empty if it can.
    std::string objectionTo(const Problem& problem, const Stream& stream) const;
    /// What it promises there, or an empty string.
    std::string guaranteeFor(const Problem& problem, Model model, const Parameters& values) const;
    /// Throws a UsageError that lists the parameters.
    const CatalogParameter& parameter(std::string_view key) const;
    /// Checks the given values and adds the defaults.
    Parameters complete(const Parameters& given, const Foresight& foresight) const;
};

/// The two above, for any owner of parameters.
const CatalogParameter& parameterNamed(std::string_view key, std::span<const CatalogParameter> parameters,
                                       std::string_view owner);
Parameters completed(const Parameters& given, std::span<const CatalogParameter> parameters,
                     std::string_view owner, const Foresight& foresight);

const std::vector<CatalogEntry>& catalog();
/// Throws a UsageError that lists the names.
const CatalogEntry& catalogEntry(std::string_view name);

} // namespace riffle
