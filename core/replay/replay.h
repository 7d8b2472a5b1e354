#pragma once

#include "checkpoints.h"
#include "frame.h"
#include "plan.h"

namespace riffle {

/// An item that is skipped only lets time pass.
void offerTo(Algorithm& algorithm, const Item& item, const Stream& stream);

/// Runs a plan's algorithms over its stream, forwards and back. For one thread at a time.
class Replay {
public:
    static constexpr std::size_t kUsualCheckpointBytes = std::size_t{256} << 20;

    /// The algorithms share so many threads; 0 is one for each core.
    explicit Replay(std::shared_ptr<const Plan> plan, std::size_t checkpointBytes = kUsualCheckpointBytes,
                    unsigned threads = 0);

    const std::shared_ptr<const Plan>& plan() const { return m_plan; }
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
    void continueWith(std::shared_ptr<const Plan> plan) { m_plan = std::move(plan); }

    /// A wait lets time pass for copies of the algorithms, so it leaves no trace.
    Frame frame(const Attention& attention = {}, double wait = 0) const;
    /// One part of a frame.
    Standing standing(std::size_t entrant, double wait = 0) const;
    const Algorithm& algorithm(std::size_t entrant) const { return *m_state.runners[entrant].algorithm; }
    /// A copy of it as it was at a step from `earliest` to the position.
    std::unique_ptr<Algorithm> algorithmAt(std::size_t entrant, Step step,
                                           const Progress& progress = {}) const;
    Step earliest() const { return std::max(m_checkpoints.start().step, m_plan->data->earliest()); }
    std::size_t checkpointBytes() const { return m_checkpoints.bytes(); }

private:
    void feedSome(Step limit, Step stride);
    void forEachRunner(bool worthThreads, const std::function<void(std::size_t)>& work) const;
    /// Also makes the scenes of the frame that attends to this entrant, if there is one.
    Standing standingFor(Frame* attending, std::size_t entrant, double wait) const;
    std::shared_ptr<const Algorithm> afterWait(std::size_t entrant, double wait) const;

    std::shared_ptr<const Plan> m_plan;
    RaceState m_state;
    Checkpoints m_checkpoints;
    /// Every entrant's figures at the steps that some curve has needed.
    std::map<Step, std::vector<CurvePoint>> m_measured;
    unsigned m_threads;
    /// Of all the algorithms together, lately.
    double m_secondsPerItem = 1;
    std::vector<Item> m_batch;
    std::vector<Moment> m_deaths;
};

} // namespace riffle
