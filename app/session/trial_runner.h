#pragma once

#include "shown.h"
#include "worker.h"

namespace riffle {

/// Runs the attended sampler under many seeds while the replay rests, and reports as the picks add up.
class TrialRunner final : public QObject {
    Q_OBJECT
public:
    /// With nothing to show, it rests.
    void follow(const Shown& shown);

    /// Null until the first seeds have run.
    const std::shared_ptr<const Scene>& scene() const { return m_scene; }

Q_SIGNALS:
    void advanced();

private:
    Shown m_subject;
    std::shared_ptr<const Scene> m_scene;
    Worker m_worker;
};

} // namespace riffle
