#include "tests/support/expiring_trials.h"

#include "core/algorithms/expiring/key_staircase.h"
#include "core/algorithms/expiring/thinned_set.h"

#include <queue>

namespace riffle::testing::expiring {
namespace {

std::vector<ItemId> idsOf(const auto& entries) {
    std::vector<ItemId> ids;
    ids.reserve(entries.size());
    for (const KeyedPick& entry : entries) ids.push_back(entry.pick.item);
    std::sort(ids.begin(), ids.end());
    return ids;
}

std::size_t beatersOf(const KeyedPick& one, const std::vector<KeyedPick>& all) {
    return std::count_if(all.begin(), all.end(), [&](const KeyedPick& other) {
        return other.end >= one.end && other.rank() < one.rank();
    });
}

std::vector<ItemId> plainLowest(std::vector<KeyedPick> all, std::size_t k, Moment at) {
    std::erase_if(all, [&](const KeyedPick& one) { return one.end <= at; });
    std::sort(all.begin(), all.end(),
              [](const KeyedPick& one, const KeyedPick& other) { return one.rank() < other.rank(); });
    all.resize(std::min(k, all.size()));
    return idsOf(all);
}

} // namespace

Lives livesOf(Pattern pattern, std::size_t items, double life, std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    Lives lives;
    for (std::size_t item = 0; item < items; ++item) {
        const auto now = static_cast<double>(item);
        const double u = random.uniform();
        double end = now + life;
        if (pattern == Pattern::Uniform) end = now + std::ceil(2 * life * u);
        if (pattern == Pattern::HeavyTailed) end = now + std::ceil(life / 5 / u);
        if (pattern == Pattern::Decreasing) end = 2.0 * items - now;
        if (pattern == Pattern::Ties) end = life * (std::floor(now / life) + std::ceil(3 * u));
        lives.push_back({now, end});
    }
    return lives;
}

Lives raggedLives(std::size_t items, std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    Lives lives;
    for (double now = 0; lives.size() < items; now += random.coin(0.01) ? 50 : random.below(2))
        lives.push_back({now, random.coin(0.02) ? kNever : now + 1 + random.below(40)});
    return lives;
}

std::unique_ptr<Sketch> sketchOf(const std::string& choice, const Problem& problem) {
    const AlgorithmChoice parsed = parseAlgorithmChoice(choice);
    const CatalogEntry& entry = catalogEntry(parsed.name);
    return std::unique_ptr<Sketch>(static_cast<Sketch*>(
        entry.make(problem, entry.complete(parsed.parameters, {.k = problem.k})).release()));
}

void feed(Sketch& sketch, const Lives& lives, std::size_t first, std::size_t last) {
    for (std::size_t item = first; item < std::min(last, lives.size()); ++item) {
        const Life& life = lives[item];
        sketch.observe({.id = static_cast<ItemId>(item),
                        .arrival = life.arrival,
                        .deaths = {&life.end, 1},
                        .key = life.key,
                        .weight = life.weight});
    }
}

std::unique_ptr<Sketch> fedSketch(const std::string& choice, const Problem& problem, const Lives& lives) {
    auto sketch = sketchOf(choice, problem);
    feed(*sketch, lives);
    return sketch;
}

void Tally::add(double value) {
    ++m_count;
    m_sum += value;
    m_squares += value * value;
}

Tally overSeeds(const std::string& choice, Problem problem, const Lives& lives, std::size_t seeds,
                const std::function<double(const Sketch&)>& measure) {
    Tally tally;
    for (problem.seed = 0; problem.seed < seeds; ++problem.seed)
        tally.add(measure(*fedSketch(choice, problem, lives)));
    return tally;
}

std::vector<std::map<std::vector<ItemId>, double>> samplesOverSeeds(const std::string& choice, std::size_t k,
                                                                    const Lives& lives,
                                                                    const std::vector<Moment>& moments,
                                                                    std::size_t seeds) {
    std::vector<std::map<std::vector<ItemId>, double>> times(moments.size());
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        const auto sketch = fedSketch(choice, {.k = k, .seed = seed}, lives);
        for (std::size_t moment = 0; moment < moments.size(); ++moment) {
            const Sample sample = *sketch->evidence(moments[moment]).sample;
            std::vector<ItemId> items;
            items.reserve(k);
            for (const Pick& pick : sample.picks) items.push_back(pick.item);
            if (!sample.withReplacement) std::sort(items.begin(), items.end());
            ++times[moment][items];
        }
    }
    return times;
}

