#include "app/cli/help.h"

#include "app/arguments/options.h"
#include "app/cli/graphical_commands.h"
#include "core/io/sources/demos.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

namespace riffle {
namespace {

using Words = std::vector<std::string>;

Words valuesOffered(const Option& option) {
    if (!option.choices.empty()) return option.choices;
    if (option.name == "view") return viewNames();
    Words words = absl::StrSplit(option.valueName, '|', absl::SkipEmpty());
    // Capitals stand for a value.
    std::erase_if(words, [](const std::string& word) { return word != absl::AsciiStrToLower(word); });
    return words;
}

// Bash ends a word at a colon, so the words are read from the line itself.
constexpr std::string_view kBashScript = R"(# Made by "riffle help bash".
_riffle() {{
    local line=${{COMP_LINE:0:COMP_POINT}} words files=0 typed
    local current=${{line##*[[:space:]]}}
    read -ra typed <<<"${{line%"$current"}}"
    case ${{typed[-1]}} in
{values}    -o | --data | --vectors) words= files=1 ;;
    {valued}) words= ;;
    help) words='{topics}' ;;
    *)
        if [[ $current == -* ]]; then
            case ${{typed[1]}} in
{flags}            esac
        else
            words='{demos}' files=1
            ((${{#typed[@]}} > 1)) || words+=' {commands} {lessons}'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ $current == *:* && $COMP_WORDBREAKS == *:* ]]; then
        COMPREPLY=("${{COMPREPLY[@]#*:}}")
    elif ((files)); then
        mapfile -t -O ${{#COMPREPLY[@]}} COMPREPLY < <(compgen -f -- "$2")
        [[ $current ]] && [[ demo: == "$current"* || lesson: == "$current"* ]] || compopt -o filenames 2>/dev/null
    fi
    return 0
}}
complete -F _riffle riffle
)";

std::string flagsCase(const CommandEntry& entry) {
    Words flags{"--help"};
    for (const OptionGroup& group : optionGroups())
        if (group.isFor(entry.command))
            for (const Option& option : group.options) flags.push_back(option.flag());
    const bool opensWindow = entry.command == Command::Window;
    if (opensWindow) flags.emplace_back("--version");
    return fmt::format("            {}) words='{}' ;;\n", opensWindow ? "*" : entry.name,
                       fmt::join(flags, " "));
}

} // namespace

std::string bashCompletion() {
    std::string values;
    Words valued;
    for (const Option& option : options()) {
        if (const Words words = valuesOffered(option); !words.empty())
            values += fmt::format("    {}) words='{}' ;;\n", option.flag(), fmt::join(words, " "));
        else if (!option.valueName.empty() && option.name != "vectors")
            valued.push_back(option.flag());
    }
    std::string flags;
    for (const CommandEntry& entry : commandTable().subspan(1)) flags += flagsCase(entry);
    flags += flagsCase(commandTable().front()); // it matches anything, so it comes last

    Words demoWords;
    for (const Demo& demo : demos()) demoWords.push_back("demo:" + demo.name());
    Words lessonWords;
    for (const std::string& name : lessonNames()) lessonWords.push_back("lesson:" + name);
    const auto spaced = [](const Words& words) { return fmt::to_string(fmt::join(words, " ")); };
    return fmt::format(fmt::runtime(kBashScript), fmt::arg("values", values),
                       fmt::arg("valued", fmt::to_string(fmt::join(valued, " | "))), fmt::arg("flags", flags),
                       fmt::arg("topics", spaced(helpTopics())), fmt::arg("commands", spaced(commandNames())),
                       fmt::arg("demos", spaced(demoWords)), fmt::arg("lessons", spaced(lessonWords)));
}

} // namespace riffle
