#pragma once

#include "core/base/platform.h"

#include <chrono>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace riffle {

/// The whole records of a pipe or a growing file: lines, but for line breaks within a quoted cell.
/// A pipe ends when its writer closes it; a named file never does.
class LiveText {
public:
    struct Batch {
        std::string text;
        /// Where each record ends in the text.
        std::vector<std::size_t> ends;
        std::size_t firstLine = 1;
    };
    /// No more is read while whole records of this size wait, which holds a fast writer back.
    static constexpr std::size_t kBatchBytes = std::size_t{4} << 20;

    static constexpr std::size_t kMostQuotedLines = 200;

    /// Opens the path, or standard input without one. Throws DataError.
    LiveText(const std::optional<std::string>& path, std::size_t longestRecord);

    const std::string& name() const { return m_name; }
    /// Reads what is there until so many records wait; if nothing is, it waits that long at most.
    /// Throws DataError.
    void fill(std::size_t records, std::chrono::milliseconds patience);
    std::size_t waiting() const { return m_ends.size(); }
    bool full() const { return !m_ends.empty() && m_ends.back() >= kBatchBytes; }
    /// Nothing more will come, though records may still wait.
    bool closed() const { return m_closed; }
    /// What was read and not yet taken.
    std::string_view pending() const { return m_text; }
    Batch take(std::size_t records);
    /// From now on quotes join no lines, and a file that is rotated or emptied is followed from its new
    /// start.
    void takeAsLog() { m_isLog = true; }

private:
    enum class Place { CellStart, InCell, InQuotes, AfterQuote };

    bool readSome(std::chrono::milliseconds patience);
    void findEnds(std::size_t from);
    void checkStillGrows();

    std::string m_name;
    std::size_t m_longestRecord;
    std::optional<platform::LiveInput> m_input;
    bool m_isLog = false;
    bool m_closed = false;
    std::uint64_t m_bytesRead = 0;
    std::size_t m_line = 1;
    std::string m_text;
    std::deque<std::size_t> m_ends;
    Place m_place = Place::CellStart;
    /// The line ends within the quoted cell that is open, as distances from the start of all input.
    std::vector<std::uint64_t> m_quotedEnds;
    std::uint64_t m_bytesTaken = 0;
    /// Unknown before the first mark.
    std::optional<bool> m_isJson;
};

} // namespace riffle
