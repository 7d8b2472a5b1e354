#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"
#include "core/data/readers/json/json_records.h"
#include "core/data/readers/json/json_shapes.h"
#include "core/data/table/cell_values.h"

#include <absl/container/flat_hash_map.h>

#include <cmath>

namespace riffle {
namespace {

/// Lays records out as rows. Nested keys are joined by dots.
class JsonTable {
public:
    explicit JsonTable(TableBuilder& builder) : m_builder(builder) {}

    /// Arrays of numbers are vectors where they all have one length; any other array is a list of tags.
    void learnFrom(const JsonValue& value, const std::string& path = {}) {
        if (value.isObject())
            for (const JsonValue& inner : value.members) learnFrom(inner, joined(path, inner.key));
        if (!value.isArray() || path.empty()) return;
        const bool numbers =
            !value.members.empty() && std::ranges::all_of(value.members, [](const JsonValue& x) {
                return x.isNumber() || x.kind == JsonValue::Kind::Null;
            });
        std::size_t& length = m_vectorLengths.try_emplace(path, value.members.size()).first->second;
        if (!numbers || length != value.members.size() || path.ends_with("tags")) length = 0;
    }

    void addRow(const JsonValue& record) {
        if (record.isArray()) {
            m_builder.table().hasNames = false;
            for (std::size_t i = 0; i < record.members.size(); ++i)
                add(record.members[i], fmt::format("column{}", i + 1));
        } else {
            add(record, record.isObject() ? "" : "value");
        }
        m_builder.endRows();
        m_builder.checkGrowth(m_values * sizeof(double),
                              m_builder.rows() * m_builder.width() * sizeof(double),
                              "Nearly every record has keys of its own; put those in an array, as tags.");
    }

    /// How many lines and areas were taken as the mean of their corners.
    std::size_t shapes() const { return m_shapes; }

private:
    static std::string joined(const std::string& path, const std::string& key) {
        return path.empty() ? key : path + '.' + key;
    }

    static void collectTags(const JsonValue& value, std::string& cell) {
        for (const JsonValue& inner : value.members) collectTags(inner, cell);
        if (const std::string text = value.cell(); !text.empty())
            cell += cell.empty() ? text : kUnitSeparator + text;
    }

    ColumnBuilder& columnFor(std::string path) {
        ++m_values;
        ColumnBuilder** column = &m_columns[path];
        // "a.b" beside {"a": {"b": ...}} would be two cells of one column, as would a key that comes twice.
        if (*column && (*column)->size() > m_builder.rows()) column = &m_columns[path += '_'];
        if (*column && (*column)->size() > m_builder.rows())
            throw DataError("{}, row {}: the key {} comes three times.", m_builder.table().source,
                            m_builder.rows() + 1, inQuotes(path.substr(0, path.size() - 1)));
        if (!*column) *column = &m_builder.addColumn(path);
        (*column)->padTo(m_builder.rows());
        return **column;
    }

    /// Adds up the positions of a GeoJSON geometry: longitude, latitude, and their count.
    static void sumPositions(const JsonValue& value, std::array<double, 3>& sums) {
        if (value.members.size() < 2 || !value.members[0].isNumber() || !value.members[1].isNumber()) {
            for (const JsonValue& inner : value.members) sumPositions(inner, sums);
            return;
        }
        for (const int axis : {0, 1})
            sums[axis] += value.members[axis].kind == JsonValue::Kind::Whole
                              ? *parseNumber(value.members[axis].text)
                              : value.members[axis].fraction;
        ++sums[2];
    }

    /// False if the object is no GeoJSON geometry.
    bool addGeometry(const JsonValue& object, const std::string& path) {
        const JsonValue* type = object.members.size() <= 4 ? object.find("type") : nullptr;
        const JsonValue* coordinates = type ? object.find("coordinates") : nullptr;
        if (!coordinates || !(type->text.ends_with("Point") || type->text.ends_with("LineString") ||
                              type->text.ends_with("Polygon")))
            return false;
        std::array<double, 3> sums{};
        sumPositions(*coordinates, sums);
        m_shapes += sums[2] > 1 ? 1 : 0;
        add(*type, joined(path, "type"));
        for (const auto& [axis, role] : {std::pair(0, Suggestion::Longitude), {1, Suggestion::Latitude}}) {
            ColumnBuilder& column = columnFor(joined(path, fmt::format("coordinates.{}", axis)));
            column.suggest(role);
            column.append(sums[2] > 0 ? sums[axis] / sums[2] : NAN);
        }
        if (type->text == "Point" && coordinates->members.size() > 2)
            add(coordinates->members[2], joined(path, "coordinates.2"));
        return true;
    }

