#pragma once

#include "core/data/table/table.h"

#include <cstdint>

namespace riffle {

enum class Scale { None, Standard, MinMax };
std::string_view nameOf(Scale scale);

/// What to do with a row that lacks a feature. One that lacks its time or place is always skipped.
enum class MissingValues { Skip, Mean, Zero };
std::string_view nameOf(MissingValues missing);

/// In any order but by time, the stream has no time column.
enum class Order { Time, File, Shuffled };
std::string_view nameOf(Order order);

enum class Role { Ignored, Time, Lat, Lon, Feature, Tags, Text, Weight, Label, Key, Value, Class, Edge };
std::string_view nameOf(Role role);

/// What the user said about the columns. An unset role is guessed; an empty name or list means "none".
struct RoleChoices {
    /// Names, or ranges such as "p0..p63".
    std::optional<std::vector<std::string>> features;
    std::optional<std::vector<std::string>> tags;
    std::optional<std::string> text;
    std::optional<std::string> time;
    std::optional<std::string> label;
    std::optional<std::string> weight;
    std::optional<std::string> lat;
    std::optional<std::string> lon;
    std::optional<Scale> scale;
    MissingValues missing = MissingValues::Skip;
    Order order = Order::Time;
    /// The seed of a shuffle.
    std::uint64_t seed = 0;
    /// Columns that serve another purpose (end times, rates, costs), and so are not to be guessed for a role.
    std::vector<std::size_t> reserved;
    /// For estimates. These are never guessed here, and a column may have another role beside them.
    std::string key;
    std::string value;
    std::string classes;
    /// None, or two.
    std::vector<std::string> edge;
    /// A row is an item even if it lacks a feature, its place or its time. The objective decides this.
    bool keepsIncomplete = false;

    bool operator==(const RoleChoices&) const = default;
};

/// Every role settled, as indices of a table's columns. Places and features exclude each other.
struct Roles {
    std::vector<std::size_t> features;
    std::vector<std::size_t> tags;
    std::optional<std::size_t> text;
    std::optional<std::size_t> time;
    std::optional<std::size_t> label;
    std::optional<std::size_t> weight;
    std::optional<std::size_t> lat;
    std::optional<std::size_t> lon;
    Scale scale = Scale::None;
    MissingValues missing = MissingValues::Skip;
    std::optional<std::uint64_t> shuffleSeed;
    /// Said of a guess that could well have gone another way.
    std::optional<Diagnostic> doubt;
    std::optional<std::size_t> key;
    std::optional<std::size_t> value;
    std::optional<std::size_t> classes;
    std::vector<std::size_t> edge;
    bool keepsIncomplete = false;
    /// The tag columns are separate attributes, so that "yes" in one is another tag than "yes" in the next.
    bool tagsNameTheirColumn = false;

    bool operator==(const Roles&) const = default;

    bool hasPoints() const { return lat || !features.empty(); }
    bool hasSets() const { return text || !tags.empty(); }
    /// The tag that a value of that column stands for.
    std::string tagName(const Column& column, std::string_view value) const;
    /// A column may have several roles; this is the first in Role's order.
    Role of(std::size_t column) const;
    /// Takes the role from whichever column cannot have it beside this one.
    void assign(std::size_t column, Role role);
};

/// Takes the choices and guesses the rest. Throws UsageError or DataError for a choice that cannot hold.
Roles resolveRoles(const Table& table, const RoleChoices& choices);

/// Finds columns by their names, or ranges such as "p0..p63"; each once. Throws UsageError.
std::vector<std::size_t> columnsNamed(const Table& table, const std::vector<std::string>& names);

/// Only the choices that name a column of the table, unchecked: for showing roles that do not resolve.
Roles chosenRoles(const Table& table, const RoleChoices& choices);
/// Choices that leave no role to guess. The rest is taken from `others`.
RoleChoices choicesFor(const Table& table, const Roles& roles, const RoleChoices& others);

} // namespace riffle
