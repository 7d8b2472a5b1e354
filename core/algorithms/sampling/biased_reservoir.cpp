#include "biased_reservoir.h"

#include "errors.h"
#include "keyed_random.h"

#include <fmt/format.h>

#include <utility>

namespace riffle {

BiasedReservoir::BiasedReservoir(const Problem& problem, Settings settings)
    : m_k(problem.k), m_seed(problem.seed), m_watch(problem.watch), m_lambda(settings.lambda),
      m_admission(settings.fastFilling ? 1 : m_k * m_lambda) {
    if (m_k * m_lambda > 1 + 1e-12)
        throw UsageError(
            fmt::format("lambda may be at most 1/k, which is {:.4g} for k = {}.", 1.0 / m_k, m_k));
}

void BiasedReservoir::add(const Item& item) {
    if (m_watch.isOn())
        for (Pick& pick : m_slots) m_watch.show(item, pick);
    KeyedRandom random(m_seed, Purpose::BiasedReservoir, m_count.seen());
    m_count.add(item);
    m_lastAdmission = m_admission;
    m_lastEvicted.reset();
    if (!random.coin(m_admission)) return;
    // Every held item must leave with chance lambda a step, however full the reservoir is.
    if (m_slots.size() == m_k || random.coin(m_slots.size() * m_lambda / m_admission))
        m_lastEvicted = std::exchange(m_slots[random.below(m_slots.size())], m_watch.pick(item, 0)).item;
    else
        m_slots.push_back(m_watch.pick(item, 0));

    if (m_slots.size() == m_k && m_admission > m_k * m_lambda) {
        m_admission = std::max(m_k * m_lambda, m_admission * (1 - 1.0 / m_k));
        m_slots.erase(m_slots.begin() + static_cast<std::ptrdiff_t>(random.below(m_k)));
    }
}

Evidence BiasedReservoir::evidenceAt(Moment at) const {
    return {m_count.figure(at),
            Sample{.picks = m_slots, .complete = m_count.allActive(at) && entries() == m_count.seen()}};
}

double BiasedReservoir::promisedShare(const Item& /*item*/, Step age) const {
    return std::pow(1 - m_lambda, age);
}

Scene BiasedReservoir::describe(const Focus& /*focus*/) const {
    if (m_count.seen() == 0) return {};
    const Step step = m_count.step();
    const bool kept =
        std::any_of(m_slots.begin(), m_slots.end(), [&](const Pick& pick) { return pick.item + 1 == step; });
    // Under 1% of the picks are older than five mean lives.
    const auto span = static_cast<Step>(std::min<double>(step, std::ceil(5 / m_lambda)));
    const auto shareBelow = [&](double age) { return 1 - std::pow(1 - m_lambda, age); };
    return {.panels = {describeSlots(m_slots, step), describeAges(m_slots, step, span, shareBelow)},
            .note = describeAdmission(step, m_lastAdmission, kept, m_lastEvicted)};
}

Footprint BiasedReservoir::footprint() const {
    return footprintOfSlots(itemsOfPicks(m_slots), entries() * sizeof(Pick));
}

} // namespace riffle
