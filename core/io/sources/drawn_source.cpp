#include "core/io/sources/drawn_source.h"

#include "core/base/keyed_random.h"
#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace riffle {
namespace {

constexpr const char* kDrawnSetsName = "sets";
constexpr const char* kTagBreaks = " \t\r\n\v\f,;";

std::string_view argumentPrefixOf(DrawnKind kind) {
    return kind == DrawnKind::Points ? "drawn:" : "sets:";
}

double drawnNumber(const std::string& field, std::string_view advice) {
    if (const auto number = parseNumber(trimmed(field))) return *number;
    throw UsageError("{} is not a number. {}", inQuotes(trimmed(field)), advice);
}

DrawnItem parseDrawnItem(DrawnKind kind, const std::string& text) {
    const bool isPoint = kind == DrawnKind::Points;
    const std::string_view advice = isPoint ? "Write X,Y or X,Y,LIFE, as in 3,4.5,10."
                                            : "Write tags with spaces between, then any lifetime: a b c,10.";
    const std::vector<std::string> fields = absl::StrSplit(text, ',');
    const std::size_t needed = isPoint ? 2 : 1;
    if (fields.size() < needed || fields.size() > needed + 1)
        throw UsageError("{} is not a {}. {}", inQuotes(text), isPoint ? "point" : "set", advice);
    DrawnItem item;
    if (isPoint)
        item.at = {drawnNumber(fields[0], advice), drawnNumber(fields[1], advice)};
    else
        item.tags = absl::StrSplit(fields[0], absl::ByAnyChar(" \t"), absl::SkipEmpty());
    if (fields.size() > needed && !trimmed(fields.back()).empty())
        item.life = drawnNumber(fields.back(), advice);
    checkDrawnItem(kind, item);
    return item;
}

DrawnItems parseDrawnItems(DrawnKind kind, std::string_view text, char separator, std::string_view place) {
    DrawnItems items;
    const std::vector<std::string> parts = absl::StrSplit(std::string(text), separator);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (trimmed(parts[i]).empty()) continue;
        try {
            items.push_back(parseDrawnItem(kind, std::string(trimmed(parts[i]))));
            checkDrawnCount(items.size());
        } catch (const UsageError& error) {
            throw UsageError("{} {}: {}", place, i + 1, error.what());
        }
    }
    return items;
}

std::string drawnText(DrawnKind kind, const DrawnItems& items, char separator) {
    std::string text;
    for (const DrawnItem& item : items) {
        if (!text.empty()) text += separator;
        text += kind == DrawnKind::Points ? fmt::format("{},{}", item.at.x, item.at.y)
                                          : fmt::format("{}", fmt::join(item.tags, " "));
        if (item.life) text += fmt::format(",{}", *item.life);
    }
    return text;
}

std::array<double, 2> placeOfDrawnPoint(const Dataset& data, ItemId item) {
    return {data.point(item)[0], data.point(item)[1]};
}

/// Each tag has a place on a circle, by its first appearance, and a set lies at the mean of its tags'. A
/// little noise parts equal sets.
std::array<double, 2> placeOfTypedSet(const Dataset& data, ItemId item) {
    KeyedRandom random(0, Purpose::Layout, item);
    std::array place{0.03 * random.normal(), 0.03 * random.normal()};
    for (const TagId tag : data.tags(item)) {
        const double angle = 2 * std::numbers::pi * std::numbers::phi * tag;
        place[0] += std::cos(angle) / double(data.tags(item).size());
        place[1] += std::sin(angle) / double(data.tags(item).size());
    }
    return place;
}

/// Views know that two projections have the same axes by their sharing a placer.
Projection blankSheet(DrawnKind kind) {
    const auto placer = std::make_shared<const Projection::Placer>(
        kind == DrawnKind::Points ? placeOfDrawnPoint : placeOfTypedSet);
    if (kind == DrawnKind::Sets)
        return {.kind = Projection::Kind::Sets,
                .placer = placer,
                .low = {-1.1F, -1.1F},
                .high = {1.1F, 1.1F},
                .xName = "mean of its tags' places",
                .yName = "tags lie on a circle"};
    return {.placer = placer, .high = {16, 10}, .xName = "x", .yName = "y", .featureAxes = {{1, 0}, {0, 1}}};
}

} // namespace

Source drawnSource(DrawnKind kind, DrawnItems items) {
    return {.kind = Source::Kind::Drawn,
            .name = kind == DrawnKind::Sets ? kDrawnSetsName : "drawing",
            .drawn = std::move(items)};
}

std::optional<DrawnKind> drawnKindOf(const Source& source) {
    if (source.kind != Source::Kind::Drawn) return std::nullopt;
    return source.name == kDrawnSetsName ? DrawnKind::Sets : DrawnKind::Points;
}

bool isEmptyDrawing(const Source& source) {
    return source.kind == Source::Kind::Drawn && source.drawn.empty();
}

std::string titleOf(DrawnKind kind) {
    return kind == DrawnKind::Points ? "Drawn points" : "Typed sets";
}

