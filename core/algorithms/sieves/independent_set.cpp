#include "independent_set.h"

#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

void IndependentSetImprovement::add(const Item& item) {
    m_newest = item.id;
    m_gain = m_summary.set().gain(item, plainMask());
    countCalls(1);
    if (!m_summary.full()) {
        m_summary.append(item);
        m_weights.push_back(m_gain);
        return;
    }
    const auto lightest = std::min_element(m_weights.begin(), m_weights.end());
    m_bar = 2 * *lightest;
    if (m_gain <= *m_bar) return;
    m_summary.swapIn(lightest - m_weights.begin(), item);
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

    std::string note = fmt::format("Item {} gains {}", grouped(m_newest + 1), rounded(m_gain));
    if (!m_bar)
        note += " and takes a free slot.";
    else if (m_gain > *m_bar)
        note += fmt::format(", more than {}, and replaces the lightest member.", rounded(*m_bar));
    else
        note += fmt::format(", no more than {}, and is passed over.", rounded(*m_bar));
    return {{m_summary.lastSwap()}, {std::move(weights)}, note};
}

} // namespace riffle
