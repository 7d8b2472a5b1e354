#pragma once

#include "core/stream/trace.h"

#include <QString>

#include <map>

namespace riffle {

/// An algorithm in our own words, from resources/pseudocode/NAME.txt. A line there is `label | text`, where
/// spaces after the first indent the text and the label may be empty. `events: threshold dies orphan` names
/// the events that it reports. `label (picked stored refused): words` says plainly why that line leads to one
/// of those outcomes, for the narration; `{worth}` in the words stands for what the objective rewards.
struct Pseudocode {
    struct Line {
        std::string label;
        QString text;
        /// In spaces.
        int indent = 0;
    };
    std::vector<Line> lines;
    /// By label. They finish "Item 7 joined the summary: ", "was stored: " and "was passed over: ".
    using Reasons = std::map<std::string, QString, std::less<>>;
    Reasons picked;
    Reasons stored;
    Reasons refused;
    std::vector<Event> events{Event::SummaryChanges};

    std::optional<std::size_t> find(std::string_view label) const;
    bool reports(Event event) const;
};

/// A script's lines of code, labelled by their numbers.
Pseudocode codeOfScript(const std::string& source);

/// By the algorithm's name in the catalog. It has no lines if there is no such file. For the window's thread.
const Pseudocode& pseudocodeOf(const std::string& name);

} // namespace riffle
