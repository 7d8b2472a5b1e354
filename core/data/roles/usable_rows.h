#pragma once

#include "core/data/roles/roles.h"

#include <cstdint>

// Which rows of a table can be items, by what the roles ask of their numbers.
namespace riffle {

/// Beyond this, sums of squares overflow.
inline constexpr double kLargestFeature = 1e100;

/// A file can be corrected, so a number out of range in it is an error. Live input must go on, so such a row
/// is skipped; and it warns only of the first row that it ever skips.
enum class RowSource { File, Live, LiveAfterWarning };

/// The rows that have the numbers that their roles need. Throws a DataError if a file has none.
std::vector<std::uint32_t> usableRows(const Table& table, const Roles& roles, RowSource source,
                                      std::vector<Diagnostic>& warnings);

} // namespace riffle
