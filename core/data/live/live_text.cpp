#include "core/data/live/live_text.h"

#include "core/base/errors.h"

#include <algorithm>
#include <array>
#include <system_error>
#include <thread>
#include <utility>

namespace riffle {

LiveText::LiveText(const std::optional<std::string>& path, std::size_t longestRecord) try
    : m_name(path.value_or("standard input")), m_longestRecord(longestRecord), m_input(std::in_place, path) {
} catch (const std::system_error& error) {
    throw DataError("Cannot open {}: {}.", path.value_or("standard input"), error.code().message());
}

void LiveText::fill(std::size_t records, std::chrono::milliseconds patience) {
    while (!m_closed && waiting() < records && !full() && readSome(patience)) patience = {};
}

bool LiveText::readSome(std::chrono::milliseconds patience) {
    std::array<char, 65'536> chunk;
    std::optional<std::size_t> count;
    try {
        count = m_input->read(chunk, patience);
    } catch (const std::system_error& error) {
        throw DataError("Cannot read {}: {}.", m_name, error.code().message());
    }
    if (!count) return false;
    if (*count > 0) {
        m_text.append(chunk.data(), *count);
        m_bytesRead += *count;
        findEnds(m_text.size() - *count);
    } else if (m_input->isNamedFile()) {
        checkStillGrows();
        std::this_thread::sleep_for(patience); // a file is always ready to be read
    } else {
        m_closed = true;
        if (m_text.size() > (m_ends.empty() ? 0 : m_ends.back())) m_ends.push_back(m_text.size());
    }
    return *count > 0;
}

void LiveText::checkStillGrows() {
    using FileState = platform::LiveInput::FileState;
    const FileState state = m_input->fileState(m_bytesRead);
    if (state == FileState::Growing) return;
    if (!m_isLog)
        throw DataError("{} was {} while it was followed. Open it again to read it as it is now.", m_name,
                        state == FileState::Replaced ? "replaced" : "cut short");
    try {
        m_input.emplace(m_name);
    } catch (const std::system_error& error) {
        m_closed = true;
        throw DataError("Cannot open {} again after it was rotated: {}.", m_name, error.code().message());
    }
    m_bytesRead = 0;
    if (!m_text.empty() && !m_text.ends_with('\n')) findEnds((m_text += '\n').size() - 1);
}

void LiveText::findEnds(std::size_t from) {
    for (std::size_t at = from; at < m_text.size(); ++at) {
        const char mark = m_text[at];
        if (!m_isJson && mark > ' ' && mark <= '~') m_isJson = mark == '{';
        if (m_place == Place::InQuotes) {
            if (mark == '"') m_place = Place::AfterQuote;
            if (mark == '\n') m_quotedEnds.push_back(m_bytesTaken + at + 1);
            if (m_quotedEnds.size() < (m_isLog ? 1 : kMostQuotedLines)) continue;
            // The quote was a stray one, and must not hold up all that follows.
            for (const std::uint64_t end : std::exchange(m_quotedEnds, {}))
                m_ends.push_back(end - m_bytesTaken);
            m_place = mark == '\n' ? Place::CellStart : Place::InCell;
        } else if (mark == '"' && m_place != Place::InCell && m_isJson == false) {
            m_place = Place::InQuotes;
        } else if (std::string_view(",;|\t\n").find(mark) != std::string_view::npos) {
            m_place = Place::CellStart;
            if (mark == '\n') m_ends.push_back(at + 1);
            if (mark == '\n') m_quotedEnds.clear();
        } else if (mark != ' ') {
            m_place = Place::InCell;
        }
    }
    if (m_text.size() - (m_ends.empty() ? 0 : m_ends.back()) > m_longestRecord)
        throw DataError("{}, after line {}: a line or a quoted cell goes on past the limit of {} "
                        "bytes. Check for a quote that is not closed.",
                        m_name, m_line + waiting() - 1, m_longestRecord);
}

LiveText::Batch LiveText::take(std::size_t records) {
    const auto last = m_ends.begin() + static_cast<std::ptrdiff_t>(std::min(records, waiting()));
    Batch batch{.ends = {m_ends.begin(), last}, .firstLine = m_line};
    m_ends.erase(m_ends.begin(), last);
    batch.text = m_text.substr(0, batch.ends.empty() ? 0 : batch.ends.back());
    m_text.erase(0, batch.text.size());
    m_bytesTaken += batch.text.size();
    for (std::size_t& end : m_ends) end -= batch.text.size();
    m_line += std::count(batch.text.begin(), batch.text.end(), '\n');
    return batch;
}

} // namespace riffle
