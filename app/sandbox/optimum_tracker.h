#pragma once

#include "app/document/session/worker.h"
#include "core/replay/explain/optimum.h"

namespace riffle {

class DocumentController;

/// On a drawing or any other small stream: finds the optimum for the document's chart, and how far the
/// inspected algorithm falls from it.
class OptimumTracker final : public QObject {
    Q_OBJECT
public:
    explicit OptimumTracker(DocumentController& controller);

    /// Whether the document's experiment is one that it judges.
    bool judges() const { return m_plan != nullptr; }
    bool settled() const { return !m_plan || m_finding; }
    /// A few sentences on the run up to that step. Call it only if it judges, and is settled.
    std::string verdict(Step step) const;

Q_SIGNALS:
    void changed();

private:
    struct Finding {
        OptimumCurve optimum;
        Curve ratios;
    };

    void follow();

    DocumentController& m_controller;
    PlanPtr m_plan;
    std::size_t m_entrant = 0;
    std::optional<Finding> m_finding;
    Worker m_worker;
};

} // namespace riffle
