#include "core/browse/periods.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/stream/moments.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

constexpr double kMostBins = 60;
constexpr double kDay = 86'400;

std::vector<double> monthEdges(ValueRange range, int months) {
    const std::string first = isoDate(range.low, false);
    int month = 12 * std::stoi(first) + std::stoi(first.substr(first.size() - 5, 2)) - 1;
    std::vector<double> edges;
    for (month -= month % months; edges.empty() || edges.back() <= range.high; month += months)
        edges.push_back(
            parseValueRange(fmt::format("{:04}-{:02}", month / 12, month % 12 + 1), ColumnType::Time).low);
    return edges;
}

/// The least of 1, 2, 5, 10 and so on that is at least so much.
double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

Period periodOf(const Dataset& data, Step step, const std::string& text) {
    const TimeAxis axis(data);
    const ItemId oldest = std::max(data.firstInView(step), data.items().firstRecent());
    const auto firstWhere = [&](const auto& isPast) {
        ItemId low = oldest;
        for (ItemId high = std::max(step, oldest); low < high;) {
            const ItemId middle = low + (high - low) / 2;
            if (isPast(axis.of(middle)))
                high = middle;
            else
                low = middle + 1;
        }
        return low;
    };
    ValueRange range;
    if (text.find("..") != std::string::npos || text.find('-') != std::string::npos) {
        range = axis.parse(text);
    } else {
        std::string_view amount = text;
        if (amount.starts_with("last ")) amount.remove_prefix(5);
        if (amount.ends_with(" rows")) amount.remove_suffix(5);
        const Duration length = parseDuration(amount);
        if (length.clock == Clock::Time && data.timeKind() == TimeKind::None)
            throw UsageError("A period of {} needs a time column. Give a number of rows.", text);
        if (step <= oldest) return {};
        if (length.clock == Clock::Items) {
            const auto first =
                static_cast<ItemId>(std::clamp(step - length.amount, double(oldest), step - 1.0));
            return {{axis.of(first), axis.of(step - 1)}, first, step};
        }
        const double now = axis.of(step - 1);
        range = {std::nextafter(
                     now - length.amount / (data.timeKind() == TimeKind::Year ? kSecondsInYear : 1), now),
                 now};
    }
    return {range, firstWhere([&](double moment) { return moment >= range.low; }),
            firstWhere([&](double moment) { return moment > range.high; })};
}

} // namespace

TimeAxis::TimeAxis(const Dataset& data) : m_data(&data), m_isTimed(data.timeKind() != TimeKind::None) {}

std::vector<double> TimeAxis::binEdges(ValueRange range) const {
    const double least = std::max(range.high - range.low, 1e-9) / (kMostBins - 2);
    double width = roundStep(m_data->timeKind() == TimeKind::Number ? least : std::max(least, 1.0));
    double origin = m_isTimed ? 0 : 1;
    if (hasDates() && least <= 7 * kDay) {
        for (const double step : {7 * kDay, kDay, 21'600.0, 3'600.0, 900.0, 300.0, 60.0, 15.0, 5.0, 1.0})
            if (step >= least && (step >= kDay || m_data->timeKind() == TimeKind::DateAndTime)) width = step;
        origin = 4 * kDay; // a Monday
    } else if (hasDates() && range.low > -6e10 && range.high < 2e11) {
        const double months = least / (30.4 * kDay);
        return monthEdges(range, months <= 1 ? 1
                                 : months <= 3
                                     ? 3
                                     : 12 * static_cast<int>(roundStep(std::max(1.0, months / 12))));
    }
    std::vector<double> edges;
    for (double bin = std::floor((range.low - origin) / width);
         (edges.empty() || edges.back() <= range.high) && double(edges.size()) <= 2 * kMostBins; ++bin)
        edges.push_back(origin + bin * width);
    return edges;
}

std::string TimeAxis::spelled(double from, double end) const {
    if (!hasDates())
        return fmt::format("{:.15g}..{:.15g}", from,
                           m_data->timeKind() == TimeKind::Number ? end - 1e-6 * (end - from) : end - 1);
    const bool withTime = std::fmod(from, kDay) != 0 || std::fmod(end, kDay) != 0;
    return isoDate(from, withTime) + ".." + isoDate(end - 1, withTime);
}

std::string TimeAxis::words(double moment) const {
    if (hasDates())
        return formatDate(std::floor(moment), m_data->timeKind() == TimeKind::DateAndTime &&
                                                  std::fmod(std::ceil(moment), kDay) != 0);
    return m_isTimed ? fmt::format("{:.10g}", moment)
                     : "item " + grouped(static_cast<std::uint64_t>(std::max(0.0, moment)));
}

std::string TimeAxis::words(ValueRange range) const {
    return words(range.low) == words(range.high) ? words(range.low)
                                                 : words(range.low) + " to " + words(range.high);
}

ValueRange TimeAxis::parse(const std::string& period) const {
    return parseValueRange(period, hasDates() ? ColumnType::Time : ColumnType::Number);
}

Periods periodsOf(const Dataset& data, Step step, const std::string& later, const std::string& earlier) {
    Periods periods{.later = periodOf(data, step, later)};
    if (!earlier.empty()) {
        periods.earlier = periodOf(data, step, earlier);
        if (periods.earlier.first < periods.later.end && periods.later.first < periods.earlier.end)
            throw UsageError("The periods {} and {} overlap. Choose two that do not.", inQuotes(earlier),
                             inQuotes(later));
    } else if (const ItemId oldest = std::max(data.firstInView(step), data.items().firstRecent());
               oldest < periods.later.first) {
        const TimeAxis axis(data);
        periods.earlier = {{axis.of(oldest), axis.of(periods.later.first - 1)}, oldest, periods.later.first};
    }
    return periods;
}

} // namespace riffle
