#pragma once

#include "ids.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

// The vocabulary in which algorithms describe their state. Widgets draw these and know no algorithm.
namespace riffle {

/// Names one part of an algorithm's state (an instance, a rung) for as long as that part exists.
using PartKey = double;

/// What the viewer has picked, so that a scene need describe only that part in detail.
struct Focus {
    std::optional<PartKey> part;
    bool operator==(const Focus&) const = default;
};

enum class Emphasis { Normal, Leading, Removed };

/// An item to ring on the stage, besides those of the answer.
struct Mark {
    enum class Role {
        Stored,  ///< kept somewhere in the algorithm's state
        InFocus, ///< a member of the part in focus
    };
    ItemId item = 0;
    Role role = Role::Stored;
    bool operator==(const Mark&) const = default;
};

/// Values side by side. A bar with a key can be picked as the Focus.
struct Bars {
    struct Bar {
        std::optional<PartKey> key;
        std::string label;
        double value = 0;
        /// How far above `value` the truth may be.
        double whisker = 0;
        Emphasis emphasis = Emphasis::Normal;
        bool operator==(const Bar&) const = default;
    };
    std::string title;
    std::string whiskerName;
    std::vector<Bar> bars;
    bool operator==(const Bars&) const = default;
};

/// Candidate sets, one a rung, highest rung first.
struct Ladder {
    struct Rung {
        std::string label;
        std::vector<ItemId> items;
        double value = 0;
        Emphasis emphasis = Emphasis::Normal;
        bool operator==(const Rung&) const = default;
    };
    std::string title;
    std::size_t slotCount = 0;
    std::vector<Rung> rungs;
    bool operator==(const Ladder&) const = default;
};

/// Stretches of time on one axis, one a row. `to` may be infinite.
struct Spans {
    struct Span {
        double from = 0;
        double to = 0;
        Emphasis emphasis = Emphasis::Normal;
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

using Panel = std::variant<Bars, Ladder, Spans>;

struct Scene {
    std::vector<Mark> marks;
    std::vector<Panel> panels;
    /// One sentence on what the newest item did.
    std::string note;
    bool operator==(const Scene&) const = default;
};

} // namespace riffle
