#pragma once

#include "core/experiment/experiment.h"
#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;

namespace riffle {

class ValueSlider;

/// The settings of the geometric questions: the metric, and how many centres to answer with.
class GeometryEditor final : public QWidget {
    Q_OBJECT
public:
    GeometryEditor();

    void setPlan(const Plan& plan);

Q_SIGNALS:
    void edited(const riffle::ExperimentEdit& edit);
    void refused(const QString& why);

private:
    QComboBox* m_metric;
    ValueSlider* m_centers;
};

} // namespace riffle