Experiment drawnExperiment(const Source& source) {
    Experiment experiment{.source = source};
    if (std::ranges::any_of(source.drawn, [](const DrawnItem& item) { return item.life.has_value(); }))
        experiment.forgetting = LifetimeColumn{kDrawnLifeColumn};
    return experiment;
}

void checkDrawnItem(DrawnKind kind, const DrawnItem& item) {
    if (!(std::abs(item.at.x) <= kFarthestDrawn && std::abs(item.at.y) <= kFarthestDrawn))
        throw UsageError("a coordinate must lie between -{0} and {0}.", rounded(kFarthestDrawn));
    if (item.life &&
        !(*item.life >= 1 && *item.life <= kLongestDrawnLife && *item.life == std::floor(*item.life)))
        throw UsageError("a lifetime is a whole number of items from 1 to {}, not {}.",
                         grouped(kLongestDrawnLife), *item.life);
    if (kind == DrawnKind::Sets && item.tags.empty()) throw UsageError("a set needs at least one tag.");
    for (const std::string& tag : item.tags)
        if (tag.empty() || tag.find_first_of(kTagBreaks) != std::string::npos)
            throw UsageError("a tag is one word with no comma or semicolon, not {}.", inQuotes(tag));
}

void checkDrawnCount(std::size_t count) {
    if (count > kMostDrawnItems)
        throw UsageError("a drawing holds at most {} items. Put more in a file.", grouped(kMostDrawnItems));
}

DrawnItems parseDrawnLines(DrawnKind kind, std::string_view text) {
    return parseDrawnItems(kind, text, '\n', "Line");
}

std::string drawnLines(DrawnKind kind, const DrawnItems& items) {
    return drawnText(kind, items, '\n') + (items.empty() ? "" : "\n");
}

std::optional<Source> parseDrawnArgument(std::string_view word) {
    for (const DrawnKind kind : {DrawnKind::Points, DrawnKind::Sets})
        if (const std::string_view prefix = argumentPrefixOf(kind); word.starts_with(prefix))
            return drawnSource(
                kind, parseDrawnItems(kind, word.substr(prefix.size()), ';', titleOf(kind) + ", item"));
    return std::nullopt;
}

std::string drawnArgument(const Source& source) {
    const DrawnKind kind = *drawnKindOf(source);
    return std::string(argumentPrefixOf(kind)) + drawnText(kind, source.drawn, ';');
}

Table drawnTable(const Source& source) {
    const DrawnKind kind = *drawnKindOf(source);
    const DrawnItems items = source.drawn.empty() ? DrawnItems(1) : source.drawn;
    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<double> lives;
    Column tags{.name = "tags", .type = ColumnType::Tags, .tagStyle = TagStyle::Spaces};
    for (const DrawnItem& item : items) {
        xs.push_back(item.at.x);
        ys.push_back(item.at.y);
        lives.push_back(item.life.value_or(NAN));
        const std::string cell = fmt::format("{}", fmt::join(item.tags, " "));
        tags.cells.append(isMissing(cell) ? cell + ' ' : cell); // a typed "none" is a tag like any other
    }
    Table table{.source = titleOf(kind), .rows = items.size(), .format = "drawing"};
    if (kind == DrawnKind::Points)
        table.columns = {numberColumn("x", std::move(xs)), numberColumn("y", std::move(ys))};
    else
        table.columns = {std::move(tags)};
    table.columns.push_back(numberColumn(kDrawnLifeColumn, std::move(lives)));
    return table;
}

RoleChoices drawnRoles(DrawnKind kind, RoleChoices choices) {
    using Names = std::vector<std::string>;
    const bool arePoints = kind == DrawnKind::Points;
    const Names features = arePoints ? Names{"x", "y"} : Names();
    const Names tags = arePoints ? Names() : Names{"tags"};
    if (choices.features.value_or(features) != features || choices.tags.value_or(tags) != tags ||
        choices.scale.value_or(Scale::None) != Scale::None)
        throw UsageError(
            "A drawing is taken as it is drawn: its features, tags and scale cannot be changed.");
    choices.features = features;
    choices.tags = tags;
    choices.scale = Scale::None;
    if (!choices.label) choices.label = arePoints ? "" : "tags";
    return choices;
}

Projection drawnProjection(DrawnKind kind, const Dataset& data, const Projection* before) {
    Projection projection = before ? *before : blankSheet(kind);
    projection.items = data.items();
    projection.points.clear();
    for (const ItemId item : data.items()) {
        const auto [x, y] = (*projection.placer)(data, item);
        const Projection::Point point{static_cast<float>(x), static_cast<float>(y)};
        projection.points.push_back(point);
        if (before) continue;
        projection.low = {std::min(projection.low.x, point.x), std::min(projection.low.y, point.y)};
        projection.high = {std::max(projection.high.x, point.x), std::max(projection.high.y, point.y)};
    }
    return projection;
}

} // namespace riffle
