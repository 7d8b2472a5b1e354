#pragma once

#include "core/replay/sweep/sweep.h"
#include "core/replay/sweep/sweep_run.h"

namespace riffle {

/// Over the seeds.
struct Spread {
    double mean = 0;
    double low = 0;
    double high = 0;
    std::size_t count = 0;
};

/// One algorithm in one cell.
struct SweepPick {
    std::size_t cell = 0;
    std::size_t entrant = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for a pointer
    auto operator<=>(const SweepPick&) const = default;
};

/// The runs of a sweep that have ended so far, and what they add up to. No figure depends on the order in
/// which they ended.
class SweepResults {
public:
    explicit SweepResults(Sweep sweep) : m_sweep(std::move(sweep)), m_runs(m_sweep.runs()) {}

    void add(SweepRun run);

    const Sweep& sweep() const { return m_sweep; }
    /// Null until it has ended.
    const SweepRun* run(std::size_t index) const { return m_runs[index].get(); }
    std::size_t ended() const { return m_ended; }
    std::size_t refused() const { return m_refused; }
    /// The first run that has results, and the first that was refused; null if there is none.
    const SweepRun* example() const { return m_example.get(); }
    const SweepRun* firstRefused() const { return m_firstRefused.get(); }
    /// An example run within one cell.
    const SweepRun* example(std::size_t cell) const;
    const SweepRun* firstRefused(std::size_t cell) const;

    std::size_t entrants() const { return m_sweep.experiment.algorithms.size(); }
    std::string titleOf(std::size_t entrant) const;
    const Question* questionOf(std::size_t entrant) const;
    /// Whether the runs have that figure.
    bool has(Measure measure) const { return m_has[measure].has_value(); }
    /// What suits the questions asked, among the figures that there are.
    Measure usualQuality() const;
    Measure usualCost() const;

    std::optional<Spread> spread(SweepPick pick, Measure measure) const;
    std::optional<Spread> baselineSpread(SweepPick pick, Measure measure) const;
    /// Higher for a better figure. None where no figure is better than another, as with an estimate's value.
    std::optional<double> merit(std::size_t entrant, Measure quality, double value) const;
    /// Those that no other with the same question beats in one mean and matches in the other; by question,
    /// then by rising cost.
    std::vector<SweepPick> bestTradeOffs(Measure quality, Measure cost) const;

private:
    std::optional<Spread> spreadOf(SweepPick pick, Measure measure, bool ofBaseline) const;

    Sweep m_sweep;
    std::vector<std::shared_ptr<const SweepRun>> m_runs;
    std::shared_ptr<const SweepRun> m_example;
    std::shared_ptr<const SweepRun> m_firstRefused;
    ByMeasure<bool> m_has;
    std::size_t m_ended = 0;
    std::size_t m_refused = 0;
};

} // namespace riffle
