#pragma once

#include "catalog.h"

// For CatalogEntry::promise.
namespace riffle {

using Promise = decltype(CatalogEntry::promise);

/// A share of zero or less promises nothing.
inline std::optional<double> promisedShare(double share) {
    return share > 0 ? std::optional(share) : std::nullopt;
}

inline Promise promiseOfExactly(double factor) {
    return [factor](const Problem&, Model, const Parameters&) { return factor; };
}

inline Promise promiseLessEps(double share) {
    return [share](const Problem&, Model, const Parameters& values) {
        return promisedShare(share - std::get<double>(values.at("eps")));
    };
}

} // namespace riffle
