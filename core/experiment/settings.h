#pragma once

#include "core/experiment/experiment.h"

#include <functional>

namespace riffle {

/// One setting of an Experiment. Its entry in the table gives it its command-line option, its help, its key
/// in `.riffle` files, its place in "Copy as command", and its name in lessons and sweeps.
struct Setting {
    /// Settings of one kind may exclude each other, or replace what a demo has set.
    enum class Kind { Other, Forgetting, Content, Algorithm };
    /// A setting's type in a `.riffle` file. `Names` is one list with commas; `Repeated` is given once a
    /// value.
    enum class Shape { Text, Number, Switch, Names, Repeated };

    std::string name;
    /// Empty for a switch.
    std::string valueName;
    std::string help;
    Kind kind = Kind::Other;
    /// Throws UsageError.
    std::function<void(Experiment&, const std::string& value)> apply;
    /// What to give it to repeat an experiment: nothing if it is to be left out, an empty text for a switch.
    std::function<std::vector<std::string>(const Experiment&)> values;
    Shape shape = Shape::Text;
    /// The names that it takes, if it takes names.
    std::vector<std::string> choices;
    /// Whether a lesson or a sweep may change it, which it does without reading the data again.
    bool isTunable = false;
};

/// The table, by the headings of the help.
struct SettingGroups {
    std::vector<Setting> replay, forgetting, objective, reading, roles, source, steering;
};

const SettingGroups& settingGroups();
const std::vector<Setting>& settings();

inline std::string flagOf(const std::string& name) {
    return (name.size() == 1 ? "-" : "--") + name;
}

} // namespace riffle
