#pragma once

#include "core/browse/changes.h"
#include "core/browse/listing.h"

namespace riffle {

/// What a report says of a summary beside its cards, where the presentation asks for it.
struct Findings {
    Findings(const Digest& digest, const Presentation& presentation, const Progress& progress = {});

    /// Whether the presentation asks for any.
    static bool areWanted(const Presentation& presentation) {
        return !presentation.laterPeriod.empty() || presentation.sort || presentation.like != Likeness();
    }

    std::optional<Changes> changes;
    /// The first rows of the list, under "Rows like row 57"; the title is empty if no list is asked for.
    std::string listTitle;
    std::vector<ItemId> listed;
};

} // namespace riffle
