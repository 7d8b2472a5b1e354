#pragma once

#include "core/data/features/language.h"
#include "core/data/live/live_options.h"
#include "core/data/readers/read_options.h"
#include "core/data/roles/roles.h"
#include "core/experiment/row_filter.h"
#include "core/objectives/catalog.h"
#include "core/objectives/kernel.h"
#include "core/stream/costs.h"
#include "core/stream/forgetting.h"
#include "core/stream/parameters.h"
#include "core/stream/scene.h"

#include <functional>

namespace riffle {

/// An item of a stream that the user has drawn: a point, or a set.
struct DrawnItem {
    Spot at;
    std::vector<std::string> tags;
    /// In items. None is for ever.
    std::optional<double> life;

    bool operator==(const DrawnItem&) const = default;
};

struct Source {
    enum class Kind { File, StandardInput, Demo, Drawn };
    Kind kind = Kind::File;
    /// A path, or a demo's name.
    std::string name;
    /// The length of a generated demo; 0 for all else.
    std::size_t items = 0;
    /// Set if rows are taken as they come: a file is then followed as it grows.
    std::optional<LiveOptions> live;
    std::vector<DrawnItem> drawn;
    /// The absolute path of a second file, which holds a vector for each row; or empty.
    std::string vectors;

    bool operator==(const Source&) const = default;
};

struct AlgorithmChoice {
    std::string name;
    Parameters parameters;

    bool operator==(const AlgorithmChoice&) const = default;
};

/// "pdcit+:eps=0.1,refine=false". Throws UsageError.
AlgorithmChoice parseAlgorithmChoice(std::string_view text);
/// "moment:p=3". Throws UsageError.
AlgorithmChoice parseEstimateChoice(std::string_view text);

/// Everything that decides a replay's answers. What is unset takes its default from the data.
struct Experiment {
    static constexpr std::size_t kUsualK = 10;
    static constexpr std::size_t kUsualSample = 200;

    Source source;
    ReadOptions read;
    RoleChoices roles;
    Forgetting forgetting;
    const ObjectiveEntry* objective = nullptr;
    /// For typical and unusual rows: the columns in which rows are compared, and the language of their text.
    std::optional<std::vector<std::string>> alike;
    std::optional<Language> language;
    TagWeights tagWeights = TagWeights::None;
    std::optional<Similarity> similarity;
    std::optional<double> lengthScale;
    /// A format-1 file leaves facility location the length scale of log-det. A Plan turns this into a number.
    bool logDetScaleForFacility = false;
    double noise = 1;
    /// How many items facility location is measured on.
    std::size_t clients = 256;
    /// Unset, it is kUsualK or kUsualSample without budgets, and no limit with them.
    std::optional<std::size_t> k;
    std::vector<Budget> budgets;
    /// For the geometric questions. Places are always measured along great circles, and k' is k unless set.
    std::optional<Metric> metric;
    std::optional<std::size_t> centers;
    std::size_t samples = 20;
    std::uint64_t seed = 1;
    std::vector<AlgorithmChoice> algorithms{{"pdcit+", {}}};
    bool baseline = true;
    /// What samplers are to estimate; without it they are summaries.
    std::optional<AlgorithmChoice> estimate;
    /// On the stage's axes: the range to count, or where to measure density.
    std::optional<Box> region;
    /// Estimates are of what will be left so much later, if nothing more arrives.
    Duration ahead;

    /// How the user has steered the summary. Rows go by their numbers in the source.
    std::vector<RowFilter> filters;
    std::vector<std::size_t> keptRows;
    std::vector<std::size_t> rejectedRows;
    std::vector<GroupName> groupNames;
    /// Whether a row counts by the number in the weight role. Otherwise that is only shown, and drawn by.
    bool weighsRows = false;
    /// For typical and unusual rows; see FeatureSettings.
    std::map<std::string, double> columnWeights;

    std::optional<std::size_t> countLimit() const {
        return budgets.empty() ? k.value_or(estimate ? kUsualSample : kUsualK) : k;
    }
    bool operator==(const Experiment&) const = default;
};

/// The objective that is set, or the one that an algorithm insists on. None leaves it to the data.
const ObjectiveEntry* statedObjective(const Experiment& experiment);

/// The paths of its scripts, each once.
std::vector<std::string> scriptsOf(const Experiment& experiment);
void changeScriptPaths(Experiment& experiment, const std::function<std::string(const std::string&)>& change);

/// What runs when the user names no algorithm.
AlgorithmChoice usualAlgorithm(const Experiment& experiment);

/// The ranges and help of an experiment's own numbers.
struct ExperimentSpecs {
    ParameterSpec k;
    ParameterSpec sampleSize;
    ParameterSpec centers;
    ParameterSpec samples;
    ParameterSpec seed;
    ParameterSpec lengthScale;
    ParameterSpec noise;
    ParameterSpec clients;
    ParameterSpec decayRate;
    ParameterSpec generatedItems;
};
const ExperimentSpecs& experimentSpecs();

/// What a part of a form reports: its change, to be made to whichever draft is the newest.
using ExperimentEdit = std::function<void(Experiment&)>;

} // namespace riffle
