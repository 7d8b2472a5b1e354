#pragma once

#include "ids.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

// The vocabulary in which algorithms describe their state. Widgets draw these and know no algorithm.
// Layers lie on the stage, and their names make its legend. Panels make the inside view.
namespace riffle {

/// Names one part of an algorithm's state (an instance, a rung) for as long as that part exists.
using PartKey = double;

/// What the viewer has picked, so that a scene need describe only that part in detail.
struct Focus {
    std::optional<PartKey> part;
    bool operator==(const Focus&) const = default;
};

enum class Emphasis { Normal, Leading, Removed };

/// Tells groups within one algorithm apart by colour, from 0.
using Tint = std::size_t;

/// Items that play one part.
struct Marks {
    enum class Style { Ring, Box, Cross, Shade, Dot, Hollow, Numbered };
    std::string name;
    Style style = Style::Ring;
    std::vector<ItemId> items;
    /// For Shade, one for each item, from 0 to 1.
    std::vector<double> strengths;
    /// None, or one for each item.
    std::vector<Tint> tints;
    bool operator==(const Marks&) const = default;
};

struct Links {
    enum class Style { Arrow, Tie, Chain, Thick, Proof };
    std::string name;
    Style style = Style::Arrow;
    std::vector<std::pair<ItemId, ItemId>> ends;
    /// None, or one for each link.
    std::vector<Tint> tints;
    bool operator==(const Links&) const = default;
};

/// In the experiment's metric.
struct Balls {
    enum class Style { Filled, Outline, Dashed, Faint, Proof };
    struct Ball {
        /// An item, or any point of the items' space.
        std::variant<ItemId, std::vector<double>> center;
        double radius = 0;
        std::optional<Tint> tint;
        bool operator==(const Ball&) const = default;
    };
    std::string name;
    Style style = Style::Filled;
    std::vector<Ball> balls;
    bool operator==(const Balls&) const = default;
};

/// What two balls of one radius share.
struct Lenses {
    struct Lens {
        ItemId one = 0;
        ItemId other = 0;
        double radius = 0;
        bool operator==(const Lens&) const = default;
    };
    std::string name;
    std::vector<Lens> lenses;
    bool operator==(const Lenses&) const = default;
};

/// A few words beside the items that something has just happened to.
struct Remarks {
    struct Remark {
        ItemId item = 0;
        std::string text;
        bool operator==(const Remark&) const = default;
    };
    std::string name;
    std::vector<Remark> remarks;
    bool operator==(const Remarks&) const = default;
};

/// Layers of one name share a legend entry.
using Layer = std::variant<Marks, Links, Balls, Lenses, Remarks>;

inline const std::string& nameOf(const Layer& layer) {
    return std::visit([](const auto& content) -> const std::string& { return content.name; }, layer);
}

/// Values side by side. A bar with a key can be picked as the Focus.
struct Bars {
    struct Bar {
        std::optional<PartKey> key;
        std::string label;
        double value = 0;
        /// How far above `value` the truth may be.
        double whisker = 0;
        Emphasis emphasis = Emphasis::Normal;
        std::optional<ItemId> item;
        bool operator==(const Bar&) const = default;
    };
    std::string title;
    /// What whiskers, and bars with Emphasis::Removed, stand for.
    std::string whiskerName;
    std::string removedName;
    /// A line across the bars.
    std::optional<double> level;
    std::string levelName;
    std::vector<Bar> bars;
    bool operator==(const Bars&) const = default;
};

/// Candidate sets, one a rung, highest rung first.
struct Ladder {
    /// The newest item's gain against a rung's set, and what it needed.
    struct Trial {
        double gain = 0;
        double bar = 0;
        bool operator==(const Trial&) const = default;
    };
    struct Rung {
        std::string label;
        std::vector<ItemId> items;
        double value = 0;
        Emphasis emphasis = Emphasis::Normal;
        std::optional<Trial> trial;
        bool operator==(const Rung&) const = default;
    };
    std::string title;
    std::size_t slotCount = 0;
    std::vector<Rung> rungs;
    /// Whether rungs that are not full have a trial, so that room is kept for it.
    bool hasTrials = false;
    bool operator==(const Ladder&) const = default;
};

/// Stretches of time on one axis, one a row. `to` may be infinite.
struct Spans {
    struct Span {
        double from = 0;
        double to = 0;
        Emphasis emphasis = Emphasis::Normal;
        std::string label;
        bool hatched = false;
        std::optional<ItemId> item;
        std::optional<Tint> tint;
        bool operator==(const Span&) const = default;
    };
    std::string title;
    std::vector<Span> spans;
    double from = 0;
    double to = 0;
    double now = 0;
    std::string fromLabel;
    std::string toLabel;
    /// The number of spans never changes, so no room need be kept for more.
    bool steady = false;
    bool operator==(const Spans&) const = default;
};

/// Tracks that fill from the left, part by part.
struct Gauges {
    struct Part {
        /// Of the whole track.
        double share = 0;
        Emphasis emphasis = Emphasis::Normal;
        std::optional<ItemId> item;
        bool operator==(const Part&) const = default;
    };
    struct Gauge {
        std::string label;
        std::string reading;
        std::vector<Part> parts;
        bool operator==(const Gauge&) const = default;
    };
    std::string title;
    std::vector<Gauge> gauges;
    bool operator==(const Gauges&) const = default;
};

/// Dots and staircases over one pair of axes.
struct Plot {
    struct Point {
        double x = 0;
        double y = 0;
        std::optional<ItemId> item;
        bool operator==(const Point&) const = default;
    };
    struct Series {
        enum class Style { Dots, Steps };
        std::string name;
        Style style = Style::Dots;
        Emphasis emphasis = Emphasis::Normal;
        std::vector<Point> points;
        bool operator==(const Series&) const = default;
    };
    std::string title;
    /// For the two ends of the x axis, which starts at 0.
    std::string fromLabel;
    std::string toLabel;
    std::vector<Series> series;
    bool operator==(const Plot&) const = default;
};

/// A long column of guesses, highest first, each of which stands or fails. Any can be picked as the Focus.
struct Guesses {
    struct Guess {
        PartKey key = 0;
        std::string label;
        std::string verdict;
        std::string why;
        Emphasis emphasis = Emphasis::Normal;
        /// Tells kinds of failure apart, from 0.
        std::size_t failure = 0;
        bool operator==(const Guess&) const = default;
    };
    std::string title;
    std::vector<Guess> guesses;
    /// The one whose layers are on the stage.
    std::size_t shown = 0;
    bool operator==(const Guesses&) const = default;
};

using Panel = std::variant<Bars, Ladder, Spans, Gauges, Plot, Guesses>;

struct Scene {
    std::vector<Layer> layers;
    std::vector<Panel> panels;
    /// A sentence or two on what the newest item did.
    std::string note;
    bool operator==(const Scene&) const = default;
};

} // namespace riffle
