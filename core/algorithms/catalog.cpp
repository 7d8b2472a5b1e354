#include "core/algorithms/catalog.h"

#include "core/algorithms/entries.h"
#include "core/base/errors.h"
#include "core/base/name_suggestions.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/stream/stream.h"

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
              std::pair("Count keys: the textbook sketches", &textbookEntries),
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
    if (name == scriptEntry().name) return scriptEntry();
    if (name.ends_with(".py")) throw UsageError("A script is entered as script:path={}.", name);
    return entryNamed(catalog(), &CatalogEntry::name, "algorithm", name);
}

bool CatalogEntry::serves(const ObjectiveEntry* objective) const {
    return scope.onlyObjective ? scope.onlyObjective == objective : objective->isSubmodular || !usesGains();
}

std::string CatalogEntry::objectionTo(const Problem& problem, const Stream& stream) const {
    const Dataset& data = stream.data();
    const Model model = stream.model();
    if (const std::string lacking = AttributeColumns(data).lacking(
            scope.needs | AttributeNeeds{.weightIsLength = stream.attributes().needs().weightIsLength}, data);
        !lacking.empty())
        return title + " needs " + lacking + '.';
    if (problem.budgeted && !scope.heedsBudgets)
        return title + " only counts items, so it would break the budgets. Use KnapStream or KnapWindow, or "
                       "remove the budgets.";
    if (scope.allows(model)) return scope.objectionToStream ? scope.objectionToStream(stream) : "";
    if (scope.models == std::vector{Model::None})
        return title +
               " counts the whole stream, and cannot forget. Choose no forgetting, or another algorithm.";
    if (scope.models == std::vector{Model::None, Model::Window})
        return title +
               " needs items to end in the order in which they came. Choose a window, or another algorithm.";

    if (scope.models == std::vector{Model::Window})
        return title +
               " needs old items to leave a window (--window). Choose that model, or another algorithm.";
    return title + " needs each item to be either active or gone, which decay leaves open. Choose a window "
                   "or expiry, or another algorithm.";
}

std::string CatalogEntry::guaranteeFor(const Problem& problem, Model model, const Parameters& values) const {
    if (!scope.isFor(model)) return {};
    if (guarantee.textHere) return guarantee.textHere(problem, model, values);
    return guarantee.text + (guarantee.isOnlyClaimed ? ", claimed" : "");
}

const CatalogParameter& CatalogEntry::parameter(std::string_view key) const {
    return parameterNamed(key, parameters, name);
}

Parameters CatalogEntry::complete(const Parameters& given, const StreamStats& stats) const {
    return completed(given, parameters, name, stats);
}

const CatalogParameter& parameterNamed(std::string_view key, std::span<const CatalogParameter> parameters,
                                       std::string_view owner) {
    std::vector<std::string> keys;
    for (const CatalogParameter& known : parameters) {
        if (known.spec.name == key) return known;
        keys.push_back(known.spec.name);
    }
    throw UsageError("{} has no parameter {}.{} It takes {}.", owner, inQuotes(key), didYouMean(key, keys),
                     keys.empty() ? "none" : listed(keys));
}

Parameters completed(const Parameters& given, std::span<const CatalogParameter> parameters,
                     std::string_view owner, const StreamStats& stats) {
    Parameters all;
    for (const auto& [key, value] : given) {
        const CatalogParameter& known = parameterNamed(key, parameters, owner);
        all[key] = known.spec.checked(value);
        if (given.contains(known.excludes))
            throw UsageError("{} takes {} or {}, not both: each fixes the other.", owner, key,
                             known.excludes);
    }
    for (const CatalogParameter& known : parameters)
        if (!all.contains(known.spec.name))
            all.emplace(known.spec.name,
                        std::visit(Overloaded{[](const ParameterValue& fixed) { return fixed; },
                                              [&](const auto& derive) { return derive(stats, all); }},
                                   known.byDefault));
    return all;
}

} // namespace riffle
