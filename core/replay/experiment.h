#pragma once

#include "forgetting.h"
#include "parameters.h"
#include "roles.h"

namespace riffle {

struct Source {
    enum class Kind { File, StandardInput, Demo };
    Kind kind = Kind::File;
    /// A path, or a demo's name.
    std::string name;
    /// For a generated demo; 0 for all else.
    std::size_t items = 0;

    bool operator==(const Source&) const = default;
};

enum class ObjectiveKind { Coverage, LogDet };
std::string_view nameOf(ObjectiveKind kind);

struct AlgorithmChoice {
    std::string name;
    Parameters parameters;

    bool operator==(const AlgorithmChoice&) const = default;
};

/// "pdcit+:eps=0.1,refine=false". Throws UsageError.
AlgorithmChoice parseAlgorithmChoice(std::string_view text);

/// Everything that decides a replay's answers. What is unset takes its default from the data.
struct Experiment {
    Source source;
    RoleChoices roles;
    Forgetting forgetting;
    std::optional<ObjectiveKind> objective;
    std::optional<double> lengthScale;
    double noise = 1;
    std::size_t k = 10;
    std::size_t samples = 20;
    std::uint64_t seed = 1;
    std::vector<AlgorithmChoice> algorithms{{"pdcit+", {}}};
    bool baseline = true;

    bool operator==(const Experiment&) const = default;
};

/// The ranges and help of an experiment's own numbers.
struct ExperimentSpecs {
    ParameterSpec k;
    ParameterSpec samples;
    ParameterSpec seed;
    ParameterSpec lengthScale;
    ParameterSpec noise;
    ParameterSpec decayRate;
    ParameterSpec generatedItems;
};
const ExperimentSpecs& experimentSpecs();

} // namespace riffle
