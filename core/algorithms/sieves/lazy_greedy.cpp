#include "lazy_greedy.h"

#include "errors.h"
#include "load.h"

namespace riffle {
namespace {

enum class Ranking { Gain, GainWithinBudgets, GainPerCost };

GreedyResult lazyRun(const GreedyTask& task, Ranking ranking) {
    using Bound = GreedyResult::Bound;
    const auto isWorse = [](const Bound& a, const Bound& b) {
        return a.gain != b.gain ? a.gain < b.gain : a.candidate > b.candidate;
    };
    GreedyResult result{task.empty};
    Load load;
    const auto fits = [&](std::span<const double> costs) {
        return ranking == Ranking::Gain || load.fits(costs);
    };
    std::vector<SampleMask> masks(task.candidates.size());
    const auto measure = [&](std::uint32_t candidate) {
        if (task.stop.stop_requested()) throw Cancelled();
        const Item& item = *task.candidates[candidate];
        result.oracleCalls += masks[candidate].count();
        const double gain = result.set->gain(item, masks[candidate]);
        return Bound{ranking == Ranking::GainPerCost ? gain / highestCost(item) : gain, candidate,
                     static_cast<std::uint32_t>(result.set->size())};
    };

    std::vector<Bound>& heap = result.bounds;
    std::vector<double> cheapest; // once these no longer fit, nothing does
    for (std::uint32_t candidate = 0; candidate < task.candidates.size(); ++candidate) {
        const Item& item = *task.candidates[candidate];
        masks[candidate] = task.now ? item.maskAt(*task.now) : plainMask();
        if (masks[candidate].empty() || !fits(item.costs)) continue;
        heap.push_back(measure(candidate));
        cheapest.resize(item.costs.size(), Costs::kFull);
        for (std::size_t i = 0; i < cheapest.size(); ++i) cheapest[i] = std::min(cheapest[i], item.costs[i]);
    }
    std::make_heap(heap.begin(), heap.end(), isWorse);
    while (result.set->size() < task.k && !heap.empty() && heap.front().gain > 0 && fits(cheapest)) {
        std::pop_heap(heap.begin(), heap.end(), isWorse);
        const Bound top = heap.back();
        const Item& item = *task.candidates[top.candidate];
        heap.pop_back();
        if (!fits(item.costs)) continue;
        if (top.round == result.set->size()) {
            result.set = result.set->with(hold(item), masks[top.candidate]);
            load.add(item.costs);
        } else {
            heap.push_back(measure(top.candidate));
            std::push_heap(heap.begin(), heap.end(), isWorse);
        }
    }
    return result;
}

} // namespace

GreedyResult lazyGreedy(const GreedyTask& task) {
    return lazyRun(task, Ranking::Gain);
}

GreedyResult costEffectGreedy(const GreedyTask& task) {
    GreedyResult byGain = lazyRun(task, Ranking::GainWithinBudgets);
    GreedyResult byRatio = lazyRun(task, Ranking::GainPerCost);
    GreedyResult& better = byRatio.set->value() > byGain.set->value() ? byRatio : byGain;
    better.oracleCalls = byGain.oracleCalls + byRatio.oracleCalls;
    return std::move(better);
}

GreedyResult offlineGreedy(const Problem& problem, const GreedyTask& task) {
    return problem.budgeted ? costEffectGreedy(task) : lazyGreedy(task);
}

} // namespace riffle
