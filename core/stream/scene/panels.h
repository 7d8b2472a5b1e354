#pragma once

#include "core/data/ids.h"
#include "core/stream/scene/terms.h"

#include <array>
#include <string>
#include <variant>
#include <vector>

// Panels make the inside view.
namespace riffle {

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
        /// The part's share of the whole track.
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

/// Dots, lines and bands over one pair of axes.
struct Plot {
    struct Point {
        double x = 0;
        double y = 0;
        std::optional<ItemId> item;
        /// Of a dot: a factor on its radius, and how much of a ring around it is filled.
        double size = 1;
        double ring = 0;
        /// A band's upper edge.
        double top = 0;
        bool operator==(const Point&) const = default;
    };
    struct Series {
        /// The truth is grey and dashed. A series without a name stays out of the key.
        enum class Style { Dots, Steps, Line, Truth, Band };
        std::string name;
        Style style = Style::Dots;
        Emphasis emphasis = Emphasis::Normal;
        std::vector<Point> points;
        bool operator==(const Series&) const = default;
    };
    std::string title;
    /// The labels of the two ends of the x axis, which starts at 0.
    std::string fromLabel;
    std::string toLabel;
    std::vector<Series> series;
    std::string yName;
    /// For values above zero.
    bool logarithmic = false;
    /// An upright line.
    std::optional<double> line;
    std::string lineName;
    /// Dragging the line sets how far the experiment looks ahead: x is that time.
    bool lineIsHandle = false;
    /// MarkedItems at a dot shades all that lies to its right and below it.
    bool shadesQuadrant = false;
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

/// Rows of blocks and pins along one axis: buckets under a window, levels of expiry times.
struct Strips {
    struct Block {
        double from = 0;
        double to = 0;
        Emphasis emphasis = Emphasis::Normal;
        bool hatched = false;
        /// Written in it where there is room; with `tip`, also its tooltip.
        std::string label;
        std::string tip;
        bool operator==(const Block&) const = default;
    };
    struct Pin {
        enum class Style { Dot, Diamond, Hollow };
        double at = 0;
        Style style = Style::Dot;
        Emphasis emphasis = Emphasis::Leading;
        std::optional<ItemId> item;
        /// A factor on the pin's radius.
        double size = 1;
        bool operator==(const Pin&) const = default;
    };
    struct Row {
        /// At its left and its right; both short.
        std::string label;
        std::string remark;
        std::vector<Block> blocks;
        std::vector<Pin> pins;
        /// Arcs, from and to.
        std::vector<std::pair<double, double>> arrows;
        bool operator==(const Row&) const = default;
    };
    std::string title;
    std::vector<Row> rows;
    /// The axis. What lies outside it is drawn at its ends.
    double from = 0;
    double to = 1;
    std::string fromLabel;
    std::string toLabel;
    /// A line across the rows.
    std::optional<double> line;
    std::string lineName;
    /// The key: what each style of pin stands for, and hatching and arrows. Unused ones stay empty.
    std::array<std::string, 3> pinNames;
    std::string hatchedName;
    std::string arrowName;
    bool operator==(const Strips&) const = default;
};

/// A heat map. Cells are numbered row by row from the top.
struct Grid {
    std::string title;
    std::size_t columns = 1;
    std::vector<double> values;
    /// The value of the strongest colour. Negative values take another hue.
    double highest = 1;
    /// Under it.
    std::string caption;
    /// The leading ones are ringed boldly.
    std::vector<std::pair<std::size_t, Emphasis>> ringed;
    /// A cell can be picked as the Focus, by its number.
    bool pickable = false;
    /// Its cells are square, and it shares a line with the square grids that follow it.
    bool square = false;
    bool operator==(const Grid&) const = default;
};

/// A few named values, one a line.
struct Readout {
    struct Line {
        std::string name;
        std::string value;
        Emphasis emphasis = Emphasis::Normal;
        std::optional<ItemId> item;
        /// How far it is indented, for a tree.
        std::size_t depth = 0;
        bool operator==(const Line&) const = default;
    };
    std::string title;
    std::vector<Line> lines;
    bool operator==(const Readout&) const = default;
};

using Panel = std::variant<Bars, Ladder, Spans, Gauges, Plot, Guesses, Strips, Grid, Readout>;

} // namespace riffle
