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
    /// For Members: all rows by their likeness to this, in place of a card's.
    Likeness like;
    /// For Members: just these, as those that are new; null for no such limit.
    std::shared_ptr<const std::vector<ItemId>> among;
    /// In place of the kind's own order. Missing cells come last.
    std::optional<SortOrder> sort;

    bool operator==(const ListQuery&) const = default;
};

/// Throws Cancelled when asked to stop.
std::vector<ItemId> listItems(const Digest& digest, const ListQuery& query, const Notes& notes,
                              const Progress& progress = {});

/// Completes "Rows": " like row 57 by falling mag". Empty for the kind's own order.
std::string describeOrder(const ListQuery& query);

} // namespace riffle
