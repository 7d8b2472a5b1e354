#pragma once

#include "experiment.h"
#include "ids.h"
#include "style/theme.h"

#include <QSize>

namespace riffle {

enum class Command { Window, List, Inspect, Run, Render, Help, Version };

/// A command line, understood.
struct Invocation {
    Command command = Command::Window;
    Experiment experiment;
    std::optional<Step> at;
    std::optional<Duration> wait;
    std::optional<Step> every;
    bool json = false;
    bool sideBySide = false;
    std::string output;
    std::optional<QSize> size;
    std::optional<ThemeMode> theme;

    /// Where --at and --wait lead; without --at, from the stream's end. Throws UsageError for a wait that
    /// cannot be.
    Position position(const Dataset& data) const;
};

/// The arguments after the program's name. Throws UsageError.
Invocation parseInvocation(const std::vector<std::string>& arguments);
std::string helpText();

} // namespace riffle