std::string thinningFault(const Lives& lives, std::size_t k, std::uint64_t seed) {
    KeyedRandom random = seeded(seed + 1'000);
    ThinnedSet eager(k, ThinnedSet::Form::Eager);
    ThinnedSet batched(k, ThinnedSet::Form::Batched);
    KeyStaircase staircase;
    std::vector<KeyedPick> active;
    for (ItemId item = 0; item < lives.size(); ++item) {
        const Moment now = lives[item].arrival;
        const auto fault = [&](const char* what) { return what + (" at item " + std::to_string(item)); };
        // Coarse, so that keys are often equal.
        const KeyedPick arrival{{item}, lives[item].end, (1.0 + random.below(50)) / 51};
        for (ThinnedSet* set : {&eager, &batched}) {
            set->advance(now);
            set->add(arrival);
        }
        staircase.advance(now);
        staircase.add({arrival});
        std::erase_if(active, [&](const KeyedPick& one) { return one.end <= now; });
        active.push_back(arrival);

        std::vector<KeyedPick> kept;
        std::copy_if(active.begin(), active.end(), std::back_inserter(kept),
                     [&](const KeyedPick& one) { return beatersOf(one, active) < k; });
        ThinnedSet thinned = batched;
        thinned.thin();
        if (idsOf(eager.entries()) != idsOf(kept)) return fault("eager store");
        if (idsOf(thinned.entries()) != idsOf(kept)) return fault("batched store");
        if (k == 1 && idsOf(staircase.stairs()) != idsOf(kept)) return fault("staircase");
        for (const ThinnedSet::Entry& entry : eager.entries())
            if (entry.hits != beatersOf(entry, active)) return fault("hits");
        for (const double ahead : {0, 1, 7, 25, 39, 1'000}) {
            for (const ThinnedSet* set : {&eager, &batched}) {
                if (idsOf(set->lowest(now + ahead)) != plainLowest(active, k, now + ahead))
                    return fault("sample");
                if (set->evidence(now + ahead).sample->complete !=
                    (plainLowest(active, k + 1, now + ahead).size() <= k))
                    return fault("completeness");
            }
        }
    }
    return {};
}

double fullestShare(Sketch& sketch, const Lives& lives) {
    std::priority_queue<Moment, std::vector<Moment>, std::greater<>> ends;
    ActiveCounts counts;
    double fullest = 0;
    for (std::size_t item = 0; item < lives.size(); ++item) {
        feed(sketch, lives, item, item + 1);
        ends.push(lives[item].end);
        while (ends.top() <= lives[item].arrival) ends.pop();
        counts = {ends.size(), std::max(counts.peak, ends.size())};
        fullest = std::max(fullest, sketch.entries() / *sketch.entryBound(counts));
    }
    return fullest;
}

CountErrors countErrors(Sketch& sketch, const Lives& lives, std::size_t every) {
    CountErrors errors;
    std::vector<Moment> ends;
    for (std::size_t seen = every; seen <= lives.size(); seen += every) {
        feed(sketch, lives, seen - every, seen);
        const Moment now = lives[seen - 1].arrival;
        for (std::size_t item = seen - every; item < seen; ++item) ends.push_back(lives[item].end);
        std::erase_if(ends, [&](Moment end) { return end <= now; });
        std::stable_sort(ends.begin(), ends.end());
        const auto check = [&](Moment at) {
            const auto truth =
                static_cast<double>(ends.end() - std::upper_bound(ends.begin(), ends.end(), at));
            const Figure count = sketch.evidence(at).count;
            const double error = count.value - truth;
            errors.outsideBracket += truth < count.truth.lo || truth > count.truth.hi ? 1 : 0;
            if (error == 0) return;
            errors.additive = std::max(errors.additive, std::abs(error) / seen);
            errors.relative = std::max(errors.relative, truth > 0 ? std::abs(error) / truth : kNever);
            errors.lowest = std::min(errors.lowest, error);
            errors.firstInexact = std::min(errors.firstInexact, truth);
        };
        check(now);
        for (std::size_t left = 0; left < ends.size(); left += std::max<std::size_t>(1, left / 50))
            check(ends[ends.size() - 1 - left]);
    }
    return errors;
}

std::map<Key, double> frequenciesAt(const Lives& lives, Moment at) {
    std::map<Key, double> frequencies;
    for (const Life& life : lives) frequencies[life.key] += life.end > at ? 1 : 0;
    return frequencies;
}

} // namespace riffle::testing::expiring
