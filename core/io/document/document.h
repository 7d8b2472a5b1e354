#pragma once

#include "core/browse/presentation.h"
#include "core/experiment/experiment.h"
#include "core/replay/frame.h"

namespace riffle {

enum class Workspace { Explore, Browse };

/// What a `.riffle` file holds: an experiment, the user's notes, and what brings back the same picture.
struct Document {
    Experiment experiment;
    Presentation presentation;
    Notes notes;
    /// Unset, Explore plays from the start and Browse goes to the end.
    std::optional<Position> position;
    InspectedAlgorithm inspection;
    Workspace workspace = Workspace::Explore;
    bool sideBySide = false;
    /// As Dataset::rowNumber counts.
    std::optional<std::size_t> selectedRow;

    bool operator==(const Document&) const = default;
};

} // namespace riffle
