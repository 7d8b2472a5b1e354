#include "biased_reservoir.h"

#include "errors.h"
#include "keyed_random.h"
#include "slots.h"

#include <fmt/format.h>

namespace riffle {

BiasedReservoir::BiasedReservoir(const Problem& problem, Settings settings)
    : m_k(problem.k), m_seed(problem.seed), m_lambda(settings.lambda),
      m_admission(settings.fastFilling ? 1 : m_k * m_lambda) {
    if (m_k * m_lambda > 1 + 1e-12)
        throw UsageError(
            fmt::format("lambda may be at most 1/k, which is {:.4g} for k = {}.", 1.0 / m_k, m_k));
}

void BiasedReservoir::add(const Item& item) {
    m_step = item.id + 1;
    KeyedRandom random(m_seed, Purpose::BiasedReservoir, m_seen++);
    m_lastAdmission = m_admission;
    if (!random.coin(m_admission)) return;
    // Every held item must leave with chance lambda a step, however full the reservoir is.
    if (m_slots.size() == m_k || random.coin(m_slots.size() * m_lambda / m_admission))
        m_slots[random.below(m_slots.size())] = item.id;
    else
        m_slots.push_back(item.id);

    if (m_slots.size() == m_k && m_admission > m_k * m_lambda) {
        m_admission = std::max(m_k * m_lambda, m_admission * (1 - 1.0 / m_k));
        m_slots.erase(m_slots.begin() + static_cast<std::ptrdiff_t>(random.below(m_k)));
    }
}

Scene BiasedReservoir::describe(const Focus& /*focus*/) const {
    return describeSlots(m_slots, m_step, m_lastAdmission);
}

Footprint BiasedReservoir::footprint() const {
    return footprintOfSlots(m_slots);
}

} // namespace riffle
