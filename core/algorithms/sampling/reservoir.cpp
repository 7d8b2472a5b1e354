#include "core/algorithms/sampling/reservoir.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

void Reservoir::add(const Item& item) {
    m_slots.show(item, m_tracker);
    m_lastChange = m_slots.add(item, m_tracker, KeyedRandom(m_seed, Purpose::Reservoir, m_count.seen()));
    m_count.add(item);
    if (tracer().wantsWords()) traceChange(item.id);
}

void Reservoir::traceChange(ItemId item) const {
    const auto drawn = [&] {
        return fmt::format("Item {} draws slot {} of {}", numberOf(item), grouped(m_lastChange.slot + 1),
                           grouped(m_slots.seen()));
    };
    if (m_lastChange.keptBy == 0) {
        trace({"pass", item, Fate::Refused}, [&] {
            return fmt::format("{}, which is beyond k = {}, so it is passed over.", drawn(),
                               grouped(m_slots.capacity()));
        });
    } else if (const std::optional<ItemId> evicted = m_lastChange.evicted) {
        trace({"swap", item, Fate::Kept}, [&] {
            return fmt::format("{}, which is within k = {}, so it is kept.", drawn(),
                               grouped(m_slots.capacity()));
        });
        trace({"swap", evicted, Fate::Dropped}, [&] {
            return fmt::format("Item {} gives up slot {} to item {}.", numberOf(*evicted),
                               grouped(m_lastChange.slot + 1), numberOf(item));
        });
    } else {
        trace({"fill", item, Fate::Kept}, [&] {
            return fmt::format("{}. There is room for k = {}, so it is kept and nothing leaves.", drawn(),
                               grouped(m_slots.capacity()));
        });
    }
}

Evidence Reservoir::evidenceAt(Moment at) const {
    Sample sample{.picks = m_slots.picks(), .complete = m_count.allActive(at) && entries() == m_count.seen()};
    if (m_tracker.isOn()) weighPicksEvenly(sample, m_count.seen());
    return {m_count.figure(at), std::move(sample)};
}

Scene Reservoir::describe(const Focus& /*focus*/) const {
    if (m_count.seen() == 0) return {};
    const Step step = m_count.step();
    return {.panels = {describeSlots(m_slots.picks(), step), describeAges(m_slots.picks(), step, step)},
            .note = describeAdmission(step, double(entries()) / m_count.seen(), m_lastChange.keptBy > 0,
                                      m_lastChange.evicted)};
}

Footprint Reservoir::footprint() const {
    return {distinctItems(itemsOfPicks(m_slots.picks())), entries() * sizeof(Pick)};
}

} // namespace riffle
