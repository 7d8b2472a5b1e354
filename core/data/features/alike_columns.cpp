#include "core/data/features/alike_columns.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/base/running_spread.h"
#include "core/data/roles/role_guessing.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace riffle {
namespace {

constexpr std::size_t kShortestVector = 16;
constexpr std::size_t kMostCategories = 64;
constexpr std::size_t kRowsLookedAt = 2'000;

bool isAmongColumns(std::span<const std::size_t> columns, std::size_t column) {
    return contains(columns, column);
}

/// What a column of text looks like, in evenly spread rows.
struct TextShape {
    explicit TextShape(const Column& column) : words(meanWords(column.cells)) {
        absl::flat_hash_set<std::string> values;
        std::size_t links = 0;
        for (std::size_t row = 0; row < column.cells.size(); row += column.cells.size() / kRowsLookedAt + 1) {
            const std::string_view cell = column.cells[row];
            if (column.lacks(cell)) continue;
            ++filled;
            values.emplace(cell);
            links += cell.starts_with("http://") || cell.starts_with("https://") ? 1 : 0;
        }
        distinct = values.size();
        holdsLinks = 2 * links > filled;
    }

    bool repeats() const { return 2 * distinct <= filled; }

    double words = 0;
    std::size_t filled = 0;
    std::size_t distinct = 0;
    bool holdsLinks = false;
};

bool isProse(const Column& column) {
    if (column.isNumeric() || namesOneThing(column)) return false;
    const bool isNamedSo = nameHasWord(column, {"title", "headline", "abstract", "text", "summary", "body",
                                                "description", "question", "answer", "message", "comment"});
    const TextShape shape(column);
    const bool isFewPhrases = shape.distinct <= 30 && 10 * shape.distinct <= shape.filled;
    return !isFewPhrases &&
           (isNamedSo ? shape.words >= 1.5 : column.type == ColumnType::Text && shape.words > 3.5);
}

/// Whole numbers that only name categories, as in payment_type.
bool holdsCodes(const Column& column) {
    return column.type == ColumnType::Number && column.max - column.min < kMostCategories &&
           nameHasWord(column, {"type", "code", "kind"}) &&
           std::ranges::none_of(column.numbers, [](double value) { return value > std::floor(value); });
}

/// Null for numbers that each have a unit of their own.
std::optional<AlikeColumns::Vector> asVector(const Table& table, const std::vector<std::size_t>& columns) {
    std::vector<double> deviations;
    std::size_t signedColumns = 0;
    std::size_t fractional = 0;
    double highest = 0;
    for (const std::size_t index : columns) {
        const Column& column = table.columns[index];
        RunningSpread spread;
        bool hasFraction = false;
        const auto& known = column.numbers.statistics();
        for (std::size_t row = 0; row < table.rows && !(known && hasFraction);
             row += table.rows / kRowsLookedAt + 1) {
            spread.add(column.numbers[row]);
            hasFraction = hasFraction || column.numbers[row] > std::floor(column.numbers[row]);
        }
        deviations.push_back(known ? known->deviation : spread.deviation());
        signedColumns += column.min < 0 ? 1 : 0;
        fractional += hasFraction ? 1 : 0;
        highest = std::max(highest, column.max);
    }
    const auto reachingTop = std::ranges::count_if(
        columns, [&](std::size_t index) { return table.columns[index].max >= 0.9 * highest; });
    if (signedColumns == 0 && 3 * reachingTop >= std::ssize(columns)) return {{columns, false}};
    std::sort(deviations.begin(), deviations.end());
    const bool spreadAlike = deviations.back() <= 10 * deviations[deviations.size() / 4];
    const bool isLearned = 10 * fractional >= 9 * columns.size() &&
                           (2 * signedColumns >= columns.size() || columns.size() >= 4 * kShortestVector);
    if (spreadAlike && isLearned) return {{columns, true}};
    return std::nullopt;
}

/// Numbers whose names differ only in their digits may be one vector.
void gatherVectors(const Table& table, AlikeColumns& alike) {
    std::map<std::string, std::vector<std::size_t>> families;
    for (const std::size_t index : alike.numbers) {
        std::string stem = table.columns[index].name;
        std::erase_if(stem, [](char c) { return c >= '0' && c <= '9'; });
        families[stem].push_back(index);
    }
    for (const auto& [stem, family] : families) {
        auto vector = family.size() >= kShortestVector ? asVector(table, family) : std::nullopt;
        if (!vector && table.columns[family[0]].suggestion == Suggestion::Vector)
            vector = {family, family.size() >= kShortestVector};
        if (!vector) continue;
        alike.vectors.push_back(*vector);
        std::erase_if(alike.numbers, [&](std::size_t index) {
            return std::binary_search(vector->columns.begin(), vector->columns.end(), index);
        });
    }
}

void gatherPlaces(const Table& table, const Roles& roles, AlikeColumns& alike) {
    std::vector<std::size_t> lats;
    std::vector<std::size_t> lons;
    for (const std::size_t index : alike.numbers) {
        const Column& column = table.columns[index];
        if (isAmongColumns(roles.features, index) || std::max(-column.min, column.max) > 360) continue;
        if (index == roles.lat || (index != roles.lon && namesLatitude(column)))
            lats.push_back(index);
        else if (index == roles.lon || namesLongitude(column))
            lons.push_back(index);
    }
    for (std::size_t i = 0; i < std::min(lats.size(), lons.size()); ++i) {
        alike.places.push_back({lats[i], lons[i]});
        std::erase_if(alike.numbers, [&](std::size_t index) { return index == lats[i] || index == lons[i]; });
    }
}

bool describesRows(const Table& table, const Roles& roles, std::size_t index) {
    const Column& column = table.columns[index];
    const Role role = roles.of(index);
    if (role == Role::Text || role == Role::Lat || role == Role::Lon || role == Role::Feature) return true;
    if (role == Role::Tags && (column.type != ColumnType::Text || roles.tags.size() == 2)) return true;
    const bool isEnd =
        column.isNumeric() && isEndTime(column) && !namesLatitude(column) && !namesLongitude(column);
    if (role == Role::Time || column.type == ColumnType::Time || column.suggestion == Suggestion::Ignore ||
        column.suggestion == Suggestion::Title || isIdentifier(column) || isEnd ||
        2 * column.missing > table.rows)
        return false;
    if (column.isNumeric()) return !nameHasWord(column, {"thumbnail"});
    const TextShape shape(column);
    return !shape.holdsLinks && shape.distinct > 1 && !nameHasWord(column, {"time", "date"}) &&
           (column.type == ColumnType::Tags || shape.repeats() || isProse(column));
}

std::vector<std::size_t> contentColumns(const Roles& roles) {
    std::vector<std::size_t> columns = roles.features;
    columns.insert(columns.end(), roles.tags.begin(), roles.tags.end());
    for (const auto& single : {roles.text, roles.lat, roles.lon})
        if (single) columns.push_back(*single);
    std::sort(columns.begin(), columns.end());
    return columns;
}

/// What a row is about, if the table says so in one kind of column; else all its measurements.
AlikeColumns leadingKind(const Table& table, AlikeColumns all, const Roles& roles) {
    constexpr std::size_t manyNumbers = 8;
    if (!all.vectors.empty() && all.numbers.size() < manyNumbers) return {.vectors = all.vectors};
    AlikeColumns chosen{.texts = all.texts};
    if (all.texts.empty())
        std::ranges::copy_if(all.tags, std::back_inserter(chosen.tags),
                             [&](std::size_t index) { return isAmongColumns(roles.tags, index); });
    if (chosen != AlikeColumns() && all.numbers.size() < manyNumbers) return chosen;
    if (chosen == AlikeColumns() && !all.places.empty() && all.numbers.size() <= 2)
        return {.places = all.places};
    // Nearly any two rows differ in a column of many values, which only blurs what several others show.
    const auto hasManyValues = [&](std::size_t index) {
        return !table.columns[index].isNumeric() &&
               TextShape(table.columns[index]).distinct > kMostCategories;
    };
    if (all.numbers.size() + all.categories.size() >=
        4 + std::size_t(std::ranges::count_if(all.categories, hasManyValues)))
        std::erase_if(all.categories, hasManyValues);
    return {all.numbers, all.categories, all.places, all.vectors, chosen.texts, chosen.tags};
}

} // namespace

