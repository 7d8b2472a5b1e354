#include "tests/support/window_trials.h"

#include "core/algorithms/catalog.h"
#include "core/algorithms/windows/buckets.h"
#include "core/replay/explain/uniformity.h"
#include "tests/support/fixtures.h"

#include <bit>
#include <numeric>
#include <set>

namespace riffle::testing {
namespace {

Item trialItem(ItemId id) {
    KeyedRandom random(7, Purpose::Generator, id);
    const auto a = static_cast<Vertex>(random.below(kTrialVertices));
    const auto b = static_cast<Vertex>((a + 1 + random.below(kTrialVertices - 1)) % kTrialVertices);
    return {.id = id, .key = random.below(1 + random.below(12)), .edge = {std::min(a, b), std::max(a, b)}};
}

std::size_t subsetCount(std::size_t of, std::size_t size) {
    if (size > of) return 0;
    std::size_t count = 1;
    for (std::size_t taken = 0; taken < size; ++taken) count = count * (of - taken) / (taken + 1);
    return count;
}

/// Numbers tuples, or ascending subsets, of ages from 0.
std::size_t outcomeOf(const std::vector<Step>& ages, Step active, bool tuple) {
    std::size_t outcome = 0;
    for (std::size_t place = 0; place < ages.size(); ++place)
        outcome = tuple ? outcome * active + ages[place] : outcome + subsetCount(ages[place], place + 1);
    return outcome;
}

double tailOfCounts(const std::vector<double>& counts, const std::vector<double>& weights) {
    const double scale = std::accumulate(counts.begin(), counts.end(), 0.0) /
                         std::accumulate(weights.begin(), weights.end(), 0.0);
    double statistic = 0;
    for (std::size_t cell = 0; cell < counts.size(); ++cell)
        statistic += std::pow(counts[cell] - scale * weights[cell], 2) / (scale * weights[cell]);
    return chiSquareTail(statistic, counts.size() - 1.0);
}

double momentOf(Total total, double count) {
    if (total == Total::EntropyNorm) return count > 0 ? count * std::log2(count) : 0;
    return total == Total::Count          ? count
           : total == Total::SecondMoment ? count * count
                                          : count * count * count;
}

double shareOf(Total total, const Pick& pick) {
    if (total == Total::Triangles) return PickTracker::closesTriangle(pick) ? kTrialVertices - 2.0 : 0;
    return momentOf(total, pick.seen) - momentOf(total, pick.seen - 1.0);
}

double exactTotal(Total total, const WindowEvent& event) {
    std::map<Key, double> counts;
    std::set<Edge> edges;
    for (ItemId id = event.first; id < event.end; ++id) {
        ++counts[trialItem(id).key];
        edges.insert(trialItem(id).edge);
    }
    double sum = 0;
    if (total != Total::Triangles) {
        for (const auto& [key, count] : counts) sum += momentOf(total, count);
        return sum;
    }
    for (const Edge edge : edges)
        for (Vertex third = edge.b + 1; third < kTrialVertices; ++third)
            sum += edges.contains({edge.a, third}) && edges.contains({edge.b, third}) ? 1 : 0;
    return sum;
}

std::pair<double, double> meanAndVariance(const std::vector<double>& values) {
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    return {mean, values.size() > 1 ? squares / (values.size() - 1) : 0};
}

} // namespace

WindowSchedule itemWindow(double length, Step items) {
    return {Clock::Items, length, {items}};
}

WindowSchedule burstyWindow(double length) {
    return {Clock::Time, length, {1, 0, 3, 9, 1, 0, 0, 2, 1, 0, 0, 0, 0, 0, 0, 1, 1, 13, 0, 1, 1, 1, 2,
                                  5, 0, 0, 1, 0, 0, 0, 0, 2, 2, 2, 2, 2, 2, 2, 7, 1, 1,  0, 0, 0, 0}};
}

WindowSchedule randomBursts(double length, std::size_t ticks, std::uint64_t seed) {
    WindowSchedule schedule{Clock::Time, length};
    KeyedRandom random = seeded(seed);
    while (schedule.arrivals.size() < ticks) {
        if (random.coin(0.2 / length))
            schedule.arrivals.resize(schedule.arrivals.size() + random.below(std::llround(2 * length)));
        schedule.arrivals.push_back(static_cast<Step>(random.below(random.coin(0.01) ? 1'000 : 4)));
    }
    return schedule;
}

std::vector<WindowEvent> eventsOf(const WindowSchedule& schedule) {
    std::vector<WindowEvent> events;
    std::vector<Moment> deaths;
    ItemId first = 0;
    const auto note = [&](Moment now, bool arrives) {
        if (arrives) deaths.push_back(now + schedule.length);
        while (first < deaths.size() && deaths[first] <= now) ++first;
        events.push_back({now, arrives ? std::optional(deaths.back()) : std::nullopt, first,
                          static_cast<Step>(deaths.size())});
    };
    for (std::size_t tick = 0; tick < schedule.arrivals.size(); ++tick) {
        if (schedule.clock == Clock::Time) note(tick, false);
        for (Step item = 0; item < schedule.arrivals[tick]; ++item)
            note(schedule.clock == Clock::Time ? tick : deaths.size() + 1, true);
    }
    return events;
}

void applyEvent(const WindowEvent& event, Algorithm& sampler) {
    if (!event.death) return sampler.advance(event.now);
    Item item = trialItem(event.end - 1);
    item.arrival = event.now;
    item.deaths = {&*event.death, 1};
    sampler.observe(item);
}

Problem windowProblem(const WindowSchedule& schedule, std::size_t k, std::uint64_t seed,
                      PickTracker::Kind tracker) {
    return {.k = k,
            .seed = seed,
            .timescale = {schedule.clock},
            .window = schedule.length,
            .sketch = {PickTracker(tracker, kTrialVertices, seed)}};
}

SamplerMaker samplerNamed(const std::string& choice) {
    const AlgorithmChoice parsed = parseAlgorithmChoice(choice);
    const CatalogEntry* entry = &catalogEntry(parsed.name);
    return [entry, values = entry->complete(parsed.parameters, {})](const Problem& problem) {
        return std::unique_ptr<Sketch>(&dynamic_cast<Sketch&>(*entry->make(problem, values).release()));
    };
}

LawVerdict testLaw(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k, std::size_t runs,
                   const std::function<double(Step)>& weightOfAge) {
    const std::vector<WindowEvent> events = eventsOf(schedule);
    std::vector<std::vector<double>> counts(events.size());
    std::vector<Step> ages;
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
        const auto sampler = make(windowProblem(schedule, k, seed));
        for (std::size_t at = 0; at < events.size(); ++at) {
            const WindowEvent& event = events[at];
            applyEvent(event, *sampler);
            const Sample sample = sampler->evidence(event.now).sample.value();
            const Step active = event.active();
            const bool tuple = sample.withReplacement;
            ages.clear();
            for (const Pick& pick : sample.picks) ages.push_back(event.end - 1 - pick.item);
            if (!tuple) std::sort(ages.begin(), ages.end());
            if (ages.size() != (tuple && active > 0 ? k : std::min<std::size_t>(k, active)) ||
                std::any_of(ages.begin(), ages.end(), [&](Step age) { return age >= active; }) ||
                (!tuple && (std::adjacent_find(ages.begin(), ages.end()) != ages.end() ||
                            sample.complete != (active <= k))))
                return {.fault = "seed " + std::to_string(seed) + ", event " + std::to_string(at)};
            if (active == 0) continue;
            if (seed == 0)
                counts[at].resize(tuple ? std::llround(std::pow(active, k))
                                        : subsetCount(active, ages.size()));
            ++counts[at].at(outcomeOf(ages, active, tuple));
        }
    }

    LawVerdict verdict;
    for (std::size_t at = 0; at < events.size(); ++at) {
        if (counts[at].size() < 2) continue;
        const Step active = events[at].active();
        std::vector<double> weights(counts[at].size(), 1);
        for (std::size_t cell = 0; weightOfAge && cell < weights.size(); ++cell)
            for (std::size_t place = 0, rest = cell; place < k; ++place, rest /= active)
                weights[cell] *= weightOfAge(rest % active);
        verdict.leastP = std::min(tailOfCounts(counts[at], weights), verdict.leastP);
        ++verdict.tests;
    }
    return verdict;
}

double jointLawP(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t firstEvent,
                 std::size_t secondEvent, std::size_t runs) {
    const std::vector<WindowEvent> events = eventsOf(schedule);
    std::vector<double> counts(std::size_t{events.at(firstEvent).active()} * events.at(secondEvent).active());
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
        const auto sampler = make(windowProblem(schedule, 1, seed));
        std::size_t cell = 0;
        for (std::size_t at = 0; at <= secondEvent; ++at) {
            applyEvent(events[at], *sampler);
            if (at == firstEvent || at == secondEvent)
                cell = cell * events[at].active() + sampler->answer().items.at(0) - events[at].first;
        }
        ++counts.at(cell);
    }
    return tailOfCounts(counts, std::vector<double>(counts.size(), 1));
}

MemoryVerdict testMemory(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k,
                         const std::function<double(Step)>& bound) {
    const std::vector<WindowEvent> events = eventsOf(schedule);
    const auto sampler = make(windowProblem(schedule, k));
    MemoryVerdict verdict;
    for (const WindowEvent& event : events) {
        applyEvent(event, *sampler);
        const Step active = event.active();
        const double entries = sampler->entries();
        const Figure count = sampler->evidence(event.now).count;
        const auto fault = [&](const char* what) {
            return MemoryVerdict{what + (" at step " + std::to_string(event.end))};
        };
        if (bound && entries > bound(active)) return fault("over the paper's bound");
        if (bound && entries > sampler->entryBound({active, active}).value())
            return fault("over its own bound");
        if (count.truth.lo > std::min<double>(active, count.value) ||
            count.truth.hi < std::max<double>(active, count.value))
            return fault("count outside its bracket");
        verdict.boundReached = verdict.boundReached || (bound && active > 100 && entries == bound(active));
        verdict.meanEntries += entries / events.size();
        verdict.meanBracketWidth +=
            (count.truth.hi - count.truth.lo) / std::max<Step>(active, 1) / events.size();
    }
    return verdict;
}

Step firstWrongDecomposition(Step most) {
    Buckets buckets;
    for (ItemId id = 0; id < most; ++id) {
        buckets.add(id, kNever, seeded(id), [&](std::uint32_t) { return Pick{id}; });
        Step rest = id + 1;
        for (std::size_t place = 0; place < buckets.all().size(); ++place) {
            const Buckets::Bucket& bucket = buckets.all()[place];
            const Buckets::Pins& pins = buckets.pins(place, 0);
            if (rest == 0 || bucket.size != std::max<Step>(1, std::bit_floor(rest) / 2) ||
                bucket.first != id + 1 - rest || pins.r.item - bucket.first >= bucket.size ||
                pins.q - bucket.first >= bucket.size)
                return id + 1;
            rest -= bucket.size;
        }
        if (rest > 0) return id + 1;
    }
    return 0;
}

std::vector<TotalVerdict> testTotals(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k,
                                     PickTracker::Kind tracker, std::size_t runs) {
    const std::vector<WindowEvent> events = eventsOf(schedule);
    std::vector<TotalVerdict> verdicts{{Total::Triangles}};
    if (tracker == PickTracker::Kind::Repeats)
        verdicts = {{Total::Count}, {Total::SecondMoment}, {Total::ThirdMoment}, {Total::EntropyNorm}};
    std::vector<std::vector<double>> estimates(verdicts.size());
    std::vector<double> claimed(verdicts.size());
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
        const auto sampler = make(windowProblem(schedule, k, seed, tracker));
        for (const WindowEvent& event : events) applyEvent(event, *sampler);
        const Sample sample = sampler->evidence(events.back().now).sample.value();
        for (std::size_t at = 0; at < verdicts.size(); ++at) {
            std::vector<double> singles(sample.groups);
            for (const Sample::Term& term : sample.terms)
                singles.at(term.group) +=
                    sample.groups * term.weight * shareOf(verdicts[at].total, term.pick);
            const auto [mean, variance] = meanAndVariance(singles);
            estimates[at].push_back(mean);
            claimed[at] += variance / sample.groups / runs;
        }
    }
    for (std::size_t at = 0; at < verdicts.size(); ++at) {
        const Total total = verdicts[at].total;
        const auto [mean, variance] = meanAndVariance(estimates[at]);
        verdicts[at] = {total, exactTotal(total, events.back()), mean, std::sqrt(variance / runs),
                        claimed[at] / variance};
    }
    return verdicts;
}

} // namespace riffle::testing
