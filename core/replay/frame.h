#pragma once

#include "curves.h"
#include "scene.h"
#include "stopwatch.h"
#include "trace.h"

namespace riffle {

/// One algorithm at one step.
struct Standing {
    /// The answer, in the order of choosing.
    std::vector<ItemId> items;
    /// Of a ball.
    std::vector<double> center;
    /// The figures of this step; also the curve's last point, but at step 0.
    CurvePoint now;
    double expected = 0;
    Curve curve;
    /// Spent on observing the items so far, and on this answer.
    Elapsed time;
    /// Of an estimate; see Reading.
    std::vector<std::pair<std::string, double>> parts;

    bool operator==(const Standing&) const = default;
};

/// How likely each recent item is to count, for drawing. Items before `first` are too unlikely to see.
struct Chances {
    static constexpr int kCertain = 255;

    ItemId first = 0;
    std::vector<std::uint8_t> levels;

    bool operator==(const Chances&) const = default;
};

/// Which algorithm the viewer looks into, and at what part of it.
struct Attention {
    std::size_t entrant = 0;
    Focus focus;

    bool operator==(const Attention&) const = default;
};

/// Whether the viewer wants the reasons, and for which item if not for the newest.
struct Curiosity {
    bool wanted = false;
    std::optional<ItemId> about;

    bool operator==(const Curiosity&) const = default;
};

/// Decisions from an algorithm's own trace.
struct Explanation {
    /// If they are one item's, and not one step's: that item, and what became of it.
    std::optional<ItemId> about;
    std::string verdict;
    std::vector<Decision> decisions;

    bool operator==(const Explanation&) const = default;
};

/// All there is to show of one step. It depends on the plan, the position and the attention, and not on the
/// way there.
struct Frame {
    Step step = 0;
    /// See Position.
    double wait = 0;
    Chances chances;
    /// One for each of the plan's entrants.
    std::vector<Standing> standings;
    Attention attention;
    /// Of the entrant attended to.
    Scene scene;
    /// If it estimates: that beside the truth, and what it says of the time to come.
    Scene estimate;
    Scene forecast;
    /// Only if asked for; see why.h.
    Explanation why;

    Position position() const { return {step, wait}; }
    bool operator==(const Frame&) const = default;
};

} // namespace riffle
