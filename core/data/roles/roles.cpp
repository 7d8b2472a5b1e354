#include "core/data/roles/roles.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/data/roles/role_guessing.h"
#include "core/data/table/tokens.h"

#include <algorithm>
#include <array>

namespace riffle {
namespace {

/// A role that the user has given must fit some cell.
void requireFittingCells(const Table& table, const Roles& roles) {
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const Column& column = table.columns[index];
        const bool lacksWords = index == roles.text && column.type == ColumnType::Number;
        if (!lacksWords && column.missing < table.rows) continue;
        if (const Role role = roles.of(index); role != Role::Ignored && role != Role::Label)
            throw DataError(
                "{}: column {} holds no {}, so it cannot have the role {}. Choose another column.",
                table.source, inQuotes(column.name), column.missing < table.rows ? "words" : "value",
                nameOf(role));
    }
}

} // namespace

std::vector<std::size_t> columnsNamed(const Table& table, const std::vector<std::string>& names) {
    std::vector<std::size_t> columns;
    for (const std::string& name : names) {
        const std::size_t dots = table.find(name) ? std::string::npos : name.find("..");
        const std::size_t first = table.indexOf(name.substr(0, dots));
        const std::size_t last = dots == std::string::npos ? first : table.indexOf(name.substr(dots + 2));
        if (last < first)
            throw UsageError("The range {} runs backwards: name the left column first.", inQuotes(name));
        for (std::size_t i = first; i <= last; ++i)
            if (!contains(columns, i)) columns.push_back(i);
    }
    return columns;
}

std::string_view nameOf(Scale scale) {
    switch (scale) {
    case Scale::None: return "none";
    case Scale::Standard: return "standard";
    case Scale::MinMax: return "minmax";
    }
    return {};
}

std::string_view nameOf(MissingValues missing) {
    return std::array{"skip", "mean", "zero"}[static_cast<std::size_t>(missing)];
}

std::string_view nameOf(Order order) {
    return std::array{"time", "file", "shuffled"}[static_cast<std::size_t>(order)];
}

std::string_view nameOf(Role role) {
    constexpr std::array names{"ignored", "time",  "lat", "lon",   "feature", "tags", "text",
                               "weight",  "label", "key", "value", "class",   "edge"};
    return names[static_cast<std::size_t>(role)];
}

std::string Roles::tagName(const Column& column, std::string_view value) const {
    return tagsNameTheirColumn && column.tagStyle == TagStyle::Whole ? column.name + '=' + composed(value)
                                                                     : composed(value);
}

Role Roles::of(std::size_t column) const {
    if (column == time) return Role::Time;
    if (column == lat) return Role::Lat;
    if (column == lon) return Role::Lon;
    if (contains(features, column)) return Role::Feature;
    if (contains(tags, column)) return Role::Tags;
    if (column == text) return Role::Text;
    if (column == weight) return Role::Weight;
    if (column == label) return Role::Label;
    if (column == key) return Role::Key;
    if (column == value) return Role::Value;
    if (column == classes) return Role::Class;
    return contains(edge, column) ? Role::Edge : Role::Ignored;
}

Roles resolveRoles(const Table& table, const RoleChoices& choices) {
    using Choice = std::optional<std::string>;
    const auto any = [&](const Choice& name) -> std::optional<std::size_t> {
        if (!name || name->empty()) return std::nullopt;
        return table.indexOf(*name);
    };
    const auto numeric = [&](const Choice& name, std::string_view use) -> std::optional<std::size_t> {
        if (!name || name->empty()) return std::nullopt;
        return table.numericIndexOf(*name, use);
    };

    Roles roles{.text = any(choices.text),
                .time = numeric(choices.time, "the time"),
                .label = any(choices.label),
                .weight = numeric(choices.weight, "the weight"),
                .lat = numeric(choices.lat, "the latitude"),
                .lon = numeric(choices.lon, "the longitude")};
    if (choices.features) roles.features = columnsNamed(table, *choices.features);
    for (const std::size_t index : roles.features)
        if (!table.columns[index].isNumeric()) table.numericIndexOf(table.columns[index].name, "a feature");
    if (choices.tags)
        for (const std::string& name : *choices.tags) roles.tags.push_back(table.indexOf(name));
    if (roles.lat.has_value() != roles.lon.has_value())
        throw UsageError("A place needs both a latitude and a longitude column", Remedy::Roles,
                         "--lat and --lon");
    if (roles.lat && !roles.features.empty())
        throw UsageError("Items are either places or feature vectors, not both", Remedy::Roles,
                         "--lat and --lon, or --features");

    requireFittingCells(table, roles);
    guessOpenRoles(table, choices, roles);
    roles.tagsNameTheirColumn = areSeparateAttributes(table, roles.tags);
    roles.key = any(choices.key);
    roles.value = numeric(choices.value, "the value");
    roles.classes = any(choices.classes);
    for (const std::string& name : choices.edge) roles.edge.push_back(table.indexOf(name));
    if (roles.edge.size() > 2) throw UsageError("An edge has two ends: name two columns (--edge A,B).");
    roles.missing = choices.missing;
    roles.keepsIncomplete = choices.keepsIncomplete;
    if (choices.order != Order::Time) roles.time.reset();
    if (choices.order == Order::Shuffled) roles.shuffleSeed = choices.seed;
    return roles;
}

