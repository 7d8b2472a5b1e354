#include "core/data/live/feed.h"

#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"
#include "core/data/readers/read_table.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

namespace riffle {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kBatchRecords = 4'096;
/// Slow input starts after this long, once there are so many lines.
constexpr auto kLongestWarmUp = 2s;
constexpr std::size_t kLeastWarmUp = 6;
constexpr auto kLookForStop = 50ms;

/// Not packed, binary, UTF-16, ARFF, a JSON array or indented JSON.
bool comesInLines(std::string_view head) {
    head = head.substr(0, 4'096);
    if (head.starts_with("\xEF\xBB\xBF")) head.remove_prefix(3);
    head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    const bool opensMore = line.starts_with('{') && line.size() < head.size() && line.rfind('}') == line.npos;
    const bool isArray = line.starts_with("[{") || line.starts_with("[[") || line == "[";
    return std::ranges::count(head, '\0') <= 1 && !isPacked(head) && !opensMore && !isArray &&
           !head.starts_with('@') && !(head.starts_with('%') && !head.starts_with("%time"));
}

Table appended(const Table& first, const Table& second) {
    Table both = rowsOf(first, {});
    std::array<std::vector<std::size_t>, 2> all;
    for (const Table* part : {&first, &second}) {
        std::vector<std::size_t>& rows = all[part == &first ? 0 : 1];
        rows.resize(part->rows);
        std::iota(rows.begin(), rows.end(), 0);
        for (const std::size_t row : rows) both.rowsInSource.push_back(part->rowNumber(row) - 1);
    }
    both.rows = both.rowsInSource.size();
    for (std::size_t i = 0; i < both.columns.size(); ++i)
        both.columns[i] = joined(first.columns[i], all[0], second.columns[i], all[1]);
    both.warnings.insert(both.warnings.end(), second.warnings.begin(), second.warnings.end());
    both.malformed.insert(both.malformed.end(), second.malformed.begin(), second.malformed.end());
    return both;
}

bool sameNumber(double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b));
}

} // namespace

Feed::Feed(const std::optional<std::string>& path, const LiveOptions& live, ReadOptions read,
           const ChoicesFor& choicesFor, const Progress& progress, const RowSelector& selector)
    : m_text(path, read.limits.recordBytes), m_read(std::move(read)) {
    awaitWarmUp(live, progress);
    if (!comesInLines(m_text.pending())) {
        if (!live.orWhole)
            throw DataError("{} does not hold one row a line, so it cannot be read live. Give CSV "
                            "or JSON Lines, unpacked and not in UTF-16, or read it whole.",
                            m_text.name());
        auto table = std::make_shared<const Table>(parseTable(rest(progress), m_text.name(), {}, m_read));
        if (selector.fit && (table = selector.fit(table).rows)->rows == 0) selector.refuse(*table);
        m_newest = std::make_shared<const Dataset>(table, choicesFor(*table), progress);
        return;
    }
    m_warmUpText = m_text.take(live.warmUp.value_or(LiveOptions::kUsualWarmUp) + 1).text;
    m_read.arrival = live.strict ? ReadOptions::Arrival::StrictLive : ReadOptions::Arrival::Live;
    const auto table = std::make_shared<Table>(parseTable(m_warmUpText, m_text.name(), {}, m_read));
    warnOfMalformed(*table);

    m_rowsRead = table->rows;

    m_read.format = *std::ranges::find(kReaders, table->format, &ReaderEntry::name);
    if (m_read.format == &kDelimited) m_read.separator = table->separator;
    if (m_read.format == &kLog) m_text.takeAsLog();
    m_read.headerLine = table->headerLine;
    for (const Column& column : table->columns) m_read.types[column.name] = column.type;
    m_warmUp = parseTable(m_warmUpText, m_text.name(), {}, m_read);
    const auto first = selector.fit ? filteredWarmUp(table, live.warmUp.value_or(LiveOptions::kUsualWarmUp),
                                                     selector, progress)
                                    : table;
    m_newest = Dataset::beginLive(first, choicesFor(*first), live.history);
}

