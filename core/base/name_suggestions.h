#pragma once

#include "core/base/errors.h"

#include <functional>
#include <span>
#include <string>
#include <vector>

// What to say of a name that is not known.
namespace riffle {

/// ` Did you mean "x"?`, for the known name that the typed one is a slip or the start of; else empty.
std::string didYouMean(std::string_view typed, std::span<const std::string> known);

/// "There is no demo "brids". Did you mean "birds"? Choose from: ..."
UsageError noSuch(std::string_view kind, std::string_view typed, std::span<const std::string> known);

/// The entry of that name. Throws noSuch.
template <class Entries, class NameOf>
const auto& entryNamed(const Entries& entries, NameOf nameOf, std::string_view kind, std::string_view name) {
    std::vector<std::string> names;
    for (const auto& entry : entries)
        if (names.emplace_back(std::invoke(nameOf, entry)) == name) return entry;
    throw noSuch(kind, name, names);
}

} // namespace riffle
