#pragma once

#include "core/stream/stream.h"

namespace riffle {

/// Moves a position along the data's own time column, so that items can expire while none arrives.
class DataClock {
public:
    /// The data must have a time column.
    explicit DataClock(const Stream& stream);

    /// After the last arrival, once all that will ever end has ended.
    Position end() const { return {m_stream.data().size(), m_lastWait}; }
    /// `time` later, in the time column's unit; no further than end().
    Position after(Position from, double time) const;
    /// How long until an item arrives, expires or is seen to fade.
    double quietTime(Position position) const;

private:
    double timeAt(Position position) const { return m_stream.data().time(position.step - 1) + position.wait; }

    const Stream& m_stream;
    double m_lastWait = 0;
};

/// The same step, with a wait that stops short of the next arrival. The data must have a time column.
Position withinStep(const Dataset& data, Position position);

/// A round length near the usual time between two arrivals, in the time column's unit; 0 if time never
/// passes.
double usualGap(const Dataset& data);

} // namespace riffle
