#include "live_text.h"

#include "errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <system_error>
#include <thread>
#include <unistd.h>

namespace riffle {

LiveText::LiveText(const std::optional<std::string>& path, std::size_t longestRecord)
    : m_name(path.value_or("standard input")), m_longestRecord(longestRecord),
      m_descriptor(path ? ::open(path->c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC) : ::dup(STDIN_FILENO)) {
    if (m_descriptor < 0)
        throw DataError(fmt::format("Cannot open {}: {}.", m_name, std::generic_category().message(errno)));
    struct stat status {};
    m_follows = path && ::fstat(m_descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

LiveText::~LiveText() {
    ::close(m_descriptor);
}

void LiveText::fill(std::size_t records, std::chrono::milliseconds patience) {
    while (!m_closed && waiting() < records && !full() && readSome(patience)) patience = {};
}

bool LiveText::readSome(std::chrono::milliseconds patience) {
    constexpr std::size_t chunk = 65'536;
    pollfd request{m_descriptor, POLLIN, 0};
    if (::poll(&request, 1, static_cast<int>(patience.count())) <= 0) return false;

    const std::size_t had = m_text.size();
    m_text.resize(had + chunk);
    const ssize_t count = ::read(m_descriptor, m_text.data() + had, chunk);
    const int error = errno;
    m_text.resize(had + std::max<ssize_t>(count, 0));
    if (count < 0 && error != EAGAIN && error != EINTR)
        throw DataError(fmt::format("Cannot read {}: {}.", m_name, std::generic_category().message(error)));
    if (count > 0) {
        m_bytesRead += count;
        findEnds(had);
    } else if (m_follows) {
        checkStillGrows();
        std::this_thread::sleep_for(patience); // a file is always ready to be read
    } else if (count == 0) {
        m_closed = true;
        if (m_text.size() > (m_ends.empty() ? 0 : m_ends.back())) m_ends.push_back(m_text.size());
    }
    return count > 0;
}

void LiveText::checkStillGrows() const {
    struct stat opened {};
    struct stat named {};
    if (::fstat(m_descriptor, &opened) != 0) return;
    const bool replaced = ::stat(m_name.c_str(), &named) == 0 && named.st_ino != opened.st_ino;
    if (replaced || static_cast<std::uint64_t>(opened.st_size) < m_bytesRead)
        throw DataError(fmt::format("{} was {} while it was followed. Open it again to read it as it is now.",
                                    m_name, replaced ? "replaced" : "cut short"));
}

void LiveText::findEnds(std::size_t from) {
    for (std::size_t at = from; at < m_text.size(); ++at) {
        const char mark = m_text[at];
        if (!m_isJson && mark > ' ' && mark <= '~') m_isJson = mark == '{';
        if (m_place == Place::InQuotes) {
            if (mark == '"') m_place = Place::AfterQuote;
        } else if (mark == '"' && m_place != Place::InCell && m_isJson == false) {
            m_place = Place::InQuotes;
        } else if (std::string_view(",;|\t\n").find(mark) != std::string_view::npos) {
            m_place = Place::CellStart;
            if (mark == '\n') m_ends.push_back(at + 1);
        } else if (mark != ' ') {
            m_place = Place::InCell;
        }
    }
    if (m_text.size() - (m_ends.empty() ? 0 : m_ends.back()) > m_longestRecord)
        throw DataError(fmt::format("{}, after line {}: a line or a quoted cell goes on past the limit of {} "
                                    "bytes. Check for a quote that is not closed.",
                                    m_name, m_line + waiting() - 1, m_longestRecord));
}

LiveText::Batch LiveText::take(std::size_t records) {
    const auto last = m_ends.begin() + static_cast<std::ptrdiff_t>(std::min(records, waiting()));
    Batch batch{.ends = {m_ends.begin(), last}, .firstLine = m_line};
    m_ends.erase(m_ends.begin(), last);
    batch.text = m_text.substr(0, batch.ends.empty() ? 0 : batch.ends.back());
    m_text.erase(0, batch.text.size());
    for (std::size_t& end : m_ends) end -= batch.text.size();
    m_line += std::count(batch.text.begin(), batch.text.end(), '\n');
    return batch;
}

} // namespace riffle
