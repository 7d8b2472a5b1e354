#pragma once

#include "core/stream/algorithm.h"

#include <map>

namespace riffle {

/// The algorithms of an experiment at one step.
struct RaceState {
    struct Runner {
        std::unique_ptr<Algorithm> algorithm;
        /// Spent on observing so far.
        double seconds = 0;
    };

    Step step = 0;
    std::vector<Runner> runners;

    RaceState clone() const;
};

/// Copies of a race at even intervals. The interval doubles whenever they outgrow their budget or their
/// number.
class Checkpoints {
public:
    /// The start is always kept; with a budget of zero, nothing else is.
    Checkpoints(RaceState start, std::size_t budgetBytes);

    /// On the way to a far target, it takes no more than would be left on arriving.
    void offer(const RaceState& state, Step target);
    bool areKept() const { return m_budget > 0; }
    Step stepsUntilNext(Step step) const {
        return static_cast<Step>(
            std::min<std::uint64_t>(areKept() ? m_interval - step % m_interval : ~Step{0}, ~Step{0}));
    }
    const RaceState& atOrBefore(Step step) const;
    const RaceState& start() const { return m_saved.begin()->second.state; }
    /// The last one at or before that step becomes the start.
    void dropBefore(Step step);
    /// Keeps nothing but this.
    void startAt(RaceState start);
    /// Estimated, counting what copies share once for each.
    std::size_t bytes() const { return m_bytes; }

private:
    struct Saved {
        RaceState state;
        std::size_t bytes = 0;
    };

    std::size_t m_budget;
    std::size_t m_bytes = 0;
    std::uint64_t m_interval = 64;
    std::map<Step, Saved> m_saved;
};

} // namespace riffle
