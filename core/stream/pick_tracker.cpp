#include "core/stream/pick_tracker.h"

#include "core/base/keyed_random.h"

namespace riffle {

Vertex PickTracker::thirdVertex(const Pick& pick) const {
    const Edge edge = edgeOf(pick);
    auto third = static_cast<Vertex>(
        KeyedRandom(m_seed, Purpose::ThirdVertex, pick.item, pick.copy).below(m_vertices - 2));
    if (third >= edge.a) ++third;
    if (third >= edge.b) ++third;
    return third;
}

void PickTracker::showEdge(Edge later, Pick& pick) const {
    const Edge edge = edgeOf(pick);
    if (edge.isLoop() || later.isLoop() || m_vertices < 3) return;
    if (later == edge) {
        pick.seen |= SawAgain;
    } else if (later.has(thirdVertex(pick))) {
        pick.seen |= later.has(edge.a) ? SawFirstSide : SawSecondSide;
    }
}

} // namespace riffle
