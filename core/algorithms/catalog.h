#pragma once

#include "forgetting.h"
#include "parameters.h"
#include "problem.h"

#include <functional>

namespace riffle {

/// What is known of a stream beforehand. It reaches an algorithm only as the default of a visible parameter.
struct Foresight {
    std::size_t k = 1;
    Step items = 0;
    Clock clock = Clock::Items;
    /// On the stream's clock: an item's mean life (kNever if none ends), and the mean time between arrivals.
    double meanLife = kNever;
    double meanGap = 1;
};

struct CatalogParameter {
    ParameterSpec spec;
    std::variant<ParameterValue, std::function<ParameterValue(const Foresight&)>> byDefault;
    /// Folded away in the form.
    bool advanced = false;
};

/// All that the window, the command line and the manual know of an algorithm.
struct CatalogEntry {
    std::string name;
    std::string title;
    std::string summary;
    std::string paper;
    /// A share of the optimum; it holds under `models`. Under the others the algorithm runs, and goes stale.
    std::string guarantee;
    std::vector<Model> models;
    std::vector<CatalogParameter> parameters;
    /// Takes a value for every parameter. May throw UsageError for values that do not go together.
    std::function<std::unique_ptr<Algorithm>(const Problem&, const Parameters&)> make;

    /// Throws a UsageError that lists the parameters.
    const CatalogParameter& parameter(std::string_view key) const;
    /// Checks the given values and adds the defaults.
    Parameters complete(const Parameters& given, const Foresight& foresight) const;
};

const std::vector<CatalogEntry>& catalog();
/// Throws a UsageError that lists the names.
const CatalogEntry& catalogEntry(std::string_view name);

} // namespace riffle
