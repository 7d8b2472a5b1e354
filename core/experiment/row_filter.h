#pragma once

#include "core/data/features/language.h"
#include "core/data/table/conditions.h"
#include "core/stream/scene/layers.h"

#include <map>
#include <optional>
#include <variant>

namespace riffle {

/// The space in which rows were compared when a filter was made. The filter keeps it, so that its rows stay
/// the same when the experiment goes on to compare rows in another way.
struct FilterSpace {
    /// Names, or ranges such as "p0..p63".
    std::vector<std::string> alike;
    std::optional<Language> language;
    std::size_t directions = 16;
    std::map<std::string, double> columnWeights;
    bool operator==(const FilterSpace&) const = default;
};

/// The rows that are nearer to one card than to the others; or, hidden, all but those.
struct GroupFilter {
    /// Row numbers. `cards` ascends in the stream's order, and holds `card`.
    std::size_t card = 0;
    std::vector<std::size_t> cards;
    bool hides = false;
    std::string name;
    FilterSpace space;
    bool operator==(const GroupFilter&) const = default;
};

/// The rows that a map draws within a polygon.
struct LassoFilter {
    /// By the points' or the sets' own projection, or by that of the space: t-SNE or PCA.
    enum class Map { Points, Sets, Neighbours, Pca };
    Map map = Map::Points;
    std::vector<Spot> corners;
    FilterSpace space;
    bool operator==(const LassoFilter&) const = default;
};

/// Each filter of an experiment applies to what those before it have left, and is fitted to that.
using RowFilter = std::variant<Condition, GroupFilter, LassoFilter>;

/// See docs/steering.md. Throws UsageError.
RowFilter parseRowFilter(std::string_view text);
std::string spelled(const RowFilter& filter);
/// For a reader: "mag >= 7", "group budget · Senate".
std::string describe(const RowFilter& filter);

/// The user's name for the group that a row is in.
struct GroupName {
    std::size_t row = 0;
    /// How many groups deep it was given; see groupDepth.
    std::size_t depth = 0;
    std::string text;
    bool operator==(const GroupName&) const = default;
};

/// "57=Budget", or "57@2=Budget" at a depth. Throws UsageError.
GroupName parseGroupName(std::string_view text);
std::string spelled(const GroupName& name);
/// How many of the filters open a group.
std::size_t groupDepth(const std::vector<RowFilter>& filters);

/// "mag=3". Throws UsageError.
std::pair<std::string, double> parseColumnWeight(std::string_view text);
/// From 1. Throws UsageError.
std::size_t parseRowNumber(std::string_view text);

} // namespace riffle
