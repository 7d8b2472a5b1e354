#pragma once

#include "roles.h"

#include <cstdint>

// Which rows of a table can be items, by what the roles ask of their numbers.
namespace riffle {

/// Beyond this, sums of squares overflow.
inline constexpr double kLargestFeature = 1e100;

/// Skips the rows that lack a number, with a warning for each column. Throws a DataError if none is left, or
/// if a number is out of range: a file can be corrected.
std::vector<std::uint32_t> usableRowsOfFile(const Table& table, const Roles& roles,
                                            std::vector<std::string>& warnings);

/// Live input must go on, so it skips both kinds. Warns only of the first row that it ever skips.
std::vector<std::size_t> usableArrivals(const Table& arrivals, const Roles& roles, bool skippedBefore,
                                        std::vector<std::string>& warnings);

} // namespace riffle
