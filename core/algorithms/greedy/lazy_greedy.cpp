#include "core/algorithms/greedy/lazy_greedy.h"

#include "core/algorithms/greedy/block_greedy.h"
#include "core/algorithms/knapsack_usage.h"
#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

namespace riffle {
namespace {

enum class Ranking { Gain, GainWithinBudgets, GainPerCost };

/// The words for one lazy run.
class GreedyNarrator {
public:
    GreedyNarrator(const GreedyTask& task, Ranking ranking)
        : m_task(task), m_perCost(ranking == Ranking::GainPerCost),
          m_where(ranking == Ranking::Gain ? ""
                  : m_perCost              ? "run by gain per cost"
                                           : "run by gain"),
          m_picks(ranking == Ranking::Gain ? 20 : 8, newest()), m_misfits(1, newest()) {}

    void misfit(Tracer tracer, const Item& item, const CandidateSet& set) {
        m_misfits(tracer, {"skip", item.id, Fate::Refused}, [&] {
            return sentenceIn(m_where,
                              fmt::format("item {} takes up to {} of a budget, and does not fit after {}",
                                          numberOf(item.id), percent(highestCost(item)),
                                          counted(set.size(), "pick")));
        });
    }

    /// Once the set has grown by it.
    void pick(Tracer tracer, const GreedyResult& result, double gain) {
        m_lastGain = gain;
        const ItemId item = result.set->newest()->id;
        m_picks(tracer, {"pick", item, Fate::Kept}, [&] {
            const auto [own, next] = toldApart(gain, result.bounds.empty() ? 0 : result.bounds.front().gain);
            return sentenceIn(m_where,
                              fmt::format("item {} gains {}{} and no other {}, so it is pick {}",
                                          numberOf(item), own, unit(),
                                          result.bounds.empty() ? "is left" : "can gain more than " + next,
                                          result.set->size()));
        });
    }

    void end(Tracer tracer, const GreedyResult& result) const {
        TraceQuota quota(1, newest()); // the heap starts with the runner-up
        for (const GreedyResult::Bound& bound : result.bounds) {
            const ItemId item = m_task.candidates[bound.candidate]->id;
            quota(tracer, {"rest", item, Fate::Refused}, [&] {
                const auto [most, last] = toldApart(bound.gain, m_lastGain);
                return sentenceIn(
                    m_where,
                    fmt::format("item {} is not picked: {}", numberOf(item),
                                bound.gain <= 0
                                    ? "it would add nothing"
                                    : fmt::format("it could gain at most {}{}, and the last pick gained {}{}",
                                                  most, unit(), last,
                                                  bound.gain == m_lastGain ? " and came earlier" : "")));
            });
        }
        tracer({"stop"}, [&] {
            const char* reason = result.set->size() == m_task.k    ? "there is room for no more"
                                 : result.bounds.empty()           ? "no item is left to try"
                                 : result.bounds.front().gain <= 0 ? "no item adds anything"
                                                                   : "nothing more fits";
            return sentenceIn(m_where, fmt::format("after {} and {} the set is worth {}, and {}",
                                                   counted(result.set->size(), "pick"),
                                                   counted(result.oracleCalls, "oracle call"),
                                                   rounded(result.set->value()), reason));
        });
    }

private:
    std::optional<ItemId> newest() const {
        return m_task.candidates.empty() ? std::nullopt : std::optional(m_task.candidates.back()->id);
    }
    const char* unit() const { return m_perCost ? " per cost" : ""; }

    const GreedyTask& m_task;
    bool m_perCost;
    std::string_view m_where;
    TraceQuota m_picks;
    TraceQuota m_misfits;
    double m_lastGain = 0;
};

GreedyResult lazyRun(const GreedyTask& task, Ranking ranking, Tracer tracer) {
    using Bound = GreedyResult::Bound;
    const auto isWorse = [](const Bound& a, const Bound& b) { return ranksBelow(a, b); };
    GreedyResult result{task.empty};
    GreedyNarrator narrator(task, ranking);
    const bool traced = tracer.wantsWords();
    KnapsackUsage load;
    const auto fits = [&](std::span<const double> costs) {
        return ranking == Ranking::Gain || load.fits(costs);
    };
    const bool sampled = task.now && task.empty->samples() > 1;
    std::vector<SampleMask> masks(sampled ? task.candidates.size() : 0);
    const auto maskOf = [&](std::uint32_t candidate) -> const SampleMask& {
        return sampled ? masks[candidate] : plainMask();
    };
    const auto measure = [&](std::uint32_t candidate) {
        if (task.stop.stop_requested()) throw Cancelled();
        const Item& item = *task.candidates[candidate];
        result.oracleCalls += maskOf(candidate).count();
        const double gain = result.set->gain(item, maskOf(candidate));
        return Bound{ranking == Ranking::GainPerCost ? gain / highestCost(item) : gain, candidate,
                     static_cast<std::uint32_t>(result.set->size())};
    };

    std::vector<Bound>& heap = result.bounds;
    heap.reserve(task.candidates.size());
    std::vector<double> cheapest; // once these no longer fit, nothing does
    for (std::uint32_t candidate = 0; candidate < task.candidates.size(); ++candidate) {
        const Item& item = *task.candidates[candidate];
        if (task.now) {
            SampleMask mask = item.maskAt(*task.now);
            if (mask.empty()) continue;
            if (sampled) masks[candidate] = std::move(mask);
        }
        if (!fits(item.costs)) {
            if (traced) narrator.misfit(tracer, item, *result.set);
            continue;
        }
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
        if (!fits(item.costs)) {
            if (traced) narrator.misfit(tracer, item, *result.set);
        } else if (top.round == result.set->size()) {
            result.set = result.set->with(hold(item), maskOf(top.candidate));
            load.add(item.costs);
            if (traced) narrator.pick(tracer, result, top.gain);
        } else {
            heap.push_back(measure(top.candidate));
            std::push_heap(heap.begin(), heap.end(), isWorse);
        }
    }
    if (traced) narrator.end(tracer, result);
    return result;
}

} // namespace

GreedyResult lazyGreedy(const GreedyTask& task, Tracer tracer) {
    if (!tracer.wantsWords())
        if (std::optional<GreedyResult> result = blockGreedy(task)) return std::move(*result);
    return lazyRun(task, Ranking::Gain, tracer);
}

GreedyResult costEffectGreedy(const GreedyTask& task, Tracer tracer) {
    GreedyResult byGain = lazyRun(task, Ranking::GainWithinBudgets, tracer);
    GreedyResult byRatio = lazyRun(task, Ranking::GainPerCost, tracer);
    GreedyResult& better = byRatio.set->value() > byGain.set->value() ? byRatio : byGain;
    tracer({"better"}, [&] {
        const auto [plain, perCost] = toldApart(byGain.set->value(), byRatio.set->value());
        return fmt::format(
            "The run by gain reaches {} and the run by gain per cost {}, so the {} is the answer.", plain,
            perCost, &better == &byGain ? "first" : "second");
    });
    better.oracleCalls = byGain.oracleCalls + byRatio.oracleCalls;
    return std::move(better);
}

GreedyResult offlineGreedy(const Problem& problem, const GreedyTask& task, Tracer tracer) {
    return problem.budgeted ? costEffectGreedy(task, tracer) : lazyGreedy(task, tracer);
}

} // namespace riffle
