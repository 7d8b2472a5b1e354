#include "core/algorithms/swaps/best_swap.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

void BestSwap::add(const Item& item) {
    m_newest = item.id;
    if (!m_summary.full()) {
        m_summary.append(item);
        return trace({"fill", item.id, Fate::Kept}, [&] {
            return fmt::format("Slot {} is free, so item {} takes it, and the summary is worth {}.",
                               m_summary.members().size(), numberOf(item.id),
                               rounded(m_summary.set().value()));
        });
    }
    if (m_without.empty()) m_without = m_summary.setsWithoutOne();

    const double value = m_summary.set().value();
    m_improvements.clear();
    for (const SetPtr& others : m_without)
        m_improvements.push_back(others->value() + others->gain(item, plainMask()) - value);
    countCalls(m_without.size());
    m_bar = m_rule.least + m_rule.share * value / m_without.size();
    const auto best = std::max_element(m_improvements.begin(), m_improvements.end());
    const std::size_t slot = best - m_improvements.begin();
    const ItemId rival = m_summary.members()[slot]->id;
    const bool swaps = *best >= m_bar;
    trace({"try", item.id}, [&] {
        return fmt::format("Item {} does best in slot {} of {}, in place of item {}: the summary's worth "
                           "would go from {} to {}.",
                           numberOf(item.id), slot + 1, m_without.size(), numberOf(rival), rounded(value),
                           rounded(value + *best));
    });
    trace({swaps ? "swap" : "pass", item.id, swaps ? Fate::Kept : Fate::Refused}, [&] {
        const auto [change, bar] = toldApart(*best, m_bar);
        return fmt::format("The best swap changes the worth by {}, {} the bar {}, so item {} {}.", change,
                           swaps ? "at least" : "under", bar, numberOf(item.id),
                           swaps ? "replaces item " + numberOf(rival) : "is passed over");
    });
    if (!swaps) return;
    trace({"swap", rival, Fate::Dropped}, [&] {
        return fmt::format("Item {} leaves for item {}, which makes the summary worth {} more.",
                           numberOf(rival), numberOf(item.id), rounded(*best));
    });
    m_summary.swapIn(slot, item);
    m_without.clear();
}

Scene BestSwap::describe(const Focus& /*focus*/) const {
    if (m_summary.members().empty()) return {};
    if (m_improvements.empty())
        return {.panels = {gainBars(m_summary.set(), std::nullopt, "Gain of each member on arrival")},
                .note = fmt::format("Item {} takes a free slot.", numberOf(m_newest))};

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
                        numberOf(m_newest), best - m_improvements.begin() + 1, rounded(*best), rounded(m_bar),
                        *best >= m_bar ? "swaps in" : "is passed over")};
}

} // namespace riffle
