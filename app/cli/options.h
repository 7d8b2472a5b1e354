#pragma once

#include "invocation.h"

#include <algorithm>
#include <functional>

namespace riffle {

/// One command-line option: its help, and what it does. One that has `values` is a setting of the experiment,
/// and by that alone is also in "Copy as command", in the recent files, and under its name in a `.riffle`
/// file.
struct Option {
    /// Options of one kind may exclude each other, or replace what a demo has set.
    enum class Kind { Other, Forgetting, Content, Algorithm, Output, Share };
    /// A setting's type in a `.riffle` file. `Names` is one list with commas; `Repeated` is given once a
    /// value.
    enum class Shape { Text, Number, Switch, Names, Repeated };

    std::string name;
    /// Empty for a switch.
    std::string valueName;
    std::string help;
    Kind kind = Kind::Other;
    /// Throws UsageError.
    std::function<void(Invocation&, const std::string& value)> apply;
    /// What to give it to repeat an experiment: nothing if it is to be left out, an empty text for a switch.
    std::function<std::vector<std::string>(const Experiment&)> values;
    Shape shape = Shape::Text;
    /// The names that it takes, where `valueName` does not spell them out.
    std::function<std::vector<std::string>()> choices;

    std::string flag() const { return (name.size() == 1 ? "-" : "--") + name; }
};

/// A heading of the help.
struct OptionGroup {
    std::string title;
    /// Those whose help lists it.
    std::vector<Command> commands;
    std::vector<Option> options;

    bool isFor(Command command) const { return std::count(commands.begin(), commands.end(), command) > 0; }
};

const std::vector<OptionGroup>& optionGroups();
const std::vector<Option>& options();

} // namespace riffle
