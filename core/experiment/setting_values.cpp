#include "core/experiment/setting_values.h"

#include "core/base/errors.h"
#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"

#include <absl/strings/ascii.h>

#include <cmath>

namespace riffle {
namespace {

constexpr std::array kSeparatorNames{std::pair("tab", '\t'), std::pair("\\t", '\t'), std::pair("space", ' '),
                                     std::pair("none", '\n')};

} // namespace

std::vector<std::string> namesFrom(std::string_view text) {
    std::vector<std::string> names(1);
    std::string spaces;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == ',') {
            names.emplace_back();
        } else if (absl::ascii_isspace(text[at])) {
            spaces += text[at];
            continue;
        } else {
            if (!names.back().empty()) names.back() += spaces;
            names.back() += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
        }
        spaces.clear();
    }
    std::erase(names, "");
    return names;
}

std::string spelled(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        if (!text.empty()) text += ',';
        for (std::size_t at = 0; at < name.size(); ++at) {
            const bool outerSpace = (at == 0 || at + 1 == name.size()) && absl::ascii_isspace(name[at]);
            if (outerSpace || name[at] == ',' || name[at] == '\\') text += '\\';
            text += name[at];
        }
    }
    return text;
}

std::int64_t wholeFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<std::int64_t>(spec.parse(text));
}

double realFrom(const ParameterSpec& spec, std::string_view text) {
    return std::get<double>(spec.parse(text));
}

Step countFrom(std::string_view text, std::int64_t least) {
    return static_cast<Step>(
        wholeFrom({"the count", {}, {}, ParameterSpec::Integer{least, Dataset::kMostLiveItems}}, text));
}

std::string_view oneOf(std::string_view text, const std::vector<std::string>& names) {
    if (std::ranges::count(names, text) > 0) return text;
    throw UsageError("{} is not one of: {}.{}", inQuotes(text), listed(names), didYouMean(text, names));
}

char separatorFrom(std::string_view text) {
    for (const auto& [name, separator] : kSeparatorNames)
        if (text == name) return separator;
    if (text.size() != 1 || text[0] == '"') throw UsageError("give one character, or tab, space or none.");
    return text[0];
}

std::string spelled(char separator) {
    for (const auto& [name, named] : kSeparatorNames)
        if (named == separator) return name;
    return {separator};
}

Budget budgetFrom(std::string_view text) {
    Budget budget = parseBudget(text);
    if (budget.measure == Budget::Measure::Own && budget.column.starts_with("own(") &&
        budget.column.ends_with(')'))
        budget.column = budget.column.substr(4, budget.column.size() - 5);
    return budget;
}

std::string spelled(const Budget& budget) {
    if (budget.measure == Budget::Measure::Words)
        return fmt::format("words({})={}", budget.column, budget.limit);
    const bool plain = budgetFrom(budget.column + "=1") == Budget{budget.column};
    return fmt::format("{}={}", plain ? budget.column : "own(" + budget.column + ')', budget.limit);
}

std::string spelled(const AlgorithmChoice& choice) {
    std::string text = choice.name;
    for (const auto& [name, value] : choice.parameters)
        text += fmt::format("{}{}={}", text == choice.name ? ':' : ',', name, format(value));
    return text;
}

Box boxFrom(std::string_view text) {
    static const ParameterSpec coordinate{"each coordinate", {}, {}, ParameterSpec::Real{-1e110, 1e110}};
    std::vector<double> at;
    for (const std::string& number : namesFrom(text))
        at.push_back(std::get<double>(coordinate.parse(number)));
    if (at.size() != 4) throw UsageError("give two opposite corners, as in -90,10,-60,30.");
    return {{std::min(at[0], at[2]), std::min(at[1], at[3])},
            {std::max(at[0], at[2]), std::max(at[1], at[3])}};
}

std::string spelled(const Box& box) {
    return fmt::format("{},{},{},{}", box.low.x, box.low.y, box.high.x, box.high.y);
}

std::string spelled(Duration duration) {
    if (duration.clock == Clock::Items) return spelled(duration.amount);
    using Unit = std::pair<char, double>;
    for (const auto& [letter, seconds] :
         {Unit('y', kSecondsInYear), Unit('d', 86'400), Unit('h', 3'600), Unit('m', 60)})
        if (const double count = std::round(duration.amount / seconds);
            count > 0 && count * seconds == duration.amount)
            return spelled(count) + letter;
    return spelled(duration.amount) + 's';
}

} // namespace riffle
