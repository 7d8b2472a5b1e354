#pragma once

#include "core/stream/item.h"

#include <limits>

namespace riffle {

/// What has been worked out about one item against the sets of one objective, so that each member's
/// similarity is computed once, and sets that began alike share the steps for their common members.
class GainCache {
public:
    using StepIndex = std::uint32_t;
    static constexpr StepIndex kNoStep = std::numeric_limits<StepIndex>::max();

    /// Names a set for good, which its address does not.
    static std::uint64_t newSetName();

    /// For another item. Takes constant time, and keeps the memory.
    void clear() {
        ++m_era;
        m_steps.clear();
        m_used = 0;
    }

    template <class Compute>
    [[gnu::always_inline]] double similarityTo(ItemId member, Compute compute) {
        Note<double>& note = m_similarities[member % kNotes];
        if (note.era != m_era || note.key != member) note = {m_era, member, compute()};
        return note.value;
    }

    /// The step for the newest member of the named set, if it is remembered.
    StepIndex stepOf(std::uint64_t set) const {
        const Note<StepIndex>& note = m_stepsOfSets[set % kNotes];
        return note.era == m_era && note.key == set ? note.value : kNoStep;
    }
    /// Adds a step with room for so many numbers. Those of earlier steps may move.
    StepIndex addStep(std::uint64_t set, StepIndex before, std::size_t numbers) {
        const auto step = static_cast<StepIndex>(m_steps.size());
        makeRoom(numbers);
        m_steps.push_back({before, m_used});
        m_used += numbers;
        m_stepsOfSets[set % kNotes] = {m_era, set, step};
        return step;
    }
    /// Steps with so many numbers in all will then move nothing.
    void makeRoom(std::size_t numbers) {
        if (m_numbers.size() < m_used + numbers) m_numbers.resize(2 * (m_used + numbers));
    }
    StepIndex before(StepIndex step) const { return m_steps[step].before; }
    double* numbersOf(StepIndex step) { return m_numbers.data() + m_steps[step].firstNumber; }

private:
    /// A note that another overwrites is merely worked out again.
    static constexpr std::size_t kNotes = 4096;

    template <class Value>
    struct Note {
        std::uint64_t era = 0;
        std::uint64_t key = 0;
        Value value{};
    };
    struct Link {
        StepIndex before;
        std::size_t firstNumber;
    };

    std::uint64_t m_era = 1;
    std::vector<Note<double>> m_similarities = std::vector<Note<double>>(kNotes);
    std::vector<Note<StepIndex>> m_stepsOfSets = std::vector<Note<StepIndex>>(kNotes);
    std::vector<Link> m_steps;
    std::vector<double> m_numbers;
    std::size_t m_used = 0;
};

} // namespace riffle
