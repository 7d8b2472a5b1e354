#pragma once

#include "core/data/table/table.h"

// Turning a column into one of dates. Warnings go to the table.
namespace riffle {

/// Numbers count as dates only beside written ones.
bool isMostlyDates(const std::vector<std::string_view>& sample, const Column& column);
/// Without an order, takes the one that reads more cells, or else the one that makes the dates run more
/// smoothly.
void convertDates(Column& column, std::optional<DateOrder> order, Table& table);

/// Judges by the column's name, or without names by its rising steadily through Unix time.
bool numbersAreDates(const Column& column, const Table& table);
void convertNumbersToDates(Column& column, Table& table);

/// Whether any is not at midnight.
bool hasTimesOfDay(const Column& dates);
/// False unless `dates` holds whole days.
bool addTimesOfDay(Column& dates, const Column& times, Table& table);

} // namespace riffle