    void add(const JsonValue& value, const std::string& path) {
        if (value.kind == JsonValue::Kind::Null && m_vectorLengths.contains(path)) return;
        if (value.isObject()) {
            if (addGeometry(value, path)) return;
            for (const JsonValue& inner : value.members) add(inner, joined(path, inner.key));
        } else if (value.kind == JsonValue::Kind::Fraction) {
            columnFor(path).append(value.fraction);
        } else if (!value.isArray()) {
            columnFor(path).append(trimmed(value.text));
        } else if (const auto length = m_vectorLengths.find(path);
                   length != m_vectorLengths.end() && length->second > 0) {
            for (std::size_t i = 0; i < value.members.size(); ++i)
                add(value.members[i], fmt::format("{}.{}", path, i));
        } else {
            std::string cell;
            collectTags(value, cell);
            ColumnBuilder& column = columnFor(path);
            column.declare(ColumnType::Tags, TagStyle::Units);
            column.append(std::string_view(cell));
        }
    }

    TableBuilder& m_builder;
    std::size_t m_values = 0;
    std::size_t m_shapes = 0;
    absl::flat_hash_map<std::string, ColumnBuilder*> m_columns;
    /// 0 for a list of tags.
    absl::flat_hash_map<std::string, std::size_t> m_vectorLengths;
};

bool beginsAsJson(const TextHead& head) {
    const std::string_view first = trimmed(head.lines[0]);
    const std::size_t inside = first.find_first_not_of("[ \t");
    return first.starts_with('{') ||
           (first.starts_with('[') &&
            (inside == std::string_view::npos || first[inside] == '{' || first[inside] == '"' ||
             first.ends_with(']') || first.ends_with(',') || first.starts_with("[[")));
}

/// In live input every record is a line, so that a broken one takes no other with it.
std::optional<JsonValue> nextLiveRecord(TextLines& lines, const Limits& limits, TableBuilder& builder) {
    while (const auto line = lines.next()) {
        if (trimmed(*line).empty()) continue;
        JsonFault fault{0, "it is nested deeper than the limit"};
        auto record = nestingOf(*line) <= limits.nesting ? parseJson(*line, fault) : std::nullopt;
        if (record && (record->isObject() || record->isArray())) return record;
        builder.skipMalformed(lines.line(), fmt::format("{}, line {}", lines.name(), lines.line()),
                              record ? "this is no JSON record."
                                     : "this is not valid JSON (" + fault.cause + ").");
    }
    return std::nullopt;
}

/// Reads an array of records, one record a line, or one object that holds its records.
void readJson(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    constexpr std::size_t sampled = 500;
    std::vector<std::string> head = lines.head();
    std::erase_if(head, [](const std::string& line) { return trimmed(line).empty(); });
    // One array a line has a second line that begins as the first does, and no comma between.
    const bool inArray =
        !head.empty() && trimmed(head[0]).starts_with('[') &&
        !(head.size() > 1 && trimmed(head[0]).ends_with(']') && trimmed(head[1]).starts_with('['));
    const bool isLive = options.arrival != ReadOptions::Arrival::Whole && !inArray;
    JsonRecords records(lines, inArray, options.limits);
    const auto next = [&]() -> std::optional<JsonValue> {
        if (isLive) return nextLiveRecord(lines, options.limits, builder);
        const auto text = records.next();
        JsonFault fault;
        auto record = text ? parseJson(*text, fault) : std::nullopt;
        if (record || !text) return record;
        const std::string what =
            fmt::format("{}: this is not valid JSON ({}).", records.place(fault.linesBefore), fault.cause);
        if (!lines.encodingIsGuessed()) throw DataError(what);
        throw DataError(fmt::format("{} The text is not UTF-8, and was read as {}: name the right encoding",
                                    what, lines.encoding()),
                        Remedy::Encoding);
    };
    std::vector<JsonValue> first;
    for (std::optional<JsonValue> record; first.size() < sampled && (record = next());)
        first.push_back(std::move(*record));
    const bool more = first.size() == sampled;
    if (!inArray && !isLive && first.size() == 1 && first[0].isObject())
        first = recordsWithin(std::move(first[0]), builder);

    JsonTable table(builder);
    for (const JsonValue& record : first) table.learnFrom(record);
    for (const JsonValue& record : first) table.addRow(record);
    for (std::optional<JsonValue> record; more && (record = next());) table.addRow(*record);
    if (table.shapes() > 0)
        builder.warn(fmt::format("a line or an area is placed at the mean of its corners ({} in all).",
                                 counted(table.shapes(), "shape")));
}

} // namespace

const ReaderEntry kJson{"json", "JSON", beginsAsJson, readJson};

} // namespace riffle
