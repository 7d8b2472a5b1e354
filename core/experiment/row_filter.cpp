#include "core/experiment/row_filter.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"
#include "core/experiment/setting_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace riffle {
namespace {

using Fields = std::vector<std::string>;

const Fields kMapNames{"points", "sets", "map", "pca"};

void addSpace(Fields& fields, const FilterSpace& space) {
    if (space.alike.empty()) return;
    for (const std::string& column : space.alike) fields.push_back("alike=" + column);
    if (space.language) fields.push_back("language=" + spelled(*space.language));
    fields.push_back(fmt::format("directions={}", space.directions));
    for (const auto& [column, weight] : space.columnWeights)
        fields.push_back(fmt::format("weight={}={}", column, weight));
}

/// Passes on the fields that are not of the space.
void readFields(std::string_view text, FilterSpace& space,
                const std::function<bool(const std::string& key, const std::string& value)>& other) {
    for (const std::string& field : namesFrom(text)) {
        const std::string key = field.substr(0, field.find('='));
        const std::string value = field.substr(std::min(field.size(), key.size() + 1));
        if (key == "alike")
            space.alike.push_back(value);
        else if (key == "language")
            space.language = choiceFrom(value, Language::all());
        else if (key == "directions")
            space.directions = wholeFrom({key, {}, {}, ParameterSpec::Integer{1, 150}}, value);
        else if (key == "weight")
            space.columnWeights.insert(parseColumnWeight(value));
        else if (!other(key, value))
            throw UsageError("The filter has no field {}.", inQuotes(key));
    }
}

GroupFilter parseGroup(std::string_view text, bool hides) {
    GroupFilter group{.hides = hides};
    readFields(text, group.space, [&](const std::string& key, const std::string& value) {
        if (key == "card") group.card = parseRowNumber(value);
        if (key == "cards")
            group.cards = mapped<std::size_t>(splitTags(value, TagStyle::Spaces), parseRowNumber);
        if (key == "name") group.name = value;
        return key == "card" || key == "cards" || key == "name";
    });
    if (!contains(group.cards, group.card) || group.space.alike.empty())
        throw UsageError("A group needs its card, all the cards and the columns, as in \"group: "
                         "card=7,cards=3 7,alike=title\".");
    return group;
}

LassoFilter parseLasso(std::string_view text) {
    LassoFilter lasso;
    std::vector<double> numbers;
    readFields(text, lasso.space, [&](const std::string& key, const std::string& value) {
        if (key == "on")
            lasso.map = static_cast<LassoFilter::Map>(std::ranges::find(kMapNames, oneOf(value, kMapNames)) -
                                                      kMapNames.begin());
        if (key == "corners")
            numbers = mapped<double>(splitTags(value, TagStyle::Spaces), [](std::string_view number) {
                return parseValueRange(number, ColumnType::Number).low;
            });
        return key == "on" || key == "corners";
    });
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
        lasso.corners.push_back({numbers[i], numbers[i + 1]});
    if (lasso.corners.size() < 3 || numbers.size() % 2 != 0 ||
        (lasso.map >= LassoFilter::Map::Neighbours && lasso.space.alike.empty()))
        throw UsageError("A lasso needs three corners or more and, on a map or pca, the columns; as in "
                         "\"lasso: corners=0 0 9 0 0 9\".");
    return lasso;
}

} // namespace

RowFilter parseRowFilter(std::string_view text) {
    const std::string_view kind = text.substr(0, text.find(':') + 1);
    if (kind == "group:" || kind == "not group:")
        return parseGroup(text.substr(kind.size()), kind != "group:");
    if (kind == "lasso:") return parseLasso(text.substr(kind.size()));
    return parseCondition(text);
}

std::string spelled(const RowFilter& filter) {
    return std::visit(Overloaded{[](const Condition& condition) { return format(condition); },
                                 [](const GroupFilter& group) {
                                     Fields fields{fmt::format("card={}", group.card),
                                                   fmt::format("cards={}", fmt::join(group.cards, " "))};
                                     if (!group.name.empty()) fields.push_back("name=" + group.name);
                                     addSpace(fields, group.space);
                                     return (group.hides ? "not group: " : "group: ") + spelled(fields);
                                 },
                                 [](const LassoFilter& lasso) {
                                     const auto corners = mapped<std::string>(lasso.corners, [](Spot spot) {
                                         return fmt::format("{} {}", spot.x, spot.y);
                                     });
                                     Fields fields{"on=" + kMapNames[static_cast<std::size_t>(lasso.map)],
                                                   fmt::format("corners={}", fmt::join(corners, " "))};
                                     addSpace(fields, lasso.space);
                                     return "lasso: " + spelled(fields);
                                 }},
                      filter);
}

std::string describe(const RowFilter& filter) {
    return std::visit(Overloaded{[](const Condition& condition) {
                                     return (condition.column.empty() ? "any column" : "") +
                                            format(condition).substr(condition.column.empty() ? 1 : 0);
                                 },
                                 [](const GroupFilter& group) {
                                     return (group.hides ? "without group " : "group ") +
                                            (group.name.empty() ? "of row " + grouped(group.card)
                                                                : group.name);
                                 },
                                 [](const LassoFilter&) { return std::string("in the lasso"); }},
                      filter);
}

GroupName parseGroupName(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || trimmed(text.substr(equals + 1)).empty())
        throw UsageError("write ROW=NAME, as in 57=Budget.");
    const std::size_t at = std::min(text.find('@'), equals);
    return {parseRowNumber(text.substr(0, at)),
            at < equals ? countFrom(text.substr(at + 1, equals - at - 1), 0) : 0,
            std::string(trimmed(text.substr(equals + 1)))};
}

std::string spelled(const GroupName& name) {
    return name.depth == 0 ? fmt::format("{}={}", name.row, name.text)
                           : fmt::format("{}@{}={}", name.row, name.depth, name.text);
}

std::size_t groupDepth(const std::vector<RowFilter>& filters) {
    return std::ranges::count_if(filters, [](const RowFilter& filter) {
        const auto* group = std::get_if<GroupFilter>(&filter);
        return group && !group->hides;
    });
}

std::pair<std::string, double> parseColumnWeight(std::string_view text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string_view::npos) throw UsageError("write COL=FACTOR, as in mag=3.");
    return {
        std::string(text.substr(0, equals)),
        realFrom({"a column's weight", {}, {}, ParameterSpec::Real{0.001, 1'000}}, text.substr(equals + 1))};
}

std::size_t parseRowNumber(std::string_view text) {
    return wholeFrom({"a row's number", {}, {}, ParameterSpec::Integer{1, std::int64_t{1} << 53}}, text);
}

} // namespace riffle
