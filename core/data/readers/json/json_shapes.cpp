#include "core/data/readers/json/json_shapes.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/written_values.h"

#include <absl/container/flat_hash_map.h>
#include <absl/time/time.h>

#include <cmath>
#include <functional>

namespace riffle {
namespace {

using JsonRows = std::vector<JsonValue>;
using JsonKind = JsonValue::Kind;

void addMember(JsonValue& record, const std::string& key, JsonValue value) {
    record.kind = JsonKind::Object;
    record.members.emplace_back(std::move(value)).key = key;
}

bool hasIndexKeys(const JsonValue& object) {
    return !object.members.empty() && std::ranges::all_of(object.members, [](const JsonValue& member) {
        return parseNumber(member.key) || isWrittenDate(member.key);
    });
}

/// Puts a data frame's index before the rows' own members, unless it only counts them. Dates are in
/// milliseconds.
void addIndex(JsonRows& rows, const std::vector<std::string>& index) {
    std::size_t counted = 0;
    if (index.size() != rows.size() ||
        std::ranges::all_of(index, [&](const std::string& key) { return key == std::to_string(counted++); }))
        return;
    const bool areDates = std::ranges::all_of(index, [](const std::string& key) {
        const double number = parseNumber(key).value_or(1);
        return std::abs(number) > 1e10 && std::abs(number) < 1e13;
    });
    const bool areNumbers = !areDates && std::ranges::all_of(index, [](const std::string& key) {
        return parseNumber(key).has_value();
    });
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::string text =
            areDates ? absl::FormatTime("%E4Y-%m-%dT%H:%M:%E*S",
                                        absl::FromUnixMillis(std::llround(*parseNumber(index[row]))),
                                        absl::UTCTimeZone())
                     : index[row];
        rows[row].members.insert(rows[row].members.begin(),
                                 {JsonKind::String, areNumbers || areDates ? "index" : "key", text});
    }
}

/// {"columns": [...], "index": [...], "data": [[...], ...]}; for a series, "name" and plain values.
JsonRows splitRows(JsonValue& whole, TableBuilder& builder) {
    const JsonValue* names = whole.find("columns");
    const JsonValue* seriesName = whole.find("name");
    JsonRows rows;
    for (JsonValue& row : whole.find("data")->members) {
        JsonValue& record = rows.emplace_back(JsonValue{JsonKind::Object});
        if (!names) {
            addMember(record, seriesName && !seriesName->cell().empty() ? seriesName->cell() : "value",
                      std::move(row));
            continue;
        }
        if (row.members.size() != names->members.size())
            throw DataError("{}, row {}: {} for {}.", builder.table().source, rows.size(),
                            counted(row.members.size(), "value"), counted(names->members.size(), "column"));
        for (std::size_t column = 0; column < row.members.size(); ++column) {
            // The names of a MultiIndex are lists.
            std::string name = names->members[column].cell();
            for (const JsonValue& level : names->members[column].members)
                name += (name.empty() ? "" : " ") + level.cell();
            addMember(record, name, std::move(row.members[column]));
        }
    }
    if (const JsonValue* index = whole.find("index"))
        addIndex(rows, mapped<std::string>(index->members, std::mem_fn(&JsonValue::cell)));
    return rows;
}

/// Whether an object of objects is {column: {row: value}}, and not {row: {column: value}}.
bool isByColumn(const JsonValue& whole, TableBuilder& builder) {
    const JsonValue& first = whole.members.front();
    if (hasIndexKeys(whole) != hasIndexKeys(first)) return hasIndexKeys(first);
    // A column holds one kind of value.
    const auto isText = [](const JsonValue& value) { return value.kind == JsonKind::String; };
    const auto isMixed = [&](const JsonValue& line) {
        return std::ranges::any_of(line.members, isText) &&
               std::ranges::any_of(line.members, std::mem_fn(&JsonValue::isNumber));
    };
    if (std::ranges::any_of(whole.members, isMixed)) return false;
    const auto holdsText = [&](const JsonValue& line) { return std::ranges::any_of(line.members, isText); };
    if (std::ranges::any_of(whole.members, holdsText) && !std::ranges::all_of(whole.members, holdsText))
        return true;
    const bool byColumn = first.members.size() >= whole.members.size();
    builder.warn(fmt::format("the object could hold its rows or its columns, and the more numerous keys, "
                             "such as {}, are taken as the rows. Save it with orient=\"records\" to be sure.",
                             inQuotes((byColumn ? first : whole).members[0].key)));
    return byColumn;
}

JsonRows rowsOfObjects(JsonValue& whole, TableBuilder& builder) {
    std::vector<std::string> index;
    JsonRows rows;
    if (isByColumn(whole, builder)) {
        absl::flat_hash_map<std::string, std::size_t> places;
        for (JsonValue& column : whole.members) {
            for (JsonValue& value : column.members) {
                const auto [place, isNew] = places.try_emplace(value.key, rows.size());
                if (isNew) index.push_back(value.key);
                if (isNew) rows.emplace_back();
                addMember(rows[place->second], column.key, std::move(value));
            }
        }
    } else {
        index = mapped<std::string>(whole.members, std::mem_fn(&JsonValue::key));
        rows = std::move(whole.members);
    }
    addIndex(rows, index);
    return rows;
}

} // namespace

