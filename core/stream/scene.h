#pragma once

#include "core/stream/scene/layers.h"
#include "core/stream/scene/panels.h"

namespace riffle {

/// The vocabulary in which algorithms describe their state. Widgets draw it and know no algorithm.
struct Scene {
    std::vector<Layer> layers;
    std::vector<Panel> panels;
    /// A sentence or two on what the newest item did.
    std::string note;
    bool operator==(const Scene&) const = default;
};

} // namespace riffle
