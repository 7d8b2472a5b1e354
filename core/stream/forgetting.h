#pragma once

#include "core/stream/lifetimes.h"
#include "core/stream/moments.h"

#include <variant>

namespace riffle {

struct NoForgetting {
    bool operator==(const NoForgetting&) const = default;
};

/// An item counts while it is among the last so many, or younger than so long.
struct Window {
    Duration length;
    bool operator==(const Window&) const = default;
};

/// An item counts with probability rate^age, its age in items.
struct Decay {
    double rate = 1;
    bool operator==(const Decay&) const = default;
};

/// Decay, given by the age at which the probability is one half.
struct HalfLife {
    Duration length;
    bool operator==(const HalfLife&) const = default;
};

/// Decay, with each item's own rate.
struct DecayColumn {
    std::string column;
    bool operator==(const DecayColumn&) const = default;
};

/// An item counts until the moment in this column; an empty cell means for ever.
struct ExpiryColumn {
    std::string column;
    bool operator==(const ExpiryColumn&) const = default;
};

/// Expiry, given as a length in the time column's unit (seconds for dates), or in items without one.
struct LifetimeColumn {
    std::string column;
    bool operator==(const LifetimeColumn&) const = default;
};

/// Expiry, after lifetimes drawn from the seed.
struct GeneratedLifetimes {
    LifeShape shape = LifeShape::Exponential;
    Duration mean;
    bool operator==(const GeneratedLifetimes&) const = default;
};

/// "exponential:2000", "fixed:3d". Throws UsageError.
GeneratedLifetimes parseGeneratedLifetimes(std::string_view text);

using Forgetting = std::variant<NoForgetting, Window, Decay, HalfLife, DecayColumn, ExpiryColumn,
                                LifetimeColumn, GeneratedLifetimes>;

/// The four families of Forgetting.
enum class Model { None, Window, Decay, Expiry };

Model modelOf(const Forgetting& forgetting);
std::string_view nameOf(Model model);
/// "decay with a half-life of 30 days"
std::string describe(const Forgetting& forgetting);

} // namespace riffle
