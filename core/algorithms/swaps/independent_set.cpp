#include "core/algorithms/swaps/independent_set.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

void IndependentSetImprovement::add(const Item& item) {
    m_newest = item.id;
    m_gain = m_summary.set().gain(item, plainMask());
    countCalls(1);
    if (!m_summary.full()) {
        m_summary.append(item);
        m_weights.push_back(m_gain);
        trace({"fill", item.id, Fate::Kept}, [&] {
            return fmt::format("Slot {} is free, so item {} takes it, with its gain {} as its weight.",
                               m_weights.size(), numberOf(item.id), rounded(m_gain));
        });
        return;
    }
    const auto lightest = std::min_element(m_weights.begin(), m_weights.end());
    m_bar = 2 * *lightest;
    const std::size_t slot = lightest - m_weights.begin();
    const ItemId rival = m_summary.members()[slot]->id;
    const bool swaps = m_gain > *m_bar;
    trace({"lightest"}, [&] {
        return fmt::format("The lightest member is item {}, of weight {}, so the bar is {}.", numberOf(rival),
                           rounded(*lightest), rounded(*m_bar));
    });
    trace({swaps ? "swap" : "pass", item.id, swaps ? Fate::Kept : Fate::Refused}, [&] {
        const auto [gain, bar] = toldApart(m_gain, *m_bar);
        return fmt::format("Gain {} is {} than {}, twice the lightest weight, so item {} {}.", gain,
                           swaps ? "more" : "no more", bar, numberOf(item.id),
                           swaps ? "replaces item " + numberOf(rival) : "is passed over");
    });
    if (!swaps) return;
    trace({"swap", rival, Fate::Dropped}, [&] {
        return fmt::format("Item {}, the lightest at {}, leaves for item {}, which weighs {}.",
                           numberOf(rival), rounded(*lightest), numberOf(item.id), rounded(m_gain));
    });
    m_summary.swapIn(slot, item);
    *lightest = m_gain;
}

Scene IndependentSetImprovement::describe(const Focus& /*focus*/) const {
    if (m_weights.empty()) return {};
    Bars weights{.title = "Each slot's weight, and the newcomer's gain",
                 .level = m_bar,
                 .levelName = "twice the lightest"};
    for (std::size_t slot = 0; slot < m_weights.size(); ++slot)
        weights.bars.push_back({.label = fmt::format("slot {}", slot + 1),
                                .value = m_weights[slot],
                                .item = m_summary.members()[slot]->id});
    weights.bars.push_back(
        {.label = "newcomer", .value = m_gain, .emphasis = Emphasis::Leading, .item = m_newest});

    std::string note = fmt::format("Item {} gains {}", numberOf(m_newest), rounded(m_gain));
    if (!m_bar)
        note += " and takes a free slot.";
    else if (m_gain > *m_bar)
        note += fmt::format(", more than {}, and replaces the lightest member.", rounded(*m_bar));
    else
        note += fmt::format(", no more than {}, and is passed over.", rounded(*m_bar));
    return {{m_summary.lastSwap()}, {std::move(weights)}, note};
}

} // namespace riffle
