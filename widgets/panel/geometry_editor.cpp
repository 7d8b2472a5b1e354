#include "geometry_editor.h"

#include "errors.h"
#include "phrases.h"
#include "style/controls.h"
#include "style/painting.h"
#include "value_slider.h"

#include <QVBoxLayout>

namespace riffle {

GeometryEditor::GeometryEditor(QWidget* parent)
    : QWidget(parent),
      m_metric(narrowCombo("metric", "Distance",
                           "How the distance between two points is measured, and so the shape of a ball.")),
      m_centers(new ValueSlider("k-prime", qs(experimentSpecs().centers.label),
                                qs(experimentSpecs().centers.help))) {
    m_metric->addItems(
        {"Straight line (L2)", "Along the axes (L1)", "Longest axis (L∞)", "Great circle"}); // as Metric
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(3);
    layout->addWidget(m_metric);
    layout->addWidget(m_centers);

    connect(m_metric, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([=](Experiment& to) {
            to.metric = static_cast<Metric>(index);
            for (AlgorithmChoice& choice : to.algorithms)
                choice.parameters.erase("euclid"); // it follows the metric
        });
    });
    const auto setCenters = [this](std::size_t centers) {
        Q_EMIT edited([=](Experiment& to) {
            to.centers = centers == to.countLimit() ? std::nullopt : std::optional(centers);
        });
    };
    connect(m_centers, &ValueSlider::slid, this, [setCenters](double value) { setCenters(qRound(value)); });
    connect(m_centers, &ValueSlider::typed, this, [this, setCenters](const QString& text) {
        try {
            setCenters(std::get<std::int64_t>(experimentSpecs().centers.parse(text.toStdString())));
        } catch (const UsageError& error) {
            Q_EMIT refused(error.what());
        }
    });
}

void GeometryEditor::setPlan(const Plan& plan) {
    setVisible(plan.measuresDistance());
    const bool places = plan.data->metric() == Metric::GreatCircle;
    m_metric->setCurrentIndex(static_cast<int>(plan.problem.metric));
    for (int index = 0; index < m_metric->count(); ++index)
        setEntryEnabled(m_metric, index, places == (static_cast<Metric>(index) == Metric::GreatCircle),
                        places ? "Places are measured along great circles."
                               : "Needs a latitude and a longitude.");
    m_centers->setVisible(plan.asks(Question::Centers) && plan.problem.k > 1);
    m_centers->setRange({1, double(plan.problem.k), true});
    m_centers->setValue(plan.problem.centers, qs(grouped(plan.problem.centers)));
}

} // namespace riffle
