#pragma once

#include "core/browse/digest.h"
#include "core/browse/presentation.h"

namespace riffle {

/// Which items to list.
struct ListQuery {
    enum class Kind {
        /// Most similar first: those that `representative` stands for, or all without one.
        Members,
        /// Least like their representative first.
        Worst,
        /// The items with a note, in the order of arrival.
        Noted,
    };
    Kind kind = Kind::Members;
    std::optional<ItemId> representative;
    /// Words that must all occur somewhere in the item's row or its note, in any letter case.
    std::string search;

    bool operator==(const ListQuery&) const = default;
};

/// Throws Cancelled when asked to stop.
std::vector<ItemId> listItems(const Digest& digest, const ListQuery& query, const Notes& notes,
                              const Progress& progress = {});

/// By a row's number in the source. None for a row that was skipped.
std::optional<ItemId> itemOfRow(const Dataset& data, std::size_t rowNumber);

} // namespace riffle