std::vector<std::size_t> AlikeColumns::all() const {
    std::vector<std::size_t> columns;
    for (const auto* kind : {&numbers, &categories, &texts, &tags})
        columns.insert(columns.end(), kind->begin(), kind->end());
    for (const Place& place : places) columns.insert(columns.end(), {place.lat, place.lon});
    for (const Vector& vector : vectors)
        columns.insert(columns.end(), vector.columns.begin(), vector.columns.end());
    std::sort(columns.begin(), columns.end());
    return columns;
}

AlikeColumns alikeColumnsOf(const Table& table, const Roles& roles, std::span<const std::size_t> columns) {
    std::vector<std::size_t> ascending(columns.begin(), columns.end());
    sortUnique(ascending);
    AlikeColumns alike;
    for (const std::size_t index : ascending) {
        const Column& column = table.columns[index];
        const bool holdsTags = isAmongColumns(roles.tags, index);
        if (column.isNumeric())
            (holdsTags ? alike.tags : holdsCodes(column) ? alike.categories : alike.numbers).push_back(index);
        else if (index == roles.text || (isProse(column) && (!holdsTags || column.type == ColumnType::Tags)))
            alike.texts.push_back(index);
        else if (column.type == ColumnType::Tags && !namesOneThing(column))
            alike.tags.push_back(index);
        else if (const TextShape shape(column);
                 shape.distinct <= kMostCategories || (shape.repeats() && !holdsTags))
            alike.categories.push_back(index);
        else
            (holdsTags ? alike.tags : alike.texts).push_back(index);
    }
    gatherPlaces(table, roles, alike);
    gatherVectors(table, alike);
    return alike;
}

