#include "best_swap.h"

#include "phrases.h"
#include "set_scenes.h"

#include <fmt/format.h>

namespace riffle {

void BestSwap::add(const Item& item) {
    m_newest = item.id;
    if (!m_summary.full()) return m_summary.append(item);
    if (m_without.empty()) m_without = m_summary.setsWithoutOne();

    const double value = m_summary.set().value();
    m_improvements.clear();
    for (const SetPtr& others : m_without)
        m_improvements.push_back(others->value() + others->gain(item, plainMask()) - value);
    countCalls(m_without.size());
    m_bar = m_rule.least + m_rule.share * value / m_without.size();
    const auto best = std::max_element(m_improvements.begin(), m_improvements.end());
    if (*best < m_bar) return;
    m_summary.swapIn(best - m_improvements.begin(), item);
    m_without.clear();
}

Scene BestSwap::describe(const Focus& /*focus*/) const {
    if (m_summary.members().empty()) return {};
    if (m_improvements.empty())
        return {.panels = {gainBars(m_summary.set(), std::nullopt, "Gain of each member on arrival")},
                .note = fmt::format("Item {} takes a free slot.", grouped(m_newest + 1))};

    Bars panel{.title = "What the newcomer would improve, by slot", .level = m_bar, .levelName = "bar"};
    const auto best = std::max_element(m_improvements.begin(), m_improvements.end());
    for (std::size_t slot = 0; slot < m_improvements.size(); ++slot)
        panel.bars.push_back(
            {.label = fmt::format("slot {}", slot + 1),
             .value = m_improvements[slot],
             .emphasis = &m_improvements[slot] == &*best ? Emphasis::Leading : Emphasis::Normal,
             .item = m_summary.members()[slot]->id});
    return {{m_summary.lastSwap()},
            {std::move(panel)},
            fmt::format("Item {} does best in slot {}, changing f by {}. The bar is {}, so it {}.",
                        grouped(m_newest + 1), best - m_improvements.begin() + 1, rounded(*best),
                        rounded(m_bar), *best >= m_bar ? "swaps in" : "is passed over")};
}

} // namespace riffle
