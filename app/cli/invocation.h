#pragma once

#include "command_table.h"
#include "keep/document.h"
#include "style/theme.h"

#include <QSize>

namespace riffle {

/// A command line, understood.
struct Invocation {
    Command command = Command::Window;
    Experiment experiment;
    /// What --summary asks for. Once parsed, the experiment has it.
    std::optional<ObjectiveKind> summary;
    std::optional<Step> at;
    std::optional<Duration> wait;
    std::optional<Step> every;
    bool json = false;
    bool sideBySide = false;
    std::string output;
    std::optional<QSize> size;
    std::optional<ThemeMode> theme;

    Presentation presentation;
    Notes notes;
    Attention attention;
    Workspace workspace = Workspace::Explore;
    std::optional<std::size_t> selectedRow;
    /// Set if FILE was one. For the window, its data has not been looked for yet.
    std::string riffleFile;
    std::optional<Position> savedPosition;
    std::vector<std::string> warnings;

    /// For render and export, which check them further.
    std::optional<std::string> what;
    std::optional<std::string> view;
    std::optional<Step> from;
    std::optional<Step> to;
    std::optional<int> frames;
    std::optional<int> fps;
    std::optional<double> pixelRatio;

    /// For sweep, which checks them further.
    struct SweepWords {
        std::vector<std::string> vary;
        std::optional<std::string> preset;
        std::optional<Step> seeds;
        std::optional<Step> threads;
        bool csv = false;
        bool yes = false;
        bool operator==(const SweepWords&) const = default;
    } sweep;
    /// For the window: a built-in lesson's name, or a lesson file.
    std::string lesson;
    /// For help; empty for all commands.
    std::string topic;

    /// Its position is that of --at, or else the saved one. --wait needs the data: see `position`.
    Document document() const;
    /// Where --at and --wait lead; without --at, from the saved position or the stream's end. Throws
    /// UsageError for a wait that cannot be.
    Position position(const Dataset& data) const;
};

/// The arguments after the program's name. Throws UsageError, or DataError for a `.riffle` file that cannot
/// be used.
Invocation parseInvocation(const std::vector<std::string>& arguments);

} // namespace riffle
