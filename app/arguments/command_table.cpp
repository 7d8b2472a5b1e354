#include "app/arguments/command_table.h"

namespace riffle {

std::span<const CommandEntry> commandTable() {
    static const std::vector<CommandEntry> table{
        {Command::Window,
         "window",
         "riffle [FILE | lesson:NAME] [options]",
         "open the window; with no FILE, a demo plays",
         {{"See a file's groups, unusual rows and map", "riffle posts.csv"},
          {"Play a file whose rows fade", "riffle posts.csv --half-life 30d -k 8"},
          {"Race four algorithms", "riffle demo:sieves --side-by-side"},
          {"Take a lesson", "riffle lesson:sieves"}}},
        {Command::List,
         "list",
         "riffle list [--json]",
         "name the algorithms, their parameters and the demos",
         {{"See what there is to run", "riffle list"}, {"The same, for a script", "riffle list --json"}}},
        {Command::Inspect,
         "inspect",
         "riffle inspect FILE [options] [--json]",
         "show how a file is read",
         {{"Check the columns' types and roles", "riffle inspect posts.csv"},
          {"Correct a guess", "riffle inspect posts.csv --type id=text --tags tags"}}},
        {Command::Run,
         "run",
         "riffle run FILE [options] [--json]",
         "replay to the end, or to --at STEP, and report",
         {{"List a file's main groups", "riffle run posts.csv --summary typical"},
          {"Compare two summaries of a fading stream",
           "riffle run posts.csv --decay 0.999 --algo pdcit+:eps=0.1 --algo reservoir"},
          {"Cover the active points with five balls", "riffle run demo:balls -k 5 --at 500 --json"},
          {"Report on a pipe as it goes", "cat posts.csv | riffle run - --window 100 --every 100"}}},
        {Command::Render,
         "render",
         "riffle render FILE [options] -o OUT",
         "draw the window or a view: .png, .jpg, .svg, .pdf",
         {{"Draw the window at one step", "riffle render demo:birds --at 500 -o birds.png"},
          {"Draw a chart for a paper",
           "riffle render demo:birds --at 500 --view utility --size 640x400 -o utility.pdf"}}},
        {Command::Export,
         "export",
         "riffle export FILE [options] -o OUT",
         "write .csv, .json, .html, .gif, .mp4 or .riffle",
         {{"Write the summary's rows", "riffle export posts.csv -k 8 -o summary.csv"},
          {"Write a report that stands alone", "riffle export posts.csv --browse -o report.html"},
          {"Write a lesson as a web page", "riffle export lesson:stream -o lesson.html"},
          {"Save the experiment", "riffle export posts.csv --half-life 30d -o posts.riffle"}}},
        {Command::Sweep,
         "sweep",
         "riffle sweep FILE [options] --vary NAME=A,B",
         "tabulate quality against cost",
         {{"Vary a parameter over three seeds",
           "riffle sweep demo:topics --at 500 --vary eps=0.1,0.2,0.4 --seeds 3"},
          {"Repeat a paper's experiment", "riffle sweep --preset eps --csv"}}},
        {Command::Grade,
         "grade",
         "riffle grade LESSON ANSWERS... [--csv]",
         "replay students' saved answers, and print their marks",
         {{"Mark a built-in lesson", "riffle grade lesson:sieves first.answers second.answers"},
          {"The same, for a spreadsheet", "riffle grade lesson:sieves *.answers --csv"}}},
        {Command::Help,
         "help",
         "riffle help [COMMAND | window | man | bash]",
         "explain a command, with its options",
         {{"Read about one command", "riffle help run"},
          {"Print the script that completes words in bash", "riffle help bash"}}},
    };
    return table;
}

std::vector<std::string> commandNames() {
    std::vector<std::string> names;
    for (const CommandEntry& entry : commandTable())
        if (entry.command != Command::Window) names.emplace_back(entry.name);
    return names;
}

std::vector<std::string> helpTopics() {
    std::vector<std::string> topics = commandNames();
    topics.insert(topics.end(), {"window", "man", "bash"});
    return topics;
}

std::optional<Command> commandNamed(std::string_view word) {
    for (const CommandEntry& entry : commandTable())
        if (entry.command != Command::Window && entry.name == word) return entry.command;
    return std::nullopt;
}

} // namespace riffle
