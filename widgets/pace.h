#pragma once

namespace riffle {

/// What playback keeps even.
enum class Pace {
    Items,
    /// The data's own time, so that items expire while none arrives.
    Clock,
    /// The same, but jumping over stretches in which nothing happens.
    ClockSkipping,
};

} // namespace riffle