std::optional<std::size_t> classColumn(const Table& table, const Roles& roles) {
    if (roles.classes) return roles.classes;
    const auto isFree = [&](std::size_t index) {
        return roles.of(index) == Role::Ignored || roles.of(index) == Role::Label;
    };
    for (std::size_t index = 0; index < table.columns.size(); ++index)
        if (isClass(table.columns[index]) && isFree(index)) return index;
    // A table without names has its class last.
    if (!table.hasNames && roles.label == table.columns.size() - 1 && isFree(*roles.label))
        return roles.label;
    return std::nullopt;
}

AlikeColumns describingColumns(const Table& table, const Roles& roles) {
    const std::optional<std::size_t> classes = classColumn(table, roles);
    std::vector<std::size_t> columns;
    for (std::size_t index = 0; index < table.columns.size(); ++index)
        if (index != classes && describesRows(table, roles, index)) columns.push_back(index);
    return alikeColumnsOf(table, roles, columns);
}

std::vector<std::size_t> guessAlikeColumns(const Table& table, const Roles& roles,
                                           const RoleChoices& choices) {
    RoleChoices open = choices;
    open.features = open.tags = std::nullopt;
    open.text = open.lat = open.lon = std::nullopt;
    if (open != choices && contentColumns(roles) != contentColumns(resolveRoles(table, open)))
        return contentColumns(roles);

    if (!roles.features.empty() && table.columns[roles.features[0]].suggestion == Suggestion::Vector)
        return roles.features;
    std::vector<std::size_t> columns = describingColumns(table, roles).all();
    std::erase_if(columns, [&](std::size_t index) {
        const bool isNamedLabel = choices.label && index == roles.label && !isProse(table.columns[index]);
        return isAmongColumns(choices.reserved, index) || (isNamedLabel && roles.of(index) == Role::Label);
    });
    columns = leadingKind(table, alikeColumnsOf(table, roles, columns), roles).all();
    if (columns.empty()) columns = contentColumns(roles);
    if (columns.empty())
        throw DataError("{} has no column in which rows could be alike. Name some (--alike).", table.source);
    return columns;
}

std::optional<double> missingCodeOf(const Column& column) {
    if (column.type != ColumnType::Number || !(column.min <= -99) || column.min != std::floor(column.min))
        return std::nullopt;
    std::size_t uses = 0;
    for (const double value : column.numbers) {
        if (value > column.min && value < column.min / 4) return std::nullopt;
        uses += value == column.min ? 1 : 0;
    }
    return uses >= 3 && column.max > column.min ? std::optional(column.min) : std::nullopt;
}

std::string describe(const Table& table, const AlikeColumns& alike) {
    const std::vector<std::size_t> columns = alike.all();
    if (columns.size() > 4) return counted(columns.size(), "column");
    auto names =
        mapped<std::string>(columns, [&](const std::size_t index) { return table.columns[index].name; });
    return listed(names);
}

} // namespace riffle
