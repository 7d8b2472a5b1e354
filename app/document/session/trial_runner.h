#pragma once

#include "app/document/session/worker.h"
#include "core/browse/view_state.h"

namespace riffle {

/// Runs the inspected sampler under many seeds while the replay rests, and reports as the picks add up.
class TrialRunner final : public QObject {
    Q_OBJECT
public:
    /// An empty state stops the trial.
    void follow(const ViewState& shown);

    /// Null until the first seeds have run.
    const std::shared_ptr<const Scene>& scene() const { return m_scene; }

Q_SIGNALS:
    void advanced();

private:
    ViewState m_subject;
    std::shared_ptr<const Scene> m_scene;
    Worker m_worker;
};

} // namespace riffle
