#pragma once

#include "core/base/errors.h"
#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"
#include "core/experiment/setting_values.h"
#include "core/experiment/settings.h"

// Makes a setting, both ways, from the member of Experiment that it sets. `Path` leads there, as in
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

template <class Entry>
std::optional<const Entry*> asOptional(const Entry* entry) {
    return entry ? std::optional(entry) : std::nullopt;
}

template <auto... Path>
using SettingType = typename decltype(asOptional((std::declval<Experiment&>().*....*Path)))::value_type;

template <auto... Path, class Parse>
Setting setting(std::string name, std::string valueName, std::string help, Parse parse,
                Setting::Kind kind = Setting::Kind::Other) {
    using Value = SettingType<Path...>;
    constexpr bool isNumber = std::is_arithmetic_v<Value> && !std::is_same_v<Value, char>;
    constexpr bool isList = std::is_same_v<Value, std::vector<std::string>>;
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            kind,
            [parse](Experiment& to, const std::string& text) { (to.*....*Path) = parse(text); },
            [](const Experiment& from) {
                const auto value = asOptional((from.*....*Path));
                return value ? std::vector{spelled(*value)} : std::vector<std::string>();
            },
            isNumber ? Setting::Shape::Number
            : isList ? Setting::Shape::Names
                     : Setting::Shape::Text};
}

template <auto... Path>
Setting textSetting(const std::string& name, const std::string& valueName, const std::string& help,
                    Setting::Kind kind = Setting::Kind::Other) {
    return setting<Path...>(name, valueName, help, std::identity(), kind);
}

template <auto... Path>
Setting numberSetting(const std::string& name, const std::string& valueName, const std::string& help,
                      const ParameterSpec& spec) {
    using Value = SettingType<Path...>;
    using Parsed = std::conditional_t<std::is_integral_v<Value>, std::int64_t, double>;
    return setting<Path...>(name, valueName, help, [spec](const std::string& text) {
        return static_cast<Value>(std::get<Parsed>(spec.parse(text)));
    });
}

template <auto... Path>
Setting choiceSetting(const std::string& name, const std::string& help,
                      const std::vector<SettingType<Path...>>& choices) {
    Setting made = setting<Path...>(name, "", help,
                                    [choices](const std::string& text) { return choiceFrom(text, choices); });
    for (const auto& choice : choices) made.choices.push_back(spelled(choice));
    // A long list would not fit the help's column.
    made.valueName = choices.size() > 6 ? "NAME" : fmt::to_string(fmt::join(made.choices, "|"));
    return made;
}

/// Given, it sets a bool to `given`.
template <auto... Path>
Setting switchSetting(std::string name, std::string help, bool given) {
    return {std::move(name),
            "",
            std::move(help),
            Setting::Kind::Other,
            [given](Experiment& to, const std::string&) { (to.*....*Path) = given; },
            [given](const Experiment& from) {
                return std::vector<std::string>((from.*....*Path) == given ? 1 : 0);
            },
            Setting::Shape::Switch};
}

/// Each use adds to a vector.
template <auto... Path, class Parse>
Setting repeatedSetting(std::string name, std::string valueName, std::string help, Parse parse,
                        Setting::Kind kind = Setting::Kind::Other) {
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            kind,
            [parse](Experiment& to, const std::string& text) { (to.*....*Path).push_back(parse(text)); },
            [](const Experiment& from) {
                return mapped<std::string>((from.*....*Path),
                                           [&](const auto& value) { return spelled(value); });
            },
            Setting::Shape::Repeated};
}

/// One alternative of Forgetting.
template <class Model, class Parse, class Spell>
Setting modelSetting(std::string name, std::string valueName, std::string help, Parse parse, Spell spell,
                     Setting::Shape shape = Setting::Shape::Text) {
    return {std::move(name),
            std::move(valueName),
            std::move(help),
            Setting::Kind::Forgetting,
            [parse](Experiment& to, const std::string& text) { to.forgetting = parse(text); },
            [spell](const Experiment& from) {
                const auto* model = std::get_if<Model>(&from.forgetting);
                return model ? std::vector<std::string>{spell(*model)} : std::vector<std::string>();
            },
            shape};
}

} // namespace riffle
