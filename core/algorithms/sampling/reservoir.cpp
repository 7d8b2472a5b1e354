#include "reservoir.h"

namespace riffle {

void Reservoir::add(const Item& item) {
    m_slots.show(item, m_watch);
    m_lastChange = m_slots.add(item, m_watch, KeyedRandom(m_seed, Purpose::Reservoir, m_count.seen()));
    m_count.add(item);
}

Evidence Reservoir::evidenceAt(Moment at) const {
    Sample sample{.picks = m_slots.picks(), .complete = m_count.allActive(at) && entries() == m_count.seen()};
    if (m_watch.isOn()) weighPicksEvenly(sample, m_count.seen());
    return {m_count.figure(at), std::move(sample)};
}

Scene Reservoir::describe(const Focus& /*focus*/) const {
    if (m_count.seen() == 0) return {};
    const Step step = m_count.step();
    return {.panels = {describeSlots(m_slots.picks(), step), describeAges(m_slots.picks(), step, step)},
            .note = describeAdmission(step, double(entries()) / m_count.seen(), m_lastChange.kept,
                                      m_lastChange.evicted)};
}

Footprint Reservoir::footprint() const {
    return footprintOfSlots(itemsOfPicks(m_slots.picks()), entries() * sizeof(Pick));
}

} // namespace riffle
