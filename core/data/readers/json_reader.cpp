#include "core/data/readers/catalog.h"

#include "core/data/readers/json_records.h"
#include "core/data/table/cell_values.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace riffle {
namespace {

using JsonValue = nlohmann::ordered_json;

/// Python writes NaN and Infinity, which JSON does not have.
std::string withoutNonNumbers(std::string_view record) {
    std::string text;
    bool inString = false;
    for (std::size_t at = 0; at < record.size(); ++at) {
        for (const std::string_view word : {"NaN", "-Infinity", "Infinity"}) {
            if (inString || !record.substr(at).starts_with(word)) continue;
            text += "null";
            at += word.size();
        }
        if (at >= record.size()) break;
        text += record[at];
        if (inString && record[at] == '\\' && at + 1 < record.size())
            text += record[++at];
        else if (record[at] == '"')
            inString = !inString;
    }
    return text;
}

JsonValue parseRecord(std::string_view record, const JsonRecords& records) {
    JsonValue value = JsonValue::parse(record, nullptr, false);
    if (!value.is_discarded()) return value;
    const std::string text = withoutNonNumbers(record);
    try {
        return JsonValue::parse(text);
    } catch (const JsonValue::exception& error) {
        const auto* syntax = dynamic_cast<const JsonValue::parse_error*>(&error);
        const std::string_view before =
            std::string_view(text).substr(0, syntax && syntax->byte > 0 ? syntax->byte - 1 : 0);
        std::string_view cause = error.what();
        cause = cause.substr(cause.find(syntax ? ": " : "] ") + 2);
        throw DataError("{}: this is not valid JSON ({}).",
                        records.place(std::count(before.begin(), before.end(), '\n')),
                        cause.substr(0, cause.find("; last read")));
    }
}

std::string scalarText(const JsonValue& value) {
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

/// Lays records out as rows. Nested keys are joined by dots.
class JsonTable {
public:
    explicit JsonTable(TableBuilder& builder) : m_builder(builder) {}

    /// Arrays of numbers are vectors where they all have one length; any other array is a list of tags.
    void learnFrom(const JsonValue& value, const std::string& path = {}) {
        if (value.is_object())
            for (const auto& [key, inner] : value.items()) learnFrom(inner, joined(path, key));
        if (!value.is_array() || path.empty()) return;
        const bool numbers = !value.empty() && std::ranges::all_of(value, [](const JsonValue& x) {
            return x.is_number() || x.is_null();
        });
        std::size_t& length = m_vectorLengths.try_emplace(path, value.size()).first->second;
        if (!numbers || length != value.size() || path.ends_with("tags")) length = 0;
    }

    void addRow(const JsonValue& record) {
        if (record.is_array()) {
            m_builder.table().hasNames = false;
            for (std::size_t i = 0; i < record.size(); ++i) add(record[i], fmt::format("column{}", i + 1));
        } else {
            add(record, record.is_object() ? "" : "value");
        }
        m_builder.endRows();
        m_builder.checkGrowth(m_values * sizeof(double),
                              m_builder.rows() * m_builder.width() * sizeof(double),
                              "Nearly every record has keys of its own; put those in an array, as tags.");
    }

private:
    static std::string joined(const std::string& path, const std::string& key) {
        return path.empty() ? key : path + '.' + key;
    }

    static void collectTags(const JsonValue& value, std::string& cell) {
        if (value.is_structured()) {
            for (const JsonValue& inner : value) collectTags(inner, cell);
        } else if (!value.is_null()) {
            cell += (cell.empty() ? "" : std::string(1, kUnitSeparator)) + scalarText(value);
        }
    }

    ColumnBuilder& columnFor(const std::string& path) {
        ++m_values;
        ColumnBuilder*& column = m_columns[path];
        if (!column) column = &m_builder.addColumn(path);
        // "a.b" beside {"a": {"b": ...}} would be two cells of one column.
        if (column->size() > m_builder.rows()) return columnFor(path + '_');
        column->padTo(m_builder.rows());
        return *column;
    }

    void add(const JsonValue& value, const std::string& path) {
        if (value.is_null() && m_vectorLengths.contains(path)) return;
        if (value.is_object()) {
            for (const auto& [key, inner] : value.items()) add(inner, joined(path, key));
        } else if (value.is_number_float()) {
            columnFor(path).append(value.get<double>());
        } else if (!value.is_array()) {
            columnFor(path).append(trimmed(scalarText(value)));
        } else if (const auto length = m_vectorLengths.find(path);
                   length != m_vectorLengths.end() && length->second > 0) {
            for (std::size_t i = 0; i < value.size(); ++i) add(value[i], fmt::format("{}.{}", path, i));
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
    absl::flat_hash_map<std::string, ColumnBuilder*> m_columns;
    /// 0 for a list of tags.
    absl::flat_hash_map<std::string, std::size_t> m_vectorLengths;
};

/// The records in a file's only object: its longest array of objects, or its arrays side by side, or else
/// itself.
std::vector<JsonValue> recordsWithin(JsonValue& whole, TableBuilder& builder) {
    JsonValue* longest = nullptr;
    std::string name;
    std::size_t columnLength = whole.empty() || !whole.begin()->is_array() ? 0 : whole.begin()->size();
    for (auto member = whole.begin(); member != whole.end(); ++member) {
        if (!member->is_array() || member->size() != columnLength) columnLength = 0;
        if (member->is_array() && !member->empty() && member->front().is_object() &&
            (!longest || member->size() > longest->size())) {
            longest = &*member;
            name = member.key();
        }
    }
    std::vector<JsonValue> records;
    if (longest) {
        if (whole.size() > 1)
            builder.warn(fmt::format(
                "the rows are those of the array \"{}\"; the rest of the object is passed over.", name));
        for (JsonValue& record : *longest) records.push_back(std::move(record));
        return records;
    }
    builder.checkSize(columnLength, whole.size());
    records.resize(columnLength);
    for (auto member = whole.begin(); member != whole.end(); ++member)
        for (std::size_t row = 0; row < columnLength; ++row) records[row][member.key()] = (*member)[row];
    if (records.empty()) records.push_back(std::move(whole));
    return records;
}

bool beginsAsJson(const TextHead& head) {
    const std::string_view first = trimmed(head.lines[0]);
    const std::size_t inside = first.find_first_not_of("[ \t");
    return first.starts_with('{') ||
           (first.starts_with('[') &&
            (inside == std::string_view::npos || first[inside] == '{' || first[inside] == '"' ||
             first.ends_with(']') || first.ends_with(',') || first.starts_with("[[")));
}

/// Reads an array of records, one record a line, or one object that holds either its records or its columns.
void readJson(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    constexpr std::size_t sampled = 500;
    std::vector<std::string> head = lines.head();
    std::erase_if(head, [](const std::string& line) { return trimmed(line).empty(); });
    // One array a line has a second line that begins as the first does, and no comma between.
    const bool inArray =
        !head.empty() && trimmed(head[0]).starts_with('[') &&
        !(head.size() > 1 && trimmed(head[0]).ends_with(']') && trimmed(head[1]).starts_with('['));
    JsonRecords records(lines, inArray, options.limits);

    std::vector<JsonValue> first;
    for (std::optional<std::string_view> record; first.size() < sampled && (record = records.next());)
        first.push_back(parseRecord(*record, records));
    const bool more = first.size() == sampled;
    if (!inArray && first.size() == 1 && first[0].is_object()) first = recordsWithin(first[0], builder);
    JsonTable table(builder);
    for (const JsonValue& record : first) table.learnFrom(record);
    for (const JsonValue& record : first) table.addRow(record);
    for (std::optional<std::string_view> record; more && (record = records.next());)
        table.addRow(parseRecord(*record, records));
}

} // namespace

const ReaderEntry kJson{"json", "JSON", beginsAsJson, readJson};

} // namespace riffle
