#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace riffle {

enum class Command { Window, List, Inspect, Run, Render, Export, Sweep, Grade, Help, Version };

/// What the help, the man page and the parser know of a command.
struct CommandEntry {
    struct Example {
        std::string_view purpose;
        std::string_view line;
    };

    Command command;
    /// The window's is only a topic of help: it is what opens when no command is given.
    std::string_view name;
    std::string_view usage;
    std::string_view purpose;
    std::vector<Example> examples;
};

std::span<const CommandEntry> commandTable();
/// The commands that can begin a command line.
std::vector<std::string> commandNames();
std::vector<std::string> helpTopics();
std::optional<Command> commandNamed(std::string_view word);

} // namespace riffle
