#pragma once

#include "core/browse/view_state.h"

#include <QRectF>

namespace riffle {

/// The box of the projection that holds what still counts, the summary and the balls on stage. Where nothing
/// is forgotten, or the viewer works on the stage itself, it is the box of all items.
QRectF liveExtent(const ViewState& shown);

/// The box that the stage shows. It glides after what is alive, and rests while that stays well within it.
class Framing {
public:
    /// Unless it may close in, it only widens.
    void follow(const QRectF& live, bool mayCloseIn);
    void advance(double seconds);
    void finish() { m_box = m_target; }
    /// Stays where it is.
    void stop() { m_target = m_box; }
    /// The next box to follow is taken as it is.
    void retarget() { m_target = {}; }

    bool running() const { return m_box != m_target; }
    const QRectF& box() const { return m_box; }

private:
    QRectF m_box;
    QRectF m_target;
};

} // namespace riffle
