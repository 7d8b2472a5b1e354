#include "core/data/table/date_columns.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_names.h"
#include "core/data/table/written_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

bool isNamedAsDate(const Column& column) {
    return nameHasWord(column,
                       {"date", "day", "time", "timestamp", "stamp", "ts", "dt", "datetime", "epoch", "unix",
                        "when", "created", "updated", "published", "start", "end", "expiry", "expires"});
}

std::optional<double> dateIn(std::string_view cell, DateOrder order) {
    if (const auto date = parseWrittenDate(cell, order)) return date;
    const auto number = parseNumber(cell);
    return number ? dateFromNumber(*number) : std::nullopt;
}

struct DateReading {
    std::vector<double> dates;
    std::size_t read = 0;
    /// The sum of the steps from row to row.
    double travel = 0;
};

DateReading readDates(const Cells& cells, DateOrder order) {
    DateReading reading;
    reading.dates.reserve(cells.size());
    double previous = NAN;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const bool repeats = row > 0 && cells[row] == cells[row - 1];
        const double date = repeats ? reading.dates.back() : dateIn(cells[row], order).value_or(NAN);
        reading.dates.push_back(date);
        if (std::isnan(date)) continue;
        if (reading.read++ > 0) reading.travel += std::abs(date - previous);
        previous = date;
    }
    return reading;
}

/// Only a cell that begins with one or two digits and a separator can be read two ways.
bool mayHaveTwoReadings(std::string_view cell) {
    return cell.substr(0, 3).find_first_of("/.-") != std::string_view::npos ||
           cell.find('/') != std::string_view::npos;
}

/// Syslog's dates have no year. Where they fall back by most of one, the next has begun.
void countYears(Column& column, Table& table) {
    constexpr double day = 86'400;
    const double newYear = *dateFromNumber(kYearOfYearlessDates);
    double previous = NAN;
    double passed = 0;
    for (std::size_t row = 0; row < column.numbers.size(); ++row) {
        double& date = column.numbers.own()[row];
        if (std::isnan(date)) continue;
        const std::string_view cell = column.cells[row];
        if (date < newYear || date >= newYear + 366 * day ||
            cell.find(std::to_string(kYearOfYearlessDates)) != cell.npos ||
            !std::isalpha(static_cast<unsigned char>(cell[0])) || cell.find(':') == cell.npos)
            return;
        if (std::isnan(previous))
            table.warnings.emplace_back(fmt::format("{}: {} has no year, and is read as in {}.",
                                                    table.place(row, column), inQuotes(cell),
                                                    kYearOfYearlessDates));
        if (date < previous - 300 * day) passed += (passed == 0 ? 366 : 365) * day;
        previous = date;
        // The later years have no 29 February.
        date += passed - (passed > 0 && date >= newYear + 60 * day ? day : 0);
    }
}

} // namespace

bool isMostlyDates(const std::vector<std::string_view>& sample, const Column& column) {
    std::size_t written = 0;
    std::size_t numeric = 0;
    for (const std::string_view cell : sample) {
        if (!parseNumber(cell) && isWrittenDate(cell))
            ++written;
        else if (dateIn(cell, DateOrder::DayFirst))
            ++numeric;
    }
    return written > 0 &&
           2 * (written + (isNamedAsDate(column) || 5 * written >= numeric ? numeric : 0)) > sample.size();
}

void convertDates(Column& column, std::optional<DateOrder> order, Table& table) {
    DateReading chosen = readDates(column.cells, order.value_or(DateOrder::MonthFirst));
    bool doubtful = false;
    for (std::size_t row = 0; !order && !doubtful && row < column.cells.size(); ++row)
        doubtful = mayHaveTwoReadings(column.cells[row]);
    if (doubtful) {
        DateReading other = readDates(column.cells, DateOrder::DayFirst);
        const auto differing =
            std::mismatch(chosen.dates.begin(), chosen.dates.end(), other.dates.begin(),
                          [](double a, double b) { return a == b || std::isnan(a) || std::isnan(b); })
                .first;
        const bool ambiguous = other.read == chosen.read && differing != chosen.dates.end();
        const std::size_t row = ambiguous ? differing - chosen.dates.begin() : 0;
        const bool dotted = column.cells[row].find('/') == std::string_view::npos;
        if (other.read != chosen.read       ? other.read > chosen.read
            : other.travel != chosen.travel ? other.travel < chosen.travel
                                            : dotted)
            chosen = std::move(other);
        if (ambiguous)
            table.warnings.emplace_back(
                fmt::format("{}: {} could be day/month or month/day, and is read as {}. "
                            "Choose with",
                            table.place(row, column), inQuotes(column.cells[row]),
                            formatDate(chosen.dates[row], false)),
                Remedy::DateOrder);
    }
    column.type = ColumnType::Time;
    column.numbers = std::move(chosen.dates);
    countYears(column, table);
    column.measure();
}

bool numbersAreDates(const Column& column, const Table& table) {
    const auto within = [&](double low, double high) { return column.min >= low && column.max <= high; };
    const bool unixTime =
        within(1e8, 4.2e9) || within(1e11, 4.2e12) || within(1e14, 4.2e15) || within(1e17, 4.2e18);
    if (!table.hasNames)
        return unixTime && *dateFromNumber(column.min) >= (column.min < 1e14 ? 0 : 6e8) &&
               column.min >= 6e8 && column.min < column.max &&
               std::is_sorted(column.numbers.begin(), column.numbers.end());
    if (!isNamedAsDate(column)) return false;
    const bool compact = (within(1e7, 3e7) || within(1.9e13, 2.2e13)) &&
                         std::ranges::all_of(column.numbers, [](double number) {
                             return std::isnan(number) || dateFromNumber(number);
                         });
    return unixTime || compact || (within(20'000, 60'000) && nameHasWord(column, {"date", "when"}));
}

void convertNumbersToDates(Column& column, Table& table) {
    if (column.min >= 10'000 && column.max < 80'000)
        table.warnings.emplace_back(
            fmt::format("{}: column {} is read as a spreadsheet's dates, from {} on. If "
                        "it is not, give its type",
                        table.source, inQuotes(column.name), formatDate(*dateFromNumber(column.min), false)),
            Remedy::ColumnType);
    for (std::size_t row = 0; row < column.numbers.size(); ++row) {
        const auto date = dateFromNumber(column.numbers[row]);
        if (!date && !std::isnan(column.numbers[row])) column.oddCells.emplace(row, column.text(row));
        column.numbers.own()[row] = date.value_or(NAN);
    }
    column.type = ColumnType::Time;
    column.measure();
}

bool hasTimesOfDay(const Column& dates) {
    return std::ranges::any_of(dates.numbers,
                               [](double date) { return std::abs(std::fmod(date, 86'400)) > 0; });
}

bool addTimesOfDay(Column& dates, const Column& times, Table& table) {
    if (dates.type != ColumnType::Time || hasTimesOfDay(dates)) return false;
    std::vector<std::size_t> without;
    for (std::size_t row = 0; row < table.rows; ++row) {
        const auto time = parseTimeOfDay(times.cells[row]);
        if (!time && !std::isnan(dates.numbers[row])) without.push_back(row);
        dates.numbers.own()[row] += time.value_or(0);
    }
    dates.measure();
    if (!without.empty())
        table.warnings.emplace_back(
            fmt::format("{}: {} is no time of day, so midnight is filled in ({} in all).",
                        table.place(without.front(), times), inQuotes(times.cells[without.front()]),
                        counted(without.size(), "row")));
    return true;
}

} // namespace riffle
