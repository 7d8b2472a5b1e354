#pragma once

#include "core/browse/changes.h"
#include "core/browse/listing.h"
#include "core/browse/summary_history.h"
#include "core/browse/view_state.h"

namespace riffle {

/// Items of one digest, in the order to show.
struct ItemList {
    std::shared_ptr<const Digest> digest;
    ListQuery query;
    std::shared_ptr<const std::vector<ItemId>> items;
};

/// What the Browse workspace shows. Cheap to copy. The digest is of `shown`; the list and the history may
/// trail it, or be missing.
struct BrowseState {
    ViewState shown;
    std::shared_ptr<const Digest> digest;
    ItemList list;
    std::shared_ptr<const SummaryHistory> history;
    /// Null unless a period is asked for. They are of `changesDigest`, which may trail too.
    std::shared_ptr<const Changes> changes;
    std::shared_ptr<const Digest> changesDigest;
};

} // namespace riffle
