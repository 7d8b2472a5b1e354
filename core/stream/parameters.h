#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace riffle {

/// A string is one of a Choice's words, or a File's path.
using ParameterValue = std::variant<bool, std::int64_t, double, std::string>;
/// Values by the parameter's name. One that is absent takes its default.
using Parameters = std::map<std::string, ParameterValue, std::less<>>;

/// One typed setting: its form field, its command-line key and its validation all come from this.
struct ParameterSpec {
    struct Flag {};
    struct Integer {
        std::int64_t min = 0;
        std::int64_t max = 0;
        /// Where a slider ends; larger values can be typed.
        std::int64_t usualMax = 0;
    };
    struct Real {
        double min = 0;
        double max = 0;
        /// Where a slider starts and ends; both above zero.
        double usualMin = 0;
        double usualMax = 0;
    };

    struct Choice {
        std::vector<std::string> words;
    };
    /// It is chosen once, and is no setting to turn.
    struct File {};

    std::string name;
    std::string label;
    std::string help;
    std::variant<Flag, Integer, Real, Choice, File> type;

    bool isFile() const { return std::holds_alternative<File>(type); }

    /// "true or false", "a whole number from 1 to 500"
    std::string range() const;
    /// Both throw a UsageError that states the range. `checked` widens a whole number where a real is due.
    ParameterValue parse(std::string_view text) const;
    ParameterValue checked(const ParameterValue& value) const;
};

std::string format(const ParameterValue& value);

} // namespace riffle
