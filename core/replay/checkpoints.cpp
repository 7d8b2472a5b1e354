#include "core/replay/checkpoints.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace riffle {

RaceState RaceState::clone() const {
    RaceState copy{step};
    for (const Runner& runner : runners) copy.runners.push_back({runner.algorithm->clone(), runner.seconds});
    return copy;
}

Checkpoints::Checkpoints(RaceState start, std::size_t budgetBytes) : m_budget(budgetBytes) {
    startAt(std::move(start));
}

void Checkpoints::startAt(RaceState start) {
    const Step step = start.step;
    m_saved.clear();
    m_bytes = 0;
    m_saved.emplace(step, Saved{std::move(start)});
}

void Checkpoints::dropBefore(Step step) {
    while (m_saved.size() > 1 && std::next(m_saved.begin())->first <= step) {
        m_saved.erase(m_saved.begin());
        m_bytes -= std::exchange(m_saved.begin()->second.bytes, 0); // the start is outside the budget
    }
}

void Checkpoints::offer(const RaceState& state, Step target) {
    constexpr std::uint64_t most = 512;
    const std::uint64_t interval = std::max(m_interval, std::bit_ceil((target - start().step) / most));
    if (m_budget == 0 || state.step % interval != 0 || m_saved.contains(state.step)) return;
    Saved saved{state.clone()};
    for (const auto& runner : state.runners) saved.bytes += runner.algorithm->footprint().bytes;
    m_bytes += saved.bytes;
    m_saved.emplace(state.step, std::move(saved));

    while (m_bytes > m_budget || m_saved.size() > most) {
        m_interval *= 2;
        const Step first = start().step;
        std::erase_if(m_saved, [&](const auto& entry) {
            const bool between = entry.first % m_interval != 0 && entry.first != first;
            if (between) m_bytes -= entry.second.bytes;
            return between;
        });
    }
}

const RaceState& Checkpoints::atOrBefore(Step step) const {
    return std::prev(m_saved.upper_bound(step))->second.state;
}

} // namespace riffle
