#include "core/algorithms/sampling/biased_reservoir.h"

#include "core/base/errors.h"

#include "core/algorithms/trace_text.h"

#include <utility>

namespace riffle {

BiasedReservoir::BiasedReservoir(const Problem& problem, Settings settings)
    : m_k(problem.k), m_seed(problem.seed), m_tracker(problem.sketch.tracker), m_lambda(settings.lambda),
      m_admission(settings.fastFilling ? 1 : m_k * m_lambda) {
    if (m_k * m_lambda > 1 + 1e-12)
        throw UsageError("lambda may be at most 1/k, which is {:.4g} for k = {}.", 1.0 / m_k, m_k);
}

void BiasedReservoir::add(const Item& item) {
    if (m_tracker.isOn())
        for (Pick& pick : m_slots) m_tracker.show(item, pick);
    KeyedRandom random(m_seed, Purpose::BiasedReservoir, m_count.seen());
    m_count.add(item);
    m_lastAdmission = m_admission;
    m_lastEvicted.reset();
    const bool admitted = random.coin(m_admission);
    trace({admitted ? "admit" : "pass", item.id, admitted ? Fate::Kept : Fate::Refused}, [&] {
        return fmt::format("Item {} {} a coin of chance p = {}, so it is {}.", numberOf(item.id),
                           admitted ? "wins" : "loses", rounded(m_admission),
                           admitted ? "admitted" : "passed over");
    });
    if (!admitted) return;
    admit(item, random);
    if (m_slots.size() == m_k && m_admission > m_k * m_lambda) lowerAdmission(random);
}

void BiasedReservoir::admit(const Item& item, KeyedRandom& random) {
    // Every held item must leave with chance lambda a step, however full the reservoir is.
    const double chance = m_slots.size() * m_lambda / m_admission;
    if (m_slots.size() == m_k || random.coin(chance)) {
        m_lastEvicted = std::exchange(m_slots[random.below(m_slots.size())], m_tracker.pick(item, 0)).item;
        trace({"swap", m_lastEvicted, Fate::Dropped}, [&] {
            return fmt::format("{}, so item {}, picked at random, gives way to item {}.",
                               m_slots.size() == m_k
                                   ? "Every slot is in use"
                                   : fmt::format("A coin of chance {} calls for a swap", rounded(chance)),
                               numberOf(*m_lastEvicted), numberOf(item.id));
        });
        return;
    }
    m_slots.push_back(m_tracker.pick(item, 0));
    trace({"fill", item.id, Fate::Kept}, [&] {
        return fmt::format("A coin of chance {} calls for no swap, so item {} takes the free slot {} of {}.",
                           rounded(chance), numberOf(item.id), grouped(m_slots.size()), grouped(m_k));
    });
}

void BiasedReservoir::lowerAdmission(KeyedRandom& random) {
    m_admission = std::max(m_k * m_lambda, m_admission * (1 - 1.0 / m_k));
    trace({.line = "lower", .event = Event::ThresholdDrops}, [&] {
        return fmt::format("The reservoir is full, so p falls from {} to {}, on its way to kλ = {}.",
                           rounded(m_lastAdmission), rounded(m_admission), rounded(m_k * m_lambda));
    });
    const auto freed = m_slots.begin() + static_cast<std::ptrdiff_t>(random.below(m_k));
    trace({"free", freed->item, Fate::Dropped}, [&] {
        return fmt::format("Item {}, picked at random, is dropped, to thin the sample as p was thinned.",
                           numberOf(freed->item));
    });
    m_slots.erase(freed);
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
    const bool kept = std::ranges::any_of(m_slots, [&](const Pick& pick) { return pick.item + 1 == step; });
    // Under 1% of the picks are older than five mean lives.
    const auto span = static_cast<Step>(std::min<double>(step, std::ceil(5 / m_lambda)));
    const auto shareBelow = [&](double age) { return 1 - std::pow(1 - m_lambda, age); };
    return {.panels = {describeSlots(m_slots, step), describeAges(m_slots, step, span, shareBelow)},
            .note = describeAdmission(step, m_lastAdmission, kept, m_lastEvicted)};
}

Footprint BiasedReservoir::footprint() const {
    return {distinctItems(itemsOfPicks(m_slots)), entries() * sizeof(Pick)};
}

} // namespace riffle
