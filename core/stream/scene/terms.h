#pragma once

#include <cstddef>
#include <optional>

// How a scene names its parts, and sets them apart.
namespace riffle {

/// Names one part of an algorithm's state (an instance, a rung) for as long as that part exists.
using PartKey = double;

/// What the viewer has picked, so that a scene need describe only that part in detail.
struct Focus {
    std::optional<PartKey> part;
    bool operator==(const Focus&) const = default;
};

enum class Emphasis { Normal, Leading, Removed };

/// Tells groups within one algorithm apart by colour, from 0.
using Tint = std::size_t;

} // namespace riffle
