#include "core/stream/parameters.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"

#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

[[noreturn]] void refuseValue(const ParameterSpec& spec, std::string_view text) {
    throw UsageError("{} must be {}, not {}.", spec.name, spec.range(), inQuotes(text));
}

} // namespace

std::string format(const ParameterValue& value) {
    return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

std::string ParameterSpec::range() const {
    return std::visit(
        Overloaded{
            [](const Flag&) { return std::string("true or false"); },
            [](const File&) { return std::string("a file's path"); },
            [](const Choice& c) { return fmt::format("{}", fmt::join(c.words, " or ")); },
            [](const Integer& i) { return fmt::format("a whole number from {} to {}", i.min, i.max); },
            [](const Real& r) { return fmt::format("a number from {} to {}", r.min, r.max); },
        },
        type);
}

ParameterValue ParameterSpec::parse(std::string_view text) const {
    if (std::holds_alternative<Choice>(type) || isFile()) return checked(std::string(text));
    if (text == "true" || text == "false") return checked(text == "true");
    const auto number = parseNumber(text);
    if (!number && std::holds_alternative<Flag>(type)) refuseValue(*this, text);
    if (!number)
        throw UsageError("{} must be a number, written like 1500 or 0.25, not {}.", name, inQuotes(text));
    const bool whole = *number == std::floor(*number) && std::abs(*number) <= 0x1p53;
    if (whole) return checked(static_cast<std::int64_t>(*number));
    return checked(*number);
}

ParameterValue ParameterSpec::checked(const ParameterValue& value) const {
    const auto* whole = std::get_if<std::int64_t>(&value);
    const auto* real = std::get_if<double>(&value);
    if (std::holds_alternative<Flag>(type) && std::holds_alternative<bool>(value)) return value;
    if (isFile() && std::holds_alternative<std::string>(value)) return value;
    if (const auto* choice = std::get_if<Choice>(&type))
        for (const std::string& word : choice->words)
            if (value == ParameterValue(word)) return value;
    if (const auto* range = std::get_if<Integer>(&type))
        if (whole && *whole >= range->min && *whole <= range->max) return value;
    if (const auto* range = std::get_if<Real>(&type); range && (whole || real))
        if (const double number = real ? *real : double(*whole); number >= range->min && number <= range->max)
            return number;
    refuseValue(*this, format(value));
}

} // namespace riffle
