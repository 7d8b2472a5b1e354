#pragma once

#include "app/arguments/invocation.h"
#include "core/experiment/settings.h"

#include <algorithm>
#include <functional>

namespace riffle {

/// One command-line option: a Setting of the experiment, or something about the call.
struct Option {
    std::string name;
    /// Empty for a switch.
    std::string valueName;
    std::string help;
    /// Throws UsageError.
    std::function<void(Invocation&, const std::string& value)> apply;
    /// The names that it takes, where `valueName` does not spell them out.
    std::vector<std::string> choices;

    std::string flag() const { return flagOf(name); }
};

/// A heading of the help.
struct OptionGroup {
    std::string title;
    /// The commands whose help lists this group.
    std::vector<Command> commands;
    std::vector<Option> options;

    bool isFor(Command command) const { return std::count(commands.begin(), commands.end(), command) > 0; }
};

const std::vector<OptionGroup>& optionGroups();
const std::vector<Option>& options();

} // namespace riffle
