#include "core/objectives/gain_cache.h"

#include <atomic>

namespace riffle {

std::uint64_t GainCache::newSetName() {
    static std::atomic<std::uint64_t> next;
    return next.fetch_add(1, std::memory_order_relaxed);
}

GainCache::StepIndex GainCache::addStep(std::uint64_t set, StepIndex before, std::size_t numbers) {
    const auto step = static_cast<StepIndex>(m_steps.size());
    m_steps.push_back({before, m_used});
    m_used += numbers;
    if (m_numbers.size() < m_used) m_numbers.resize(2 * m_used);
    m_stepsOfSets[set % kNotes] = {m_era, set, step};
    return step;
}

} // namespace riffle
