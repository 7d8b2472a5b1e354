#include "app/document/session/pacer.h"

#include <cmath>

namespace riffle {

Pacer::Pacer(const Stream& stream, Pace pace, double speed, double gap)
    : m_pace(pace), m_speed(speed), m_gap(gap), m_end(stream.data().size()) {
    if (pace != Pace::Items) m_end = m_clock.emplace(stream).end();
}

Position Pacer::after(Position from, double seconds) {
    if (std::isinf(m_speed)) return m_end;
    if (!m_clock) {
        m_due += m_speed * seconds;
        const double items = std::floor(m_due);
        m_due -= items;
        return items == 0 ? from : static_cast<Step>(std::min<double>(from.step + items, m_end.step));
    }
    // A lull is what would take over a second and a half to watch. A jump lands a moment before its end.
    const double rate = m_speed * m_gap;
    const double quiet = m_pace == Pace::ClockSkipping ? m_clock->quietTime(from) : 0;
    return m_clock->after(from, quiet > 1.5 * rate ? quiet - 0.2 * rate : rate * seconds);
}

} // namespace riffle
