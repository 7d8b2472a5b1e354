#pragma once

#include "core/data/ids.h"
#include "core/stream/scene/terms.h"

#include <string>
#include <variant>
#include <vector>

// Layers lie on the stage, and their names make its legend.
namespace riffle {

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

/// Balls in the experiment's metric.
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

/// On the stage's axes, as they are labelled.
struct Spot {
    double x = 0;
    double y = 0;
    bool operator==(const Spot&) const = default;
};

struct Box {
    Spot low;
    Spot high;
    Spot centre() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }
    bool contains(Spot spot) const {
        return low.x <= spot.x && spot.x <= high.x && low.y <= spot.y && spot.y <= high.y;
    }
    bool operator==(const Box&) const = default;
};

/// Lines through spots: a boundary, an ellipse, an axis.
struct Outlines {
    enum class Style { Estimate, Truth };
    std::string name;
    Style style = Style::Estimate;
    std::vector<std::vector<Spot>> lines;
    bool operator==(const Outlines&) const = default;
};

/// A heat map under the items.
struct Field {
    std::string name;
    Box box;
    std::size_t columns = 1;
    /// From 0 to 1, row by row from the top.
    std::vector<double> values;
    bool operator==(const Field&) const = default;
};

/// The experiment's region, which the viewer can drag.
struct Region {
    std::string name;
    Box box;
    /// Only its centre matters.
    bool probe = false;
    bool operator==(const Region&) const = default;
};

/// Layers of one name share a legend entry.
using Layer = std::variant<Marks, Links, Balls, Lenses, Remarks, Outlines, Field, Region>;

inline const std::string& nameOf(const Layer& layer) {
    return std::visit([](const auto& content) -> const std::string& { return content.name; }, layer);
}

} // namespace riffle