/// Reads on until as many rows pass as a warm-up has, or no more are to be had now.
std::shared_ptr<const Table> Feed::filteredWarmUp(std::shared_ptr<const Table> rows, std::size_t wanted,
                                                  const RowSelector& selector, const Progress& progress) {
    constexpr std::size_t mostGathered = 200'000;
    for (std::size_t goal = selector.lastRowNamed;; goal = 4 * rows->rows) {
        while (rows->rows < goal && hasRows(kLookForStop)) {
            progress.report(0);
            rows = std::make_shared<const Table>(appended(*rows, takeArrivals()));
        }
        const FittedFilters fitted = selector.fit(rows);
        const std::size_t passed = fitted.rows->rows;
        while (passed < kLeastWarmUp && selector.waits && !ended() && !hasRows(kLookForStop))
            progress.report(0);
        const bool crowded = rows->rows > mostGathered;
        if (passed < wanted && !(crowded && passed >= kLeastWarmUp) && hasRows(0ms)) {
            if (crowded && selector.lastRowNamed == 0)
                rows = std::make_shared<const Table>(appended(*fitted.rows, takeArrivals()));
            continue;
        }
        if (passed == 0) selector.refuse(*fitted.rows);
        m_filter = fitted.apply;
        m_gathered = fitted.rows;
        auto first = std::make_shared<Table>(takeGathered(wanted));
        first->warnings = rows->warnings;
        first->malformed = rows->malformed;
        return first;
    }
}

Table Feed::takeGathered(std::size_t most) {
    std::vector<std::size_t> rows;
    while (rows.size() < most && hasGathered()) rows.push_back(m_gatheredUsed++);
    Table taken = rowsOf(*m_gathered, rows);
    taken.warnings.clear();
    taken.malformed.clear();
    if (!hasGathered()) m_gathered.reset();
    return taken;
}

Table Feed::takeArrivals() {
    const LiveText::Batch batch = m_text.take(kBatchRecords);
    return arrivalsOf(parseUpToFault(batch), batch.firstLine);
}

void Feed::awaitWarmUp(const LiveOptions& live, const Progress& progress) {
    const std::size_t wanted = live.warmUp.value_or(LiveOptions::kUsualWarmUp) + 1; // and a header
    std::optional<std::chrono::steady_clock::time_point> start;
    while (!m_text.closed() && !m_text.full() && m_text.waiting() < wanted) {
        progress.report(double(m_text.waiting()) / wanted);
        m_text.fill(wanted, kLookForStop);
        const auto now = std::chrono::steady_clock::now();
        if (!start && m_text.waiting() > 0) start = now;
        if (!live.warmUp && m_text.waiting() >= kLeastWarmUp && now - start.value_or(now) > kLongestWarmUp)
            return;
    }
}

std::string Feed::rest(const Progress& progress) {
    std::string bytes;
    while (!ended()) {
        progress.report(0);
        m_text.fill(kBatchRecords, kLookForStop);
        bytes += m_text.take(kBatchRecords).text;
    }
    return bytes;
}

bool Feed::hasRows(std::chrono::milliseconds patience) {
    if (ended() || hasGathered()) return hasGathered();
    try {
        m_text.fill(kBatchRecords, m_text.waiting() > 0 ? 0ms : patience);
    } catch (const DataError& error) {
        if (m_text.waiting() == 0) m_failure = error.what(); // else it comes again, after those
    }
    return m_text.waiting() > 0;
}

Table Feed::parseAfterWarmUp(std::string_view text) const {
    Table table = parseTable(m_warmUpText + std::string(text), m_text.name(), {}, m_read);
    for (const Column& known : m_warmUp.columns) {
        const Numbers& now = table.columns[table.indexOf(known.name)].numbers;
        if (now.size() < known.numbers.size() ||
            !std::equal(known.numbers.begin(), known.numbers.end(), now.begin(), sameNumber))
            throw DataError("{}: this shows that column {} was misread so far. Start again, and say "
                            "how it is written (--date-order, --decimal).",
                            m_text.name(), inQuotes(known.name));
    }
    return table;
}

