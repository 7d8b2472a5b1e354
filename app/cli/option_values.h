#pragma once

#include "experiment.h"

#include <fmt/format.h>

// The values of options as text, and back. What is spelled parses to the very same value.
namespace riffle {

/// "a,b": a backslash keeps a comma, or a space at either end, within a name.
std::vector<std::string> namesFrom(std::string_view text);
/// Both throw UsageError.
char separatorFrom(std::string_view text);
/// As parseBudget, and own(COL)=LIMIT for a column whose name that would misread.
Budget budgetFrom(std::string_view text);
/// Two opposite corners.
Box boxFrom(std::string_view text);

std::string spelled(const std::vector<std::string>& names);
std::string spelled(char separator);
std::string spelled(const Budget& budget);
std::string spelled(const AlgorithmChoice& choice);
std::string spelled(Duration duration);
std::string spelled(const Box& box);

/// A number, a text, or whatever has a `nameOf`.
template <class Value>
std::string spelled(const Value& value) {
    if constexpr (requires { nameOf(value); })
        return std::string(nameOf(value));
    else
        return fmt::format("{}", value);
}

} // namespace riffle
