#include "core/algorithms/greedy/stochastic_greedy.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

StochasticGreedy::Run StochasticGreedy::run(Tracer tracer) const {
    std::vector<const Item*> rest = liveItems();
    Run run{problem().emptySet()};
    if (rest.empty()) return run;
    const std::size_t rounds = std::min(problem().k, rest.size());
    const auto wanted =
        static_cast<std::size_t>(std::ceil(double(rest.size()) / rounds * std::log(1 / m_eps)));
    KeyedRandom random(problem().seed, Purpose::StochasticGreedy, rest.back()->id);
    tracer({"size"}, [&] {
        return fmt::format("With {}, {} and ε = {}, a round draws {}.", counted(rest.size(), "live item"),
                           counted(rounds, "round"), rounded(m_eps),
                           counted(std::min(wanted, rest.size()), "item"));
    });
    TraceQuota quota(18, rest.back()->id);
    for (std::size_t round = 0; round < rounds; ++round) {
        std::vector<ItemId> sample;
        std::size_t best = 0;
        double bestGain = -1;
        for (std::size_t i = 0; i < std::min(wanted, rest.size()); ++i) {
            std::swap(rest[i], rest[i + random.below(rest.size() - i)]);
            const SampleMask mask = rest[i]->maskAt(now());
            const double gain = run.set->gain(*rest[i], mask);
            run.oracleCalls += mask.count();
            sample.push_back(rest[i]->id);
            if (gain > bestGain || (gain == bestGain && rest[i]->id < rest[best]->id))
                std::tie(best, bestGain) = std::pair(i, gain);
        }
        if (bestGain <= 0) {
            quota(tracer, {"none"}, [&] {
                return fmt::format("Round {}: nothing gains among the {} drawn, so none is picked.",
                                   round + 1, counted(sample.size(), "item"));
            });
            continue;
        }
        quota(tracer, {"pick", rest[best]->id, Fate::Kept}, [&] {
            return fmt::format("Round {}: item {} gains {}, the most among the {} drawn, so it is picked.",
                               round + 1, numberOf(rest[best]->id), rounded(bestGain),
                               counted(sample.size(), "item"));
        });
        run.set = run.set->with(hold(*rest[best]), rest[best]->maskAt(now()));
        run.samples.push_back(std::move(sample));
        rest[best] = rest.back();
        rest.pop_back();
    }
    if (tracer.wantsWords()) traceRest(tracer, run, std::move(rest));
    return run;
}

void StochasticGreedy::traceRest(Tracer tracer, const Run& run, std::vector<const Item*> rest) {
    std::sort(rest.begin(), rest.end(), [](const Item* a, const Item* b) { return a->id > b->id; });
    TraceQuota quota(1);
    for (const Item* item : rest)
        quota(tracer, {"rest", item->id, Fate::Refused}, [&] {
            std::size_t draws = 0;
            for (const std::vector<ItemId>& sample : run.samples)
                draws += std::count(sample.begin(), sample.end(), item->id);
            return draws == 0
                       ? fmt::format("Item {} is not picked: it was not drawn for any of the {}.",
                                     numberOf(item->id), counted(run.set->size(), "pick"))
                       : fmt::format("Item {} is not picked: it was drawn for {} of the {}, but another won.",
                                     numberOf(item->id), draws, counted(run.set->size(), "pick"));
        });
    tracer({"answer"}, [&] {
        return fmt::format("After {} and {} the set is worth {}.", counted(run.set->size(), "pick"),
                           counted(run.oracleCalls, "oracle call"), rounded(run.set->value()));
    });
}

Answer StochasticGreedy::answer() const {
    traceLiveItems();
    const Run result = run(tracer());
    return {result.set->ids(), result.oracleCalls};
}

Scene StochasticGreedy::describe(const Focus& focus) const {
    Run result = run();
    const std::size_t size = result.set->size();
    if (size == 0) return {};
    const std::size_t round = std::min(size - 1, focus.part ? static_cast<std::size_t>(*focus.part) : size);
    const CandidateSet& before = prefixOf(*result.set, round);
    const auto gainOf = [&](const Item& item) { return before.gain(item, item.maskAt(now())); };
    const double won = gainOf(*prefixOf(*result.set, round + 1).newest());

    Marks missed{"better, but missed", Marks::Style::Cross};
    double best = won;
    for (const Item* item : liveItems()) {
        const double gain = before.contains(item->id) ? 0 : gainOf(*item);
        if (gain <= best) continue;
        best = gain;
        missed.items = {item->id};
    }
    std::vector<ItemId>& sample = result.samples[round];
    Bars gains = gainBars(*result.set, round, "Gain of each pick, in order");
    gains.whiskerName = "missed";
    gains.bars[round].whisker = best - won;
    const std::string note =
        fmt::format("Pick {} is the best of {} drawn at random, and gains {}. {}", round + 1,
                    counted(sample.size(), "item"), rounded(won),
                    best > won ? "The best of all would gain " + rounded(best) + '.' : "No item gains more.");
    sample.resize(std::min<std::size_t>(sample.size(), 2'000)); // enough to see, and quick to draw
    return {{Marks{fmt::format("drawn for pick {}", round + 1), Marks::Style::Ring, std::move(sample)},
             std::move(missed)},
            {std::move(gains)},
            note};
}

} // namespace riffle