Table Feed::parseUpToFault(const LiveText::Batch& batch) {
    Table table = m_warmUp;
    std::string fault;
    std::size_t good = 0;
    std::size_t bad = batch.ends.size() + 1;
    for (std::size_t tried = batch.ends.size(); good + 1 < bad; tried = (good + bad) / 2) {
        try {
            table = parseAfterWarmUp(std::string_view(batch.text).substr(0, batch.ends[tried - 1]));
            good = tried;
        } catch (const DataError& error) {
            fault = error.what();
            bad = tried;
        }
    }
    if (good == batch.ends.size()) return table;

    // The reader counted from the warm-up's first line, so only its cause is of use.
    const std::string_view before =
        std::string_view(batch.text).substr(0, good == 0 ? 0 : batch.ends[good - 1]);
    const std::size_t cause = fault.find(": ", m_text.name().size());
    m_failure = fmt::format("{}, line {}: {}", m_text.name(),
                            batch.firstLine + std::count(before.begin(), before.end(), '\n'),
                            cause == std::string::npos ? fault : fault.substr(cause + 2));
    return table;
}

void Feed::warnOfMalformed(Table& table) {
    if (table.malformed.empty() || contains(m_saidOnce, "malformed")) return;
    m_saidOnce.emplace_back("malformed");
    const auto& [line, cause] = table.malformed.front();
    table.warnings.emplace_back(
        fmt::format("{}, line {}: {} Such lines are skipped, and counted.", table.source, line, cause));
}

Table Feed::arrivalsOf(const Table& parsed, std::size_t firstLine) {
    std::vector<std::size_t> rows(parsed.rows - m_warmUp.rows);
    std::iota(rows.begin(), rows.end(), m_warmUp.rows);
    Table arrivals{.source = parsed.source, .rows = rows.size()};
    for (const Column& known : m_warmUp.columns)
        arrivals.columns.push_back(joined(known, {}, parsed.columns[parsed.indexOf(known.name)], rows));
    while (arrivals.rowsInSource.size() < rows.size()) arrivals.rowsInSource.push_back(m_rowsRead++);

    const std::size_t linesBefore = std::ranges::count(m_warmUpText, '\n');
    for (const auto& [line, cause] : parsed.malformed)
        if (line > linesBefore) arrivals.malformed.push_back({line - linesBefore + firstLine - 1, cause});
    warnOfMalformed(arrivals);

    const auto sayOnce = [&](const std::string& topic, const std::string& what) {
        if (contains(m_saidOnce, topic)) return;
        m_saidOnce.push_back(topic);
        arrivals.warnings.emplace_back(parsed.source + ": " + what);
    };
    for (const Column& column : parsed.columns)
        if (!m_warmUp.find(column.name))
            sayOnce("columns",
                    fmt::format("columns that the warm-up lacked are left out, the first being {}.",
                                inQuotes(column.name)));
    if (parsed.encoding != m_warmUp.encoding)
        sayOnce("encoding", fmt::format("some rows are read as {}. If letters look wrong, name the encoding "
                                        "(--encoding).",
                                        parsed.encoding));
    return arrivals;
}

void Feed::advance(const Retention& retention) {
    if (m_newest->size() >= Dataset::kMostLiveItems) {
        m_failure = fmt::format("{} has passed the limit of {}. Start again to go on.", m_text.name(),
                                counted(Dataset::kMostLiveItems, "item"));
        return;
    }
    const Table arrivals = hasGathered() ? takeGathered(kBatchRecords)
                           : m_filter    ? m_filter(takeArrivals())
                                         : takeArrivals();
    m_newest = std::make_shared<const Dataset>(*m_newest, arrivals, retention);
}

} // namespace riffle
