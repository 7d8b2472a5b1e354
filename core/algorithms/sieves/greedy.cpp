#include "greedy.h"

#include "errors.h"
#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

GreedyResult lazyGreedy(SetPtr empty, std::span<const Item* const> candidates, Moment now, std::size_t k,
                        const std::stop_token& stop) {
    struct Bound {
        double gain;
        std::uint32_t candidate;
        std::uint32_t round;
        bool operator<(const Bound& other) const {
            return gain != other.gain ? gain < other.gain : candidate > other.candidate;
        }
    };
    GreedyResult result{std::move(empty)};
    std::vector<SampleMask> masks(candidates.size());
    const auto measure = [&](std::uint32_t candidate) {
        if (stop.stop_requested()) throw Cancelled();
        result.oracleCalls += masks[candidate].count();
        return Bound{result.set->gain(*candidates[candidate], masks[candidate]), candidate,
                     static_cast<std::uint32_t>(result.set->size())};
    };

    std::vector<Bound> heap;
    for (std::uint32_t candidate = 0; candidate < candidates.size(); ++candidate) {
        masks[candidate] = candidates[candidate]->maskAt(now);
        if (!masks[candidate].empty()) heap.push_back(measure(candidate));
    }
    std::make_heap(heap.begin(), heap.end());
    while (result.set->size() < k && !heap.empty() && heap.front().gain > 0) {
        std::pop_heap(heap.begin(), heap.end());
        const Bound top = heap.back();
        if (top.round == result.set->size()) {
            result.set = result.set->with(hold(*candidates[top.candidate]), masks[top.candidate]);
            heap.pop_back();
        } else {
            heap.back() = measure(top.candidate);
            std::push_heap(heap.begin(), heap.end());
        }
    }
    return result;
}

GreedyResult lazyGreedy(SetPtr empty, std::span<const HeldItem> candidates, Moment now, std::size_t k) {
    std::vector<const Item*> views;
    views.reserve(candidates.size());
    for (const HeldItem& item : candidates) views.push_back(item.get());
    return lazyGreedy(std::move(empty), views, now, k);
}

void Greedy::add(const Item& item) {
    m_items.push_back(hold(item));
    if (m_items.size() < m_sweepAt) return;
    std::erase_if(m_items, [&](const HeldItem& held) { return held->lastDeath() <= now(); });
    m_sweepAt = 2 * m_items.size();
}

GreedyResult Greedy::run() const {
    return lazyGreedy(m_problem.emptySet(), m_items, now(), m_problem.k);
}

Answer Greedy::answer() const {
    const GreedyResult result = run();
    return {result.set->ids(), result.oracleCalls};
}

Scene Greedy::describe(const Focus& /*focus*/) const {
    const GreedyResult result = run();
    Bars gains{.title = "Gain of each pick, in order"};
    for (const CandidateSet* set = result.set.get(); set->size() > 0; set = set->parent())
        gains.bars.push_back(
            {.label = fmt::format("pick {}", set->size()), .value = set->value() - set->parent()->value()});
    std::reverse(gains.bars.begin(), gains.bars.end());
    return {.panels = {std::move(gains)},
            .note = fmt::format("Greedy starts afresh over {} and spends {}.",
                                counted(footprint().items.size(), "live item"),
                                counted(result.oracleCalls, "oracle call"))};
}

Footprint Greedy::footprint() const {
    Footprint footprint;
    for (const HeldItem& item : m_items) {
        if (item->lastDeath() > now()) footprint.items.push_back(item->id);
        footprint.bytes += sizeof(item) + item->bytes();
    }
    return footprint;
}

} // namespace riffle
