#pragma once

#include "core/browse/digest.h"
#include "core/browse/view_state.h"
#include "core/io/document/document.h"

namespace riffle {

/// One moment of a document, for any thread to write out.
struct Snapshot {
    Document document;
    /// The baseline's curve in this state may trail, or be missing.
    ViewState shown;
    Appearance appearance;
    Scope scope = Scope::Counting;

    /// The inspected entrant's digest. Throws UsageError if there is no entrant.
    Digest digest(const Progress& progress) const;
    /// The whole curve: what `shown` lacks is computed. Empty if the baseline is off.
    Curve baseline(const Question* question, const Progress& progress) const;
    /// Empty for none.
    std::string noteOn(ItemId item) const;
    /// The data's file without its folder, or the demo's title.
    std::string dataName() const;
};

} // namespace riffle
