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

/// Items that play one part.
struct Marks {
    enum class Style { Ring, Box, Cross, Shade };
    std::string name;
    Style style = Style::Ring;
    std::vector<ItemId> items;
    /// For Shade, one for each item, from 0 to 1.
    std::vector<double> strengths;
    bool operator==(const Marks&) const = default;
};

struct Links {
    enum class Style { Arrow };
    std::string name;
    Style style = Style::Arrow;
    std::vector<std::pair<ItemId, ItemId>> ends;
    bool operator==(const Links&) const = default;
};

using Layer = std::variant<Marks, Links>;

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
        bool operator==(const Span&) const = default;
    };
    std::string title;
    std::vector<Span> spans;
    double from = 0;
    double to = 0;
    double now = 0;
    std::string fromLabel;
    std::string toLabel;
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
    std::string xName;
    std::vector<Series> series;
    bool operator==(const Plot&) const = default;
};

using Panel = std::variant<Bars, Ladder, Spans, Gauges, Plot>;

struct Scene {
    std::vector<Layer> layers;
    std::vector<Panel> panels;
    /// A sentence or two on what the newest item did.
    std::string note;
    bool operator==(const Scene&) const = default;
};

} // namespace riffle
