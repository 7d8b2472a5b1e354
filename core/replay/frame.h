#pragma once

#include "core/base/stopwatch.h"
#include "core/questions/question.h"
#include "core/stream/scene.h"
#include "core/stream/trace.h"

namespace riffle {

/// How likely each recent item is to count, for drawing. Items before `first` are too unlikely to see.
struct Chances {
    static constexpr int kCertain = 255;

    ItemId first = 0;
    std::vector<std::uint8_t> levels;

    bool operator==(const Chances&) const = default;
};

/// What playback keeps even.
enum class Pace {
    Items,
    /// The data's own time, so that items expire while none arrives.
    Clock,
    /// As Clock, but jumping over stretches in which nothing happens.
    ClockSkipping,
};

/// Which algorithm the viewer looks into, and at what part of it.
struct InspectedAlgorithm {
    std::size_t entrant = 0;
    Focus focus;

    bool operator==(const InspectedAlgorithm&) const = default;
};

/// Whether the viewer wants the reasons, and for which item if not for the newest.
struct ExplainRequest {
    bool wanted = false;
    std::optional<ItemId> about;

    bool operator==(const ExplainRequest&) const = default;
};

/// Decisions from an algorithm's own trace.
struct Explanation {
    /// If they are one item's, and not one step's: that item, and what became of it.
    std::optional<ItemId> about;
    std::string verdict;
    std::vector<Decision> decisions;
    /// See Algorithm::source.
    std::string source;

    bool operator==(const Explanation&) const = default;
};

/// All there is to show of one step. It depends on the plan, the position and the inspection, and not on the
/// way there.
struct Frame : AlgorithmScenes {
    Step step = 0;
    /// See Position.
    double wait = 0;
    Chances chances;
    /// One for each of the plan's entrants.
    std::vector<AlgorithmResult> results;
    InspectedAlgorithm inspection;
    /// The reasons, if they were asked for; see why.h.
    Explanation why;

    Position position() const { return {step, wait}; }
    bool operator==(const Frame&) const = default;
};

} // namespace riffle
