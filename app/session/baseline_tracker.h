#pragma once

#include "baseline.h"
#include "worker.h"

namespace riffle {

/// Keeps the baseline's curve up with the replay, on a thread of its own. It may trail.
class BaselineTracker final : public QObject {
    Q_OBJECT
public:
    BaselineTracker();

    /// While the replay moves only the curve's regular points are wanted; at rest, `step` itself comes first.
    void follow(const std::shared_ptr<const Plan>& plan, Step step, bool resting);

    /// The known points of the curve that ends at the step followed.
    Curve curve() const;
    /// The result at that curve's last point.
    std::optional<BaselineResult> latest() const;
    /// How many wanted points are not yet known.
    std::size_t pointsBehind() const { return missingSteps().size(); }

Q_SIGNALS:
    void advanced();
    void failed(const QString& why);

private:
    std::vector<Step> missingSteps() const;
    void computeMissing();

    std::shared_ptr<const Plan> m_plan;
    Step m_step = 0;
    bool m_resting = false;
    bool m_busy = false;
    std::map<Step, BaselineResult> m_results;
    /// Only the worker's thread calls it.
    std::shared_ptr<Baseline> m_baseline;
    Worker m_worker;
};

} // namespace riffle
