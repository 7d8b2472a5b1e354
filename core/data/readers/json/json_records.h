#pragma once

#include "core/data/readers/text_lines.h"

namespace riffle {

/// Cuts JSON text into its records without parsing them, so that a large file is never held whole and deep
/// nesting is refused before a parser meets it.
class JsonRecords {
public:
    /// `inArray`: the records are the elements of one array, not values in a row.
    JsonRecords(TextLines& lines, bool inArray, const Limits& limits)
        : m_lines(lines), m_inArray(inArray), m_limits(limits) {}

    /// Valid until the next call; none at the end.
    std::optional<std::string_view> next();
    /// Names the file and the line on which the last record starts, plus so many more.
    std::string place(std::size_t linesIn = 0) const;

private:
    /// The next character, left unread; 0 at the end.
    char peek();
    char take();
    char peekPastSpace();
    [[noreturn]] void refuse(std::string_view cause) const;
    /// False after the array's end.
    bool enterElement();

    TextLines& m_lines;
    bool m_inArray;
    const Limits& m_limits;
    std::string_view m_piece;
    std::string m_record;
    std::size_t m_line = 1;
    std::size_t m_recordLine = 1;
    bool m_opened = false;
    bool m_closed = false;
};

/// The deepest nesting of brackets outside strings.
std::size_t nestingOf(std::string_view text);

} // namespace riffle
