#pragma once

#include "errors.h"
#include "names.h"
#include "option_values.h"
#include "options.h"
#include "phrases.h"

// Makes an option, both ways, from the member of Experiment that it sets. `Path` leads there, as in
// <&Experiment::read, &ReadOptions::format>.
namespace riffle {

template <class Value>
std::optional<Value> asOptional(const Value& value) {
    return value;
}
template <class Value>
std::optional<Value> asOptional(const std::optional<Value>& value) {
    return value;
}

template <auto... Path>
using SettingType = typename decltype(asOptional((std::declval<Experiment&>().*....*Path)))::value_type;

template <class Choice>
Choice choiceFrom(std::string_view text, const std::vector<Choice>& choices) {
    std::vector<std::string> names;
    for (const Choice choice : choices) {
        if (nameOf(choice) == text) return choice;
        names.emplace_back(nameOf(choice));
    }
    throw UsageError(
        fmt::format("{} is not one of: {}.{}", inQuotes(text), listed(names), didYouMean(text, names)));
}

template <auto... Path, class Parse>
Option setting(std::string name, std::string valueName, std::string help, Parse parse,
               Option::Kind kind = Option::Kind::Other) {
    using Value = SettingType<Path...>;
    constexpr bool isNumber = std::is_arithmetic_v<Value> && !std::is_same_v<Value, char>;
    constexpr bool isList = std::is_same_v<Value, std::vector<std::string>>;
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            kind,
            [parse](Invocation& to, const std::string& text) { (to.experiment.*....*Path) = parse(text); },
            [](const Experiment& from) {
                const auto value = asOptional((from.*....*Path));
                return value ? std::vector{spelled(*value)} : std::vector<std::string>();
            },
            isNumber ? Option::Shape::Number
            : isList ? Option::Shape::Names
                     : Option::Shape::Text};
}

template <auto... Path>
Option textSetting(const std::string& name, const std::string& valueName, const std::string& help,
                   Option::Kind kind = Option::Kind::Other) {
    return setting<Path...>(name, valueName, help, std::identity(), kind);
}

template <auto... Path>
Option numberSetting(const std::string& name, const std::string& valueName, const std::string& help,
                     const ParameterSpec& spec) {
    using Value = SettingType<Path...>;
    using Parsed = std::conditional_t<std::is_integral_v<Value>, std::int64_t, double>;
    return setting<Path...>(name, valueName, help, [spec](const std::string& text) {
        return static_cast<Value>(std::get<Parsed>(spec.parse(text)));
    });
}

template <auto... Path>
Option choiceSetting(const std::string& name, const std::string& valueName, const std::string& help,
                     const std::vector<SettingType<Path...>>& choices) {
    return setting<Path...>(name, valueName, help,
                            [choices](const std::string& text) { return choiceFrom(text, choices); });
}

/// Given, it sets a bool to `given`.
template <auto... Path>
Option switchSetting(std::string name, std::string help, bool given) {
    return {std::move(name),
            "",
            std::move(help),
            Option::Kind::Other,
            [given](Invocation& to, const std::string&) { (to.experiment.*....*Path) = given; },
            [given](const Experiment& from) {
                return std::vector<std::string>((from.*....*Path) == given ? 1 : 0);
            },
            Option::Shape::Switch};
}

/// Each use adds to a vector.
template <auto... Path, class Parse>
Option repeatedSetting(std::string name, std::string valueName, std::string help, Parse parse,
                       Option::Kind kind = Option::Kind::Other) {
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            kind,
            [parse](Invocation& to, const std::string& text) {
                (to.experiment.*....*Path).push_back(parse(text));
            },
            [](const Experiment& from) {
                std::vector<std::string> values;
                for (const auto& value : (from.*....*Path)) values.push_back(spelled(value));
                return values;
            },
            Option::Shape::Repeated};
}

/// One alternative of Forgetting.
template <class Model, class Parse, class Spell>
Option modelSetting(std::string name, std::string valueName, std::string help, Parse parse, Spell spell,
                    Option::Shape shape = Option::Shape::Text) {
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            Option::Kind::Forgetting,
            [parse](Invocation& to, const std::string& text) { to.experiment.forgetting = parse(text); },
            [spell](const Experiment& from) {
                const auto* model = std::get_if<Model>(&from.forgetting);
                return model ? std::vector<std::string>{spell(*model)} : std::vector<std::string>();
            },
            shape};
}

} // namespace riffle
