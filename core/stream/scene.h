#pragma once

#include "core/stream/scene/layers.h"
#include "core/stream/scene/panels.h"

namespace riffle {

/// Names layers that would crowd the stage. They are drawn when the viewer asks for them, or when they
/// matter.
struct DetailLayer {
    enum class Matters { No, AtThisStep, Yes };
    std::string name;
    Matters matters = Matters::No;
    bool operator==(const DetailLayer&) const = default;
};

/// The vocabulary in which algorithms describe their state. Widgets draw it and know no algorithm.
struct Scene {
    std::vector<Layer> layers;
    std::vector<Panel> panels;
    /// A sentence or two on what the newest item did.
    std::string note;
    /// The same in one plain sentence, where the trace speaks of many parts and the stage shows only one.
    std::string event;
    std::vector<DetailLayer> details;
    bool operator==(const Scene&) const = default;
};

} // namespace riffle
