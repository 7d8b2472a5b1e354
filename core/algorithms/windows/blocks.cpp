#include "core/algorithms/windows/blocks.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

Blocks::Blocks(std::uint64_t length, std::size_t capacity, std::size_t copies)
    : m_length(length), m_old(std::min<std::uint64_t>(capacity, length), copies), m_current(m_old) {}

void Blocks::add(const Item& item, const PickTracker& tracker, KeyedRandom random, Tracer trace) {
    m_step = item.id + 1;
    m_old.show(item, tracker);
    m_current.show(item, tracker);
    const ReservoirSlots::Change change = m_current.add(item, tracker, random);
    if (trace.wantsWords()) traceChange(item.id, change, trace);
    if (m_current.seen() < m_length) return;
    const bool hadOld = m_old.filled() > 0;
    trace({.line = "turn", .event = hadOld ? std::optional(Event::PartDies) : std::nullopt}, [&] {
        return fmt::format("The new block of {} is full, so it becomes the old one{}.", grouped(m_length),
                           hadOld ? "; the one before has left the window, and is dropped" : "");
    });
    std::swap(m_old, m_current);
    m_current.clear();
}

void Blocks::traceChange(ItemId item, const ReservoirSlots::Change& change, Tracer trace) const {
    const bool kept = change.keptBy > 0;
    const bool severalCopies = m_current.copies() > 1;
    trace({kept ? "keep" : "pass", item, kept ? Fate::Kept : Fate::Refused}, [&] {
        const std::string chance =
            fmt::format("Item {} is number {} in the new block of {}, so its chance is {} in {}",
                        numberOf(item), grouped(m_current.seen()), grouped(m_length),
                        grouped(m_current.filled()), grouped(m_current.seen()));
        if (!severalCopies) return fmt::format("{}. It is {}.", chance, kept ? "kept" : "passed over");
        return fmt::format("{}. It is kept by {} of the {} copies.", chance,
                           kept ? grouped(change.keptBy) : "none", grouped(m_current.copies()));
    });
    if (change.evicted)
        trace({"keep", change.evicted, Fate::Dropped}, [&] {
            return fmt::format("Item {} gives way to item {} in the new block of {}{}.",
                               numberOf(*change.evicted), numberOf(item), grouped(m_length),
                               severalCopies ? ", in copy " + grouped(change.copy + 1) : "");
        });
    const std::vector<Pick>& old = m_old.picks();
    const auto leaving =
        std::ranges::find_if(old, [&](const Pick& pick) { return pick.item + m_length == item; });
    if (leaving != old.end())
        trace({"expire", leaving->item, Fate::Dropped}, [&] {
            return fmt::format("Item {}, a pick of the old block, leaves the window of {}. A pick of the new "
                               "block will stand in.",
                               numberOf(leaving->item), grouped(m_length));
        });
}

void Blocks::draw(std::size_t copy, std::vector<Pick>& picks) const {
    if (m_old.filled() == 0)
        for (std::size_t slot = 0; slot < m_current.filled(); ++slot)
            picks.push_back(m_current.at(slot, copy));
    std::size_t standIns = 0;
    for (std::size_t slot = 0; slot < m_old.filled(); ++slot) {
        const Pick& pick = m_old.at(slot, copy);
        picks.push_back(isActive(pick) ? pick : m_current.at(standIns++, copy));
    }
}

void Blocks::listItems(std::vector<ItemId>& items) const {
    for (const ReservoirSlots* slots : {&m_old, &m_current})
        for (const Pick& pick : slots->picks()) items.push_back(pick.item);
}

} // namespace riffle
