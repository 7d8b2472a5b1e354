#include "catalog.h"

#include "entries.h"
#include "errors.h"
#include "overloaded.h"
#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

const std::vector<CatalogEntry>& catalog() {
    static const std::vector<CatalogEntry> entries = [] {
        std::vector<CatalogEntry> all;
        for (const auto family : {decayEntries, sieveEntries, samplingEntries})
            for (CatalogEntry& entry : family()) all.push_back(std::move(entry));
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
    throw UsageError(
        fmt::format("There is no algorithm {}. Choose from: {}.", inQuotes(name), fmt::join(names, ", ")));
}

const CatalogParameter& CatalogEntry::parameter(std::string_view key) const {
    std::vector<std::string> keys;
    for (const CatalogParameter& known : parameters) {
        if (known.spec.name == key) return known;
        keys.push_back(known.spec.name);
    }
    throw UsageError(fmt::format("{} has no parameter {}. It takes {}.", name, inQuotes(key),
                                 keys.empty() ? "none" : listed(keys)));
}

Parameters CatalogEntry::complete(const Parameters& given, const Foresight& foresight) const {
    Parameters all;
    for (const auto& [key, value] : given) all[key] = parameter(key).spec.checked(value);
    for (const CatalogParameter& known : parameters)
        all.try_emplace(known.spec.name,
                        std::visit(Overloaded{[](const ParameterValue& fixed) { return fixed; },
                                              [&](const auto& derive) { return derive(foresight); }},
                                   known.byDefault));
    return all;
}

} // namespace riffle
