#pragma once

#include "core/experiment/plan.h"
#include "core/replay/checkpoints.h"
#include "core/replay/frame.h"

namespace riffle {

/// An item that is skipped only lets time pass.
void offerTo(Algorithm& algorithm, const Item& item, const Stream& stream);

/// Runs a plan's algorithms over its stream, forwards and back. For one thread at a time.
class Replay {
public:
    static constexpr std::size_t kUsualCheckpointBytes = std::size_t{256} << 20;

    /// The algorithms share so many threads; 0 is one for each core.
    explicit Replay(PlanPtr plan, std::size_t checkpointBytes = kUsualCheckpointBytes, unsigned threads = 0);

    const PlanPtr& plan() const { return m_plan; }
    Step position() const { return m_state.step; }
    bool atEnd() const { return position() == m_plan->data->size(); }

    /// Feeds the next item, if there is one.
    void step();
    /// Feeds a few milliseconds' worth of items, and none past the target.
    void stepTowards(Step target);
    /// Goes to `target`, or to the end if that is sooner. After a Cancelled, seek again before asking for a
    /// frame.
    void seek(Step target, const Progress& progress = {});

    /// For live input: gives up going back more than about so many items, and says what it still needs.
    Retention release(Step rewind);
    /// Goes on with a plan made from this one, whose data has kept that.
    void continueWith(PlanPtr plan) { m_plan = std::move(plan); }

    /// A wait lets time pass for copies of the algorithms, so it leaves no trace.
    Frame frame(const InspectedAlgorithm& inspection = {}, double wait = 0) const;
    /// One part of a frame.
    AlgorithmResult result(std::size_t entrant, double wait = 0) const;
    const Algorithm& algorithm(std::size_t entrant) const { return *m_state.runners[entrant].algorithm; }
    /// A copy of it as it was at a step from `earliest` to the position.
    std::unique_ptr<Algorithm> algorithmAt(std::size_t entrant, Step step,
                                           const Progress& progress = {}) const;
    Step earliest() const { return std::max(m_checkpoints.start().step, m_plan->data->earliest()); }
    std::size_t checkpointBytes() const { return m_checkpoints.bytes(); }

private:
    void feedSome(Step limit, Step stride);
    void forEachRunner(bool worthThreads, const std::function<void(std::size_t)>& work) const;
    /// Also makes the scenes of the frame that inspects this entrant, if there is one.
    AlgorithmResult resultFor(Frame* inspecting, std::size_t entrant, double wait) const;
    std::shared_ptr<const Algorithm> afterWait(std::size_t entrant, double wait) const;

    PlanPtr m_plan;
    RaceState m_state;
    Checkpoints m_checkpoints;
    /// Every entrant's figures at the steps that some curve has needed.
    std::map<Step, std::vector<CurvePoint>> m_measured;
    unsigned m_threads;
    /// The time that all the algorithms together have lately taken.
    double m_secondsPerItem = 1;
    std::vector<Item> m_batch;
    std::vector<Moment> m_deaths;
};

/// Asks the entrant's algorithm, which has come to that position, and scores its answer. The time is that of
/// the answer alone; the curve and the expectation are left out. Given the frame that inspects it,
/// also makes that frame's scenes.
AlgorithmResult entrantResult(const Plan& plan, std::size_t entrant, const Algorithm& algorithm,
                              Position position, Frame* inspecting = nullptr);

} // namespace riffle
