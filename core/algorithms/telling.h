#pragma once

#include "moments.h"
#include "phrases.h"
#include "trace_quota.h"

#include <fmt/format.h>

// What any algorithm needs to put its decisions into words.

namespace riffle {

/// Of many like decisions, such as one in each copy.
inline constexpr std::size_t kMostToldAlike = 6;

/// An item's place in the stream, from 1.
std::string numberOf(ItemId item);
/// Both rounded, with more digits if it takes them to show that the two differ.
std::pair<std::string, std::string> toldApart(double a, double b);
/// "Where: clause.", or "Clause."
std::string sentenceIn(std::string_view where, std::string_view clause);
/// "ends in 7 days", "never ends"
std::string endsIn(Moment end, Moment now, const Timescale& timescale);

} // namespace riffle
