#pragma once

#include "errors.h"

#include <span>
#include <string>

// What to say of a name that is not known.
namespace riffle {

/// ` Did you mean "x"?`, for the known name that the typed one is a slip or the start of; else empty.
std::string didYouMean(std::string_view typed, std::span<const std::string> known);

/// "There is no demo "brids". Did you mean "birds"? Choose from: ..."
UsageError noSuch(std::string_view kind, std::string_view typed, std::span<const std::string> known);

} // namespace riffle
