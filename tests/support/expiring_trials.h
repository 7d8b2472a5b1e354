#pragma once

#include "tests/support/fixtures.h"

// Streams for the expiring sketches, and the loops over them that are too slow unoptimised.
namespace riffle::testing::expiring {

enum class Pattern { Fixed, Uniform, HeavyTailed, Decreasing, Ties };
inline constexpr std::array kPatterns{Pattern::Fixed, Pattern::Uniform, Pattern::HeavyTailed,
                                      Pattern::Decreasing, Pattern::Ties};

struct Life {
    Moment arrival = 0;
    Moment end = 0;
    double weight = 1;
    Key key = 0;
};
using Lives = std::vector<Life>;

/// Item i arrives at time i, and lives for about `life`.
Lives livesOf(Pattern pattern, std::size_t items, double life, std::uint64_t seed);
/// With bursts at one moment, gaps, tied ends, and items that never end.
Lives raggedLives(std::size_t items, std::uint64_t seed);

/// As --algo spells it.
std::unique_ptr<Sketch> sketchOf(const std::string& choice, const Problem& problem);
/// Shows it the items from `first` up to `last`, or to the end.
void feed(Sketch& sketch, const Lives& lives, std::size_t first = 0, std::size_t last = SIZE_MAX);
std::unique_ptr<Sketch> fedSketch(const std::string& choice, const Problem& problem, const Lives& lives);

class Tally {
public:
    void add(double value);
    double mean() const { return m_sum / m_count; }
    double deviation() const { return std::sqrt(m_squares / m_count - mean() * mean()); }
    double standardError() const { return deviation() / std::sqrt(m_count); }

private:
    double m_count = 0;
    double m_sum = 0;
    double m_squares = 0;
};

/// Over the seeds from 0.
Tally overSeeds(const std::string& choice, Problem problem, const Lives& lives, std::size_t seeds,
                const std::function<double(const Sketch&)>& measure);
/// For each moment: how often each sample came up. Without replacement its items are in ascending order.
std::vector<std::map<std::vector<ItemId>, double>> samplesOverSeeds(const std::string& choice, std::size_t k,
                                                                    const Lives& lives,
                                                                    const std::vector<Moment>& moments,
                                                                    std::size_t seeds);

/// Both forms of thinning, and for k = 1 the staircase, against the definition on all pairs at every step.
/// Names the first difference, or returns an empty string.
std::string thinningFault(const Lives& lives, std::size_t k, std::uint64_t seed);

/// The most entries held as a share of the bound, over every step.
double fullestShare(Sketch& sketch, const Lives& lives);

struct CountErrors {
    /// The worst, as shares of all arrivals and of the true count.
    double additive = 0;
    double relative = 0;
    /// The least of estimate minus truth.
    double lowest = 0;
    /// The smallest true count that was missed.
    double firstInexact = kNever;
    std::size_t outsideBracket = 0;
};
/// After every so many items, at the present and at later moments: each of the last 100 ends, and others that
/// are 2% of the count apart.
CountErrors countErrors(Sketch& sketch, const Lives& lives, std::size_t every);

/// How many of the items with each key are active.
std::map<Key, double> frequenciesAt(const Lives& lives, Moment at);

} // namespace riffle::testing::expiring
