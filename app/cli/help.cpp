#include "app/cli/help.h"

#include "app/arguments/options.h"
#include "core/base/name_suggestions.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

namespace riffle {
namespace {

constexpr std::string_view kIntroduction =
    "Riffle replays a dataset as a stream and shows how algorithms keep a summary of it.";
constexpr std::string_view kAboutFile =
    "FILE is a table, Parquet, JSON, log, ARFF, LIBSVM, NumPy or text file, - for standard input,\n"
    "demo:NAME, or a saved experiment, X.riffle. A short stream can be spelled out:\n"
    "'drawn:X,Y[,LIFE];...' or 'sets:a b c[,LIFE];...'.";
constexpr std::string_view kAboutExit = "0; 1 for bad data; 2 for a wrong call.";

std::string examplesAsText(std::span<const CommandEntry::Example> examples) {
    std::string text;
    for (const auto& [purpose, line] : examples) text += fmt::format("  # {}\n  {}\n", purpose, line);
    return text;
}

/// The options of one command, or of all.
std::string optionsAsText(std::optional<Command> command) {
    std::string text;
    for (const OptionGroup& group : optionGroups()) {
        if (command && !group.isFor(*command)) continue;
        text += fmt::format("\n{}:\n", group.title);
        for (const Option& option : group.options) {
            constexpr std::size_t width = 29;
            const std::string usage = option.flag() + ' ' + option.valueName;
            text += usage.size() > width ? fmt::format("  {}\n  {:{}} {}\n", usage, "", width, option.help)
                                         : fmt::format("  {:{}} {}\n", usage, width, option.help);
        }
    }
    return text.empty() ? text : text + "\nDefaults are in brackets.\n";
}

std::string overviewAsText() {
    std::string usages;
    std::string examples;
    for (const CommandEntry& entry : commandTable()) {
        usages += fmt::format("  {:<45} {}\n", entry.usage, entry.purpose);
        examples += examplesAsText(std::span(entry.examples).first(1));
    }
    return fmt::format("{}\n\n{}  riffle --version\n\n{}\n\nExamples:\n{}{}Exit status: {}\n", kIntroduction,
                       usages, kAboutFile, examples, optionsAsText({}), kAboutExit);
}

std::string commandAsText(const CommandEntry& entry) {
    const bool takesFile = entry.usage.find("FILE") != std::string_view::npos;
    return fmt::format("{}\n  {}\n\n{}Examples:\n{}{}", entry.usage, entry.purpose,
                       takesFile ? std::string(kAboutFile) + "\n\n" : "", examplesAsText(entry.examples),
                       optionsAsText(entry.command));
}

/// One or more lines that roff takes as they are.
std::string roff(std::string_view text) {
    return "\\&" +
           absl::StrReplaceAll(
               std::string(text),
               {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"^", "\\(ha"}, {"\n", "\n\\&"}}) +
           '\n';
}

std::string manPage() {
    std::string page = ".TH RIFFLE 1 \"\" \"Riffle " RIFFLE_VERSION "\"\n.ad l\n.nh\n.SH NAME\n"
                       "riffle \\- watch streaming algorithms summarise a dataset\n.SH SYNOPSIS\n";
    for (const CommandEntry& entry : commandTable())
        page += ".TP\n.B " + roff(entry.usage) + roff(entry.purpose);
    page += ".SH DESCRIPTION\n" + roff(kIntroduction) + "Only the window needs a display.\n.PP\n" +
            roff(kAboutFile) + ".SH OPTIONS\nDefaults are in brackets.\n";
    for (const OptionGroup& group : optionGroups()) {
        page += ".SS " + roff(group.title);
        for (const Option& option : group.options)
            page += ".TP\n.B " + roff(option.flag() + ' ' + option.valueName) + roff(option.help);
    }
    page += ".SH EXAMPLES\n";
    for (const CommandEntry& entry : commandTable())
        for (const auto& [purpose, line] : entry.examples)
            page += ".TP\n" + roff(purpose) + ".B " + roff(line);
    return page + ".SH \"EXIT STATUS\"\n" + roff(kAboutExit) +
           ".SH \"SEE ALSO\"\nThe manual is in share/doc/riffle, under the prefix where Riffle is "
           "installed.\n";
}

} // namespace

std::string helpOn(std::string_view topic) {
    if (topic.empty()) return overviewAsText();
    if (topic == "man") return manPage();
    if (topic == "bash") return bashCompletion();
    for (const CommandEntry& entry : commandTable())
        if (entry.name == topic) return commandAsText(entry);
    throw noSuch("help on", topic, helpTopics());
}

} // namespace riffle
