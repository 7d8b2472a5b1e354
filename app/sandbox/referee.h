#pragma once

#include "optimum.h"
#include "session/worker.h"

namespace riffle {

class Desk;

/// On a drawing or any other small stream: finds the optimum for the desk's chart, and how far the attended
/// algorithm falls from it.
class Referee final : public QObject {
    Q_OBJECT
public:
    explicit Referee(Desk& desk);

    /// Whether the desk's experiment is one that it judges.
    bool judges() const { return m_plan != nullptr; }
    bool settled() const { return !m_plan || m_finding; }
    /// In a few sentences, up to that step. Only if it judges, and is settled.
    std::string verdict(Step step) const;

Q_SIGNALS:
    void changed();

private:
    struct Finding {
        OptimumCurve optimum;
        Curve ratios;
    };

    void follow();

    Desk& m_desk;
    std::shared_ptr<const Plan> m_plan;
    std::size_t m_entrant = 0;
    std::optional<Finding> m_finding;
    Worker m_worker;
};

} // namespace riffle
