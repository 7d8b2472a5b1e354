#pragma once

#include "app/document/session/worker.h"
#include "core/replay/baseline.h"

namespace riffle {

/// Keeps the baseline's curve up with the replay, on a thread of its own. It may trail.
class BaselineTracker final : public QObject {
    Q_OBJECT
public:
    BaselineTracker();

    /// While the replay moves only the curve's regular points are wanted; at rest, `position` itself comes
    /// first.
    void follow(const PlanPtr& plan, const Question* question, Position position, bool resting);

    /// The known points of the curve that ends at the position followed.
    Curve curve() const;
    /// The result at that curve's last point.
    std::optional<AlgorithmResult> latest() const;
    /// How many wanted points are not yet known.
    std::size_t pointsBehind() const { return missing().size(); }

Q_SIGNALS:
    void advanced();
    void failed(const QString& why);

private:
    /// A step, and the moment on the stream's clock.
    using Key = std::pair<Step, Moment>;

    Key keyOf(Position position) const;
    std::vector<Position> wanted() const;
    std::vector<Position> missing() const;
    void computeMissing();

    PlanPtr m_plan;
    const Question* m_question = summaryQuestion();
    Position m_position;
    bool m_resting = false;
    bool m_busy = false;
    std::map<Key, AlgorithmResult> m_results;
    /// Only the worker's thread calls it.
    std::shared_ptr<Baseline> m_baseline;
    Worker m_worker;
};

} // namespace riffle
