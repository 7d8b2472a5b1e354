#pragma once

#include "core/base/progress.h"
#include "core/experiment/experiment.h"
#include "core/replay/frame.h"
#include "core/stream/scene.h"

namespace riffle {

/// Built-in data, with settings at which there is something to see.
struct Demo {
    using Generator = Table (*)(std::size_t rows, std::uint64_t seed, const Progress&);

    std::string title;
    std::string description;
    /// The name of a built-in file, or what makes the data.
    std::variant<std::string, Generator> data;
    Experiment experiment;
    /// Items a second.
    double speed = 30;
    Pace pace = Pace::Items;
    /// The part of the first algorithm to look at.
    Focus focus;
    /// Where the window starts to play it.
    Step start = 0;

    /// What the data is, where the title says what is shown of it.
    std::string dataTitle() const;
    const std::string& name() const { return experiment.source.name; }
};

/// The opening demo is the first.
const std::vector<Demo>& demos();
/// Throws a UsageError that lists the names.
const Demo& demoNamed(std::string_view name);

Table readDemo(const Experiment& experiment, const Progress& progress);
/// A file of resources/demos. NOTICE.txt says where the data comes from, and its licences. The build
/// generates this function.
std::string_view builtInFile(std::string_view name);

} // namespace riffle
