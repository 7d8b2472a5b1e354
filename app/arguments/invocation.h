#pragma once

#include "app/arguments/command_table.h"
#include "core/experiment/plan.h"
#include "core/io/document/document.h"

namespace riffle {

struct PixelSize {
    int width = 0;
    int height = 0;
};

/// A command line, understood: the document that it describes, at its saved position, and what to do with it.
struct Invocation : Document {
    Command command = Command::Window;
    /// What --summary asks for. Once parsed, the experiment has it.
    const ObjectiveEntry* summary = nullptr;
    std::optional<Step> at;
    std::optional<Duration> wait;
    std::optional<Step> every;
    bool json = false;
    bool csv = false;

    std::string output;
    std::optional<PixelSize> size;
    std::optional<bool> darkTheme;
    bool allPanels = false;
    /// Set if FILE was one. For the window, its data has not been looked for yet.
    std::string riffleFile;

    /// The caller has named the scripts, or said that those of a file may run.
    bool runsScripts = false;
    /// From the library: rows that stand in for the source.
    std::shared_ptr<const Table> table;

    std::vector<std::string> warnings;

    /// For render and export, which check them further.
    std::optional<std::string> what;
    std::optional<std::string> view;
    std::optional<Step> from;
    std::optional<Step> to;
    std::optional<int> frames;
    std::optional<int> fps;
    std::optional<double> pixelRatio;
    std::optional<std::size_t> groupRows;
    bool printsProgress = false;

    /// For sweep, which checks them further.
    struct SweepWords {
        std::vector<std::string> vary;
        std::optional<std::string> preset;
        std::optional<Step> seeds;
        std::optional<Step> threads;
        bool yes = false;
        bool operator==(const SweepWords&) const = default;
    } sweep;
    /// For the window, export and grade: a built-in lesson's name, or a lesson file.
    std::string lesson;
    std::vector<std::string> answerFiles;

    /// For help; empty for all commands.
    std::string topic;

    /// Its position is that of --at, or else the saved one. --wait needs the data: see stopIn.
    Document document() const;
    /// The document at the position that the replay of that plan stops at.
    Document documentAtStop(const Plan& plan) const;
    /// Where --at and --wait lead; without --at, from the saved position or the stream's end. Throws
    /// UsageError for a wait that cannot be.
    Position stopIn(const Dataset& data) const;
};

/// The arguments after the program's name. Throws UsageError, or DataError for a `.riffle` file that cannot
/// be used.
Invocation parseInvocation(const std::vector<std::string>& arguments);

} // namespace riffle
