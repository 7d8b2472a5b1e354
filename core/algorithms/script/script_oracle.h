#pragma once

#include "core/algorithms/problem.h"

#include <map>
#include <unordered_map>

namespace riffle {

/// The objective as a script sees it: on the items that the script holds, named by their ids. Its methods
/// throw std::out_of_range for any other item.
class ScriptOracle {
public:
    /// Whether items count only as far as they are alive at the newest arrival.
    enum class Lives { Ignored, Heeded };

    explicit ScriptOracle(const Problem& problem)
        : m_plain{problem.emptyPlainSet()}, m_aged{problem.emptySet()} {}

    void arrive(const Item& item);
    void release(ItemId item) { m_held.erase(item); }
    bool holds(ItemId item) const { return m_held.contains(item); }

    double gain(ItemId item, const std::vector<ItemId>& picks, Lives lives);
    double value(const std::vector<ItemId>& picks, Lives lives);
    std::uint64_t calls() const { return m_calls; }

private:
    /// The sets that were asked about since the newest arrival, and since the one before.
    struct Sets {
        SetPtr empty;
        std::map<std::vector<ItemId>, SetPtr> recent;
        std::map<std::vector<ItemId>, SetPtr> older;
    };

    SetPtr setOf(const std::vector<ItemId>& picks, Lives lives);
    SampleMask maskOf(const Item& item, Lives lives) const {
        return lives == Lives::Heeded ? item.maskAt(m_now) : plainMask();
    }

    std::unordered_map<ItemId, HeldItem> m_held;
    Sets m_plain;
    Sets m_aged;
    Moment m_now = 0;
    std::uint64_t m_calls = 0;
};

} // namespace riffle