std::vector<JsonValue> recordsWithin(JsonValue whole, TableBuilder& builder) {
    std::vector<JsonValue>& members = whole.members;
    const auto all = [&](const auto& test) { return !members.empty() && std::ranges::all_of(members, test); };
    const auto isList = [&](const char* name) { return whole.find(name) && whole.find(name)->isArray(); };
    if (isList("data") && !whole.find("data")->members.empty() &&
        (isList("columns") ? whole.find("data")->members[0].isArray()
                           : isList("index") && whole.find("name") && members.size() == 3))
        return splitRows(whole, builder);
    const bool isIndexed = hasIndexKeys(whole);
    const auto isLikeFirst = [&](const JsonValue& member) {
        return member.isObject() && !member.members.empty() &&
               (member.members[0].key == members[0].members[0].key || isIndexed || hasIndexKeys(member));
    };
    if (all(isLikeFirst) && (members.size() > 1 || hasIndexKeys(members[0])))
        return rowsOfObjects(whole, builder);

    JsonValue* longest = nullptr;
    for (JsonValue& member : members)
        if (member.isArray() && !member.members.empty() && member.members[0].isObject() &&
            (!longest || member.members.size() > longest->members.size()))
            longest = &member;
    if (longest) {
        // Beside their rows, GeoJSON and pandas' orient="table" hold only a description.
        if (members.size() > 1 && !(longest->key == "data" && whole.find("schema")) &&
            !(longest->key == "features" && whole.find("type")))
            builder.warn(
                fmt::format("the rows are those of the array \"{}\"; the rest of the object is passed over.",
                            longest->key));
        return std::move(longest->members);
    }

    JsonRows rows;
    if (all([&](const JsonValue& member) {
            return member.isArray() && member.members.size() == members[0].members.size();
        })) {
        builder.checkSize(members[0].members.size(), members.size());
        rows.resize(members[0].members.size());
        for (JsonValue& column : members)
            for (std::size_t row = 0; row < rows.size(); ++row)
                addMember(rows[row], column.key, std::move(column.members[row]));
    } else if (members.size() > 1 && isIndexed) { // a series
        const auto index = mapped<std::string>(members, std::mem_fn(&JsonValue::key));
        for (JsonValue& value : members) addMember(rows.emplace_back(), "value", std::move(value));
        addIndex(rows, index);
    }
    if (rows.empty()) rows.push_back(std::move(whole));
    return rows;
}

} // namespace riffle