void Roles::assign(std::size_t column, Role role) {
    // A label or a fact is only read, so the column may keep its other use.
    if (role < Role::Label || (role == Role::Label && of(column) == Role::Feature)) {
        std::erase(features, column);
        std::erase(tags, column);
        for (auto* single : {&text, &time, &weight, &lat, &lon})
            if (*single == column) single->reset();
    }
    if (role == Role::Ignored) {
        std::erase(edge, column);
        for (auto* single : {&label, &key, &value, &classes})
            if (*single == column) single->reset();
    }
    if (role == Role::Feature) lat = lon = std::nullopt;
    if (role == Role::Lat || role == Role::Lon) features.clear();
    switch (role) {
    case Role::Feature:
        features.insert(std::lower_bound(features.begin(), features.end(), column), column);
        break;
    case Role::Tags: tags.push_back(column); break;
    case Role::Text: text = column; break;
    case Role::Time: time = column; break;
    case Role::Lat: lat = column; break;
    case Role::Lon: lon = column; break;
    case Role::Weight: weight = column; break;
    case Role::Label: label = column; break;
    case Role::Key: key = column; break;
    case Role::Value: value = column; break;
    case Role::Class: classes = column; break;
    case Role::Edge:
        std::erase(edge, column);
        if (edge.size() == 2) edge.erase(edge.begin());
        edge.push_back(column);
        break;
    case Role::Ignored: break;
    }
}

Roles chosenRoles(const Table& table, const RoleChoices& choices) {
    const auto one = [&](const std::optional<std::string>& name) {
        return name ? table.find(*name) : std::nullopt;
    };
    const auto many = [&](const std::optional<std::vector<std::string>>& names) {
        std::vector<std::size_t> columns;
        for (const std::string& name : names.value_or(std::vector<std::string>()))
            if (const auto column = table.find(name)) columns.push_back(*column);
        return columns;
    };
    Roles roles{many(choices.features), many(choices.tags),  one(choices.text), one(choices.time),
                one(choices.label),     one(choices.weight), one(choices.lat),  one(choices.lon)};
    roles.key = one(choices.key);
    roles.value = one(choices.value);
    roles.classes = one(choices.classes);
    roles.edge = many(choices.edge);
    return roles;
}

RoleChoices choicesFor(const Table& table, const Roles& roles, const RoleChoices& others) {
    const auto one = [&](std::optional<std::size_t> column) {
        return column ? table.columns[*column].name : "";
    };
    const auto many = [&](const std::vector<std::size_t>& columns) {
        std::vector<std::string> names(columns.size());
        std::transform(columns.begin(), columns.end(), names.begin(), one);
        return names;
    };
    // Out of time order the time column is set aside, not given up.
    const auto time = others.order == Order::Time || roles.time ? one(roles.time) : others.time;
    return {many(roles.features),
            many(roles.tags),
            one(roles.text),
            time,
            one(roles.label),
            one(roles.weight),
            one(roles.lat),
            one(roles.lon),
            others.scale,
            others.missing,
            others.order,
            0,
            {},
            one(roles.key),
            one(roles.value),
            one(roles.classes),
            many(roles.edge)};
}

} // namespace riffle
