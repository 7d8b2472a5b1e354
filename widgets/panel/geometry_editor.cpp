#include "widgets/panel/geometry_editor.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "widgets/panel/value_slider.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

namespace riffle {

GeometryEditor::GeometryEditor()
    : m_metric(narrowCombo("metric", "Distance",
                           "How the distance between two points is measured, and so the shape of a ball.")),
      m_centers(new ValueSlider("k-prime", qs(experimentSpecs().centers.label),
                                qs(experimentSpecs().centers.help))) {
    addChoices<Metric>(m_metric, {{"Straight line (L2)", Metric::L2},
                                  {"Along the axes (L1)", Metric::L1},
                                  {"Longest axis (L∞)", Metric::LInfinity},
                                  {"Great circle", Metric::GreatCircle}});
    columnLayout(this, {}, 3, {m_metric, m_centers});

    connect(m_metric, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([=, this](Experiment& to) {
            to.metric = choiceAt<Metric>(m_metric, index);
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
    showChoice(m_metric, plan.problem.metric);
    for (int index = 0; index < m_metric->count(); ++index)
        setEntryEnabled(m_metric, index, places == (choiceAt<Metric>(m_metric, index) == Metric::GreatCircle),
                        places ? "Places are measured along great circles."
                               : "Needs a latitude and a longitude.");
    m_centers->setVisible(plan.asks(&Question::usesCenters) && plan.problem.k > 1);
    m_centers->setRange({1, double(plan.problem.k), true});
    m_centers->setValue(plan.problem.centers, qs(grouped(plan.problem.centers)));
}

} // namespace riffle
