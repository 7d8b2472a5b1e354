#include "catalog.h"

#include "entries.h"
#include "errors.h"
#include "names.h"
#include "overloaded.h"
#include "phrases.h"
#include "stream.h"

#include <fmt/format.h>

namespace riffle {

const std::vector<CatalogEntry>& catalog() {
    static const std::vector<CatalogEntry> entries = [] {
        std::vector<CatalogEntry> all;
        for (const auto& [family, entriesOf] :
             {std::pair("Summarise, while items fade", &decayEntries),
              std::pair("Summarise, by typical and unusual rows", &typicalEntries),
              std::pair("Summarise, by sieves and thresholds", &sieveEntries),
              std::pair("Summarise, by swaps", &swapEntries),
              std::pair("Summarise, within budgets", &knapsackEntries),
              std::pair("Summarise, offline", &greedyEntries),
              std::pair("Cover: centres, diameter and ball", &geometryEntries),
              std::pair("Sample the whole stream", &samplingEntries),
              std::pair("Sample a window", &windowEntries),
              std::pair("Sample what has not expired", &expiringSampleEntries),
              std::pair("Count what has not expired", &counterEntries)})
            for (CatalogEntry& entry : entriesOf()) {
                entry.isOffline = entry.isOffline || entriesOf == &greedyEntries;
                all.emplace_back(std::move(entry)).family = family;
            }
        return all;
    }();
    return entries;
}

const CatalogEntry& catalogEntry(std::string_view name) {
    std::vector<std::string> names;
    for (const CatalogEntry& entry : catalog()) {
        if (entry.name == name) return entry;
        names.push_back(entry.name);
    }
    throw noSuch("algorithm", name, names);
}

bool CatalogEntry::serves(ObjectiveKind objective) const {
    if (onlyObjective) return onlyObjective == objective;
    const bool usesGains = question == Question::Summary && yield == Yield::Nothing;
    return objective != ObjectiveKind::Outlier || !usesGains;
}

std::string CatalogEntry::objectionTo(const Problem& problem, const Stream& stream) const {
    const Dataset& data = stream.data();
    const Model model = stream.model();
    if (const std::string lacking = FactColumns(data).lacking(
            needs | FactNeeds{.weightIsLength = stream.facts().needs().weightIsLength}, data);
        !lacking.empty())
        return title + " needs " + lacking + '.';
    if (isGeometric(question) && !data.has(Space::Points))
        return title + " measures distances, so it needs numbers (--features) or places (--lat, --lon).";
    if (problem.budgeted && !heedsBudgets)
        return title + " only counts items, so it would break the budgets. Use KnapStream or KnapWindow, or "
                       "remove the budgets.";
    if (!refusesOtherModels || std::count(models.begin(), models.end(), model) > 0)
        return objectionToStream ? objectionToStream(stream) : "";
    if (models == std::vector{Model::Window})
        return title +
               " needs old items to leave a window (--window). Choose that model, or another algorithm.";
    return title + " needs each item to be either active or gone, which decay leaves open. Choose a window "
                   "or expiry, or another algorithm.";
}

std::string CatalogEntry::guaranteeFor(const Problem& problem, Model model, const Parameters& values) const {
    if (std::count(models.begin(), models.end(), model) == 0) return {};
    if (guaranteeHere) return guaranteeHere(problem, model, values);
    return guaranteeIsOnlyClaimed ? guarantee + ", claimed" : guarantee;
}

const CatalogParameter& CatalogEntry::parameter(std::string_view key) const {
    return parameterNamed(key, parameters, name);
}

Parameters CatalogEntry::complete(const Parameters& given, const Foresight& foresight) const {
    return completed(given, parameters, name, foresight);
}

const CatalogParameter& parameterNamed(std::string_view key, std::span<const CatalogParameter> parameters,
                                       std::string_view owner) {
    std::vector<std::string> keys;
    for (const CatalogParameter& known : parameters) {
        if (known.spec.name == key) return known;
        keys.push_back(known.spec.name);
    }
    throw UsageError(fmt::format("{} has no parameter {}.{} It takes {}.", owner, inQuotes(key),
                                 didYouMean(key, keys), keys.empty() ? "none" : listed(keys)));
}

Parameters completed(const Parameters& given, std::span<const CatalogParameter> parameters,
                     std::string_view owner, const Foresight& foresight) {
    Parameters all;
    for (const auto& [key, value] : given) {
        const CatalogParameter& known = parameterNamed(key, parameters, owner);
        all[key] = known.spec.checked(value);
        if (given.contains(known.excludes))
            throw UsageError(fmt::format("{} takes {} or {}, not both: each fixes the other.", owner, key,
                                         known.excludes));
    }
    for (const CatalogParameter& known : parameters)
        if (!all.contains(known.spec.name))
            all.emplace(known.spec.name,
                        std::visit(Overloaded{[](const ParameterValue& fixed) { return fixed; },
                                              [&](const auto& derive) { return derive(foresight, all); }},
                                   known.byDefault));
    return all;
}

} // namespace riffle
