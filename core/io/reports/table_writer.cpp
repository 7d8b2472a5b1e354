#include "core/io/reports/table_writer.h"

#include "core/data/table/cell_values.h"
#include "core/io/json_field.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/time/time.h>
#include <fmt/format.h>

#include <cmath>
#include <set>

namespace riffle {
namespace {

constexpr std::size_t kTableBufferBytes = 1 << 16;

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos) return false;
    return std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
           !parseNumber(trimmed(text));
}

} // namespace

std::string csvCell(std::string_view text) {
    std::string cell = (looksLikeFormula(text) ? "'" : "") + std::string(text);
    // Some spreadsheets also divide at semicolons and tabs.
    if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) return cell;
    return '"' + absl::StrReplaceAll(cell, {{"\"", "\"\""}}) + '"';
}

std::vector<std::string> distinctNames(std::vector<std::string> added,
                                       const std::vector<std::string>& original) {
    std::set<std::string> taken;
    const auto take = [&](const std::string& name) {
        return taken.insert(absl::AsciiStrToLower(name)).second;
    };
    std::vector<std::string> kept = original;
    std::vector<std::size_t> repeats;
    for (std::size_t i = 0; i < original.size(); ++i)
        if (!take(original[i])) repeats.push_back(i);
    for (const std::size_t i : repeats)
        for (int copy = 2; !take(kept[i]); ++copy) kept[i] = fmt::format("{}_{}", original[i], copy);
    for (std::string& name : added)
        while (!take(name)) name.insert(0, "riffle_");
    added.insert(added.end(), kept.begin(), kept.end());
    return added;
}

TableWriter::TableWriter(ByteSink sink, FileFormat format, const Heading& heading,
                         const std::vector<std::string>& names)
    : m_sink(std::move(sink)), m_json(format == FileFormat::Json) {
    std::string header;
    for (const std::string& name : names) {
        const bool first = m_leads.empty();
        if (m_json) {
            m_leads.push_back((first ? "\n    {" : ", ") + jsonString(name) + ": ");
            header += (first ? "" : ", ") + jsonString(name);
        } else {
            m_leads.emplace_back(first ? "" : ",");
            header += m_leads.back() + csvCell(name);
        }
    }
    m_buffer = !m_json
                   ? header + '\n'
                   : fmt::format("{{\n  \"format\": 1,\n  \"what\": {},\n  \"source\": {},\n  \"step\": {},\n"
                                 "  \"algorithm\": {},\n  \"columns\": [{}],\n  \"rows\": [",
                                 jsonString(heading.what), jsonString(heading.source), heading.step,
                                 heading.algorithm.empty() ? "null" : jsonString(heading.algorithm), header);
}

void TableWriter::text(std::string_view value) {
    if (value.empty()) return blank();
    put(m_json ? jsonString(value) : csvCell(value));
}

void TableWriter::number(std::optional<double> value) {
    if (!value || !std::isfinite(*value)) return blank();
    put(fmt::format("{}", *value));
}

void TableWriter::count(std::optional<std::uint64_t> value) {
    if (!value) return blank();
    put(std::to_string(*value));
}

void TableWriter::flag(bool value) {
    put(value ? "true" : "false");
}

void TableWriter::original(const Column& column, std::size_t row) {
    if (column.cells.size() == 0 && !std::isnan(column.numbers[row])) {
        if (column.type == ColumnType::Number) return number(column.numbers[row]);
        const std::int64_t milliseconds = std::llround(column.numbers[row] * 1'000);
        return text(
            absl::FormatTime(milliseconds % 1'000 == 0 ? "%E4Y-%m-%dT%H:%M:%SZ" : "%E4Y-%m-%dT%H:%M:%E3SZ",
                             absl::FromUnixMillis(milliseconds), absl::UTCTimeZone()));
    }
    const std::string cell = column.shownText(row);
    if (m_json && column.type == ColumnType::Number) {
        if (isMissing(cell)) return blank();
        // Digit for digit, as a long identifier would not survive a double.
        if (parseNumber(cell) && isJson(cell)) return put(cell);
    }
    text(cell);
}

void TableWriter::finish() {
    if (m_json) m_buffer += "\n  ]\n}\n";
    flush();
}

void TableWriter::blank() {
    put(m_json ? "null" : "");
}

void TableWriter::put(std::string_view encoded) {
    const std::size_t column = m_cells % m_leads.size();
    if (m_json && column == 0 && m_cells > 0) m_buffer += ',';
    m_buffer.append(m_leads[column]).append(encoded);
    if (column + 1 == m_leads.size()) m_buffer += m_json ? '}' : '\n';
    ++m_cells;
    if (m_buffer.size() >= kTableBufferBytes) flush();
}

void TableWriter::flush() {
    m_sink(m_buffer);
    m_buffer.clear();
}

} // namespace riffle
