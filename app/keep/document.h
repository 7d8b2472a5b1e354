#pragma once

#include "experiment.h"
#include "frame.h"
#include "presentation.h"

namespace riffle {

enum class Workspace { Explore, Browse };

/// What a `.riffle` file holds: an experiment, the user's notes, and what brings back the same picture.
struct Document {
    Experiment experiment;
    Presentation presentation;
    Notes notes;
    /// Unset, Explore plays from the start and Browse goes to the end.
    std::optional<Position> position;
    Attention attention;
    Workspace workspace = Workspace::Explore;
    bool sideBySide = false;
    /// As Dataset::rowNumber counts.
    std::optional<std::size_t> selectedRow;

    bool operator==(const Document&) const = default;
};

} // namespace riffle
