#include "core/data/readers/json/json_records.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

#include <utility>

namespace riffle {

std::string JsonRecords::place(std::size_t linesIn) const {
    return fmt::format("{}, line {}", m_lines.name(), m_recordLine + linesIn);
}

void JsonRecords::refuse(std::string_view cause) const {
    throw DataError("{}: {}.", place(), cause);
}

char JsonRecords::peek() {
    if (m_piece.empty()) m_piece = m_lines.nextPiece();
    return m_piece.empty() ? '\0' : m_piece.front();
}

char JsonRecords::take() {
    const char c = peek();
    m_piece.remove_prefix(c != 0 ? 1 : 0);
    m_line += c == '\n' ? 1 : 0;
    return c;
}

char JsonRecords::peekPastSpace() {
    while (peek() == ' ' || peek() == '\n' || peek() == '\t') take();
    m_recordLine = m_line;
    return peek();
}

bool JsonRecords::enterElement() {
    if (m_closed) return false;
    peekPastSpace();
    const bool first = !std::exchange(m_opened, true);
    const char mark = take();
    if (mark != (first ? '[' : ',') && (first || mark != ']'))
        refuse(mark == 0 ? "the JSON array never closes, so the file is cut short"
                         : "a comma is missing between two JSON values");
    if (mark != ']' && peekPastSpace() != ']') return true;
    if (mark != ']') take();
    m_closed = true;
    if (peekPastSpace() != 0) refuse("more follows the end of the JSON array");
    return false;
}

std::optional<std::string_view> JsonRecords::next() {
    if (m_inArray ? !enterElement() : peekPastSpace() == 0) return std::nullopt;
    m_record.clear();
    std::size_t depth = 0;
    bool inString = false;
    do {
        const char c = take();
        if (c == 0) refuse("the JSON record that starts here never ends, so the file is cut short");
        m_record += c;
        if (inString && c == '\\') m_record += take();
        if (c == '"') inString = !inString;
        if (!inString && (c == '{' || c == '[')) ++depth;
        if (depth > m_limits.nesting)
            refuse(fmt::format("the JSON is nested deeper than the limit of {}", m_limits.nesting));
        if (!inString && (c == '}' || c == ']') && depth > 0) --depth;
        if (m_record.size() > m_limits.recordBytes)
            refuse("the JSON record that starts here is longer than the limit of " +
                   counted(m_limits.recordBytes, "byte") + ". Save a large table with one record a line");
        // A bare value ends where a separator begins.
    } while (inString || depth > 0 ||
             (std::string_view("{[\"").find(m_record[0]) == std::string_view::npos &&
              std::string_view(",] \t\n\0", 6).find(peek()) == std::string_view::npos));
    return m_record;
}

std::size_t nestingOf(std::string_view text) {
    std::size_t depth = 0;
    std::size_t deepest = 0;
    bool inString = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"')
            inString = !inString;
        else if (inString)
            at += text[at] == '\\' ? 1 : 0;
        else if (text[at] == '{' || text[at] == '[')
            deepest = std::max(deepest, ++depth);
        else if ((text[at] == '}' || text[at] == ']') && depth > 0)
            --depth;
    }
    return deepest;
}

} // namespace riffle
