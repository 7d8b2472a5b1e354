#pragma once

#include "core/replay/frame.h"
#include "core/stream/data_clock.h"

namespace riffle {

/// Says where playback should be after some wall time.
class Pacer {
public:
    /// `speed` counts items a second; under the clock each is worth `gap` of the data's time.
    Pacer(const Stream& stream, Pace pace, double speed, double gap);

    Position after(Position from, double seconds);
    bool atEnd(Position position) const { return position.step == m_end.step && position.wait >= m_end.wait; }

private:
    Pace m_pace;
    double m_speed;
    double m_gap;
    std::optional<DataClock> m_clock;
    Position m_end;
    /// The part of an item that is due but has not come.
    double m_due = 0;
};

} // namespace riffle
