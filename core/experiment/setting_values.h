#pragma once

#include "core/base/ranges.h"
#include "core/data/readers/catalog.h"
#include "core/experiment/experiment.h"

#include <fmt/format.h>

// The values of settings as text, and back. What is spelled parses to the very same value.
namespace riffle {

/// "a,b": a backslash keeps a comma, or a space at either end, within a name.
std::vector<std::string> namesFrom(std::string_view text);
/// Each parser throws UsageError.
char separatorFrom(std::string_view text);
/// As parseBudget, and own(COL)=LIMIT for a column whose name that would misread.
Budget budgetFrom(std::string_view text);
/// Two opposite corners.
Box boxFrom(std::string_view text);

std::int64_t wholeFrom(const ParameterSpec& spec, std::string_view text);
double realFrom(const ParameterSpec& spec, std::string_view text);
Step countFrom(std::string_view text, std::int64_t least);
/// The text itself, if it is one of the names.
std::string_view oneOf(std::string_view text, const std::vector<std::string>& names);

inline std::string_view nameOf(const ObjectiveEntry* objective) {
    return objective->name;
}
inline std::string_view nameOf(const ReaderEntry* reader) {
    return reader->name;
}

template <class Choice>
Choice choiceFrom(std::string_view text, const std::vector<Choice>& choices) {
    auto names = mapped<std::string>(choices, [&](const Choice choice) { return nameOf(choice); });
    return choices[std::ranges::find(names, oneOf(text, names)) - names.begin()];
}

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
