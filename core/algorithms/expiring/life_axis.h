#pragma once

#include "core/algorithms/problem.h"

namespace riffle {

/// The axis on which scenes lay out expiries: from the present to the last of them.
class LifeAxis {
public:
    LifeAxis(const Problem& problem, Moment now)
        : m_timescale(problem.timescale), m_now(now), m_ahead(problem.sketch.ahead),
          m_longest(problem.sketch.ahead) {}

    /// Call it for every expiry before asking for any place.
    void include(Moment end) {
        if (end == kNever)
            m_endless = true;
        else
            m_longest = std::max(m_longest, end - m_now);
    }

    Moment now() const { return m_now; }
    double ahead() const { return m_ahead; }
    /// The moment that the scene is about.
    Moment asked() const { return m_now + m_ahead; }
    /// What never ends lies a little beyond all else.
    double length() const { return m_longest > 0 ? m_longest * (m_endless ? 1.15 : 1) : 1; }
    double placeOf(Moment end) const { return std::clamp(end - m_now, 0.0, length()); }

    /// A Plot or Strips, with its ends named and a line at the moment asked.
    template <class Kind>
    Kind labelled(Kind panel) const {
        panel.fromLabel = "ends now";
        panel.toLabel = m_endless ? "never" : m_longest > 0 ? "in " + m_timescale.format(m_longest) : "";
        if (m_ahead > 0) {
            panel.line = m_ahead;
            panel.lineName = "asked";
        }
        return panel;
    }

private:
    Timescale m_timescale;
    Moment m_now;
    double m_ahead;
    double m_longest;
    bool m_endless = false;
};

} // namespace riffle
