#pragma once

#include "core/algorithms/problem.h"

// The long loops of the window samplers' tests.
namespace riffle::testing {

/// A window over so many arrivals at each tick. A window of items ignores the ticks.
struct WindowSchedule {
    Clock clock = Clock::Items;
    double length = 1;
    std::vector<Step> arrivals;
};

WindowSchedule itemWindow(double length, Step items);
/// Has empty windows, short ones, and bursts at one timestamp.
WindowSchedule burstyWindow(double length);
WindowSchedule randomBursts(double length, std::size_t ticks, std::uint64_t seed);

/// An arrival, or time passing. The items from `first` to before `end` are then active.
struct WindowEvent {
    Moment now = 0;
    std::optional<Moment> death;
    ItemId first = 0;
    Step end = 0;

    Step active() const { return end - first; }
};

std::vector<WindowEvent> eventsOf(const WindowSchedule& schedule);
/// Items have a few skewed keys, and are edges among kTrialVertices vertices, with repeats.
inline constexpr std::uint32_t kTrialVertices = 14;
void applyEvent(const WindowEvent& event, Algorithm& sampler);

Problem windowProblem(const WindowSchedule& schedule, std::size_t k, std::uint64_t seed = 1,
                      PickTracker::Kind tracker = PickTracker::Kind::Nothing);

using SamplerMaker = std::function<std::unique_ptr<Sketch>(const Problem&)>;
/// As --algo spells it.
SamplerMaker samplerNamed(const std::string& choice);

struct LawVerdict {
    /// Of the chi-square tests, one at every event that leaves anything to chance.
    double leastP = 1;
    std::size_t tests = 0;
    /// The first sample of the wrong size, or with an item that is gone or must not repeat.
    std::string fault;
};

/// Tests whole subsets, or with replacement whole ordered tuples. `weightOfAge` is for a biased sampler.
LawVerdict testLaw(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k, std::size_t runs,
                   const std::function<double(Step)>& weightOfAge = {});
/// The p-value of the joint law of one pick at each of two events.
double jointLawP(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t firstEvent,
                 std::size_t secondEvent, std::size_t runs);

struct MemoryVerdict {
    /// The first event at which the bound on entries, or the bracket of the count, failed.
    std::string fault;
    bool boundReached = false;
    double meanEntries = 0;
    /// Of the count's bracket, as a share of the active items.
    double meanBracketWidth = 0;
};

/// `bound` takes the number of active items; without it, only the count is checked.
MemoryVerdict testMemory(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k,
                         const std::function<double(Step)>& bound = {});

/// The first length up to `most` at which the buckets differ from the decomposition of Lemma 4.1, or 0.
Step firstWrongDecomposition(Step most);

enum class Total { Count, SecondMoment, ThirdMoment, EntropyNorm, Triangles };

struct TotalVerdict {
    Total total = Total::Count;
    double exact = 0;
    double mean = 0;
    double standardError = 0;
    /// The variance of a run's estimate as its groups tell it, over that seen between runs.
    double claimedVarianceShare = 0;
};

/// Of the estimates from the terms after the last event, over so many seeds: one for each total that the
/// watch serves.
std::vector<TotalVerdict> testTotals(const SamplerMaker& make, const WindowSchedule& schedule, std::size_t k,
                                     PickTracker::Kind tracker, std::size_t runs);

} // namespace riffle::testing
