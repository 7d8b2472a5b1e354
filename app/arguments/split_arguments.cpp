#include "app/arguments/split_arguments.h"

#include "app/arguments/options.h"
#include "core/base/name_suggestions.h"

#include <fmt/format.h>

namespace riffle {

SplitArguments splitArguments(const std::vector<std::string>& arguments) {
    std::map<std::string, bool> takesValue{{"h", false}, {"help", false}, {"version", false}};
    std::vector<std::string> flags{"--help", "--version"};
    for (const Option& option : options()) {
        takesValue[option.name] = !option.valueName.empty();
        flags.push_back(option.flag());
    }
    SplitArguments split;
    bool optionsEnded = false;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (optionsEnded || word->size() < 2 || word->front() != '-') {
            split.words.push_back(*word);
            continue;
        }
        if ((optionsEnded = *word == "--")) continue;
        const bool isLong = word->starts_with("--");
        const std::string flag = word->substr(0, isLong ? word->find('=') : 2);
        const std::string name = flag.substr(isLong ? 2 : 1);
        const std::string rest = word->substr(flag.size());
        const auto refuse = [&](const std::string& why) { throw UsageError(why + " See riffle --help."); };
        if (!takesValue.contains(name))
            refuse(fmt::format("Unknown option '{}'.{}", name, didYouMean("--" + name, flags)));
        if (!takesValue[name] && !rest.empty()) refuse(fmt::format("Unexpected value after '{}'.", flag));
        const bool valueFollows = takesValue[name] && rest.empty();
        if (valueFollows && ++word == arguments.end()) refuse(fmt::format("Missing value after '{}'.", flag));
        split.values[name == "h" ? "help" : name].push_back(
            valueFollows ? *word : rest.substr(rest.starts_with('=') ? 1 : 0));
    }
    return split;
}

} // namespace riffle
