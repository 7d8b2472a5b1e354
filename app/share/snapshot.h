#pragma once

#include "digest.h"
#include "keep/document.h"
#include "shown.h"

namespace riffle {

/// One moment of a document, for any thread to write out.
struct Snapshot {
    Document document;
    /// Its baseline may trail, or be missing.
    Shown shown;
    Appearance appearance;
    Scope scope = Scope::Counting;

    /// Of the entrant attended to. Throws UsageError if there is none.
    Digest digest(const Progress& progress) const;
    /// The whole curve: what `shown` lacks is computed. Empty if the baseline is off.
    Curve baseline(Question question, const Progress& progress) const;
    /// Empty for none.
    std::string noteOn(ItemId item) const;
    /// The data's file without its folder, or the demo's title.
    std::string dataName() const;
};

} // namespace riffle
