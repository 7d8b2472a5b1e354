#include "widgets/panel/experiment_form.h"

#include "widgets/panel/algorithm_list.h"
#include "widgets/panel/forgetting_editor.h"
#include "widgets/panel/objective_editor.h"
#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"

namespace riffle {

ExperimentPanel::ExperimentPanel(std::vector<DemoChoice> demos) : ExperimentForm(std::move(demos)) {
    auto* settings =
        columnLayout(nullptr, {6, 0, 6, 0}, 5, {dataEditor(), forgettingEditor(), objectiveEditor()});
    QLabel* heading = plainLabel("Algorithms", TextStyle::Heading);
    heading->setContentsMargins(6, 4, 0, 0);
    auto* layout = columnLayout(this, {6, 2, 6, 4}, 4);
    layout->addLayout(settings);
    addWidgets(layout, {heading, algorithmsEditor()});
    layout->addStretch();
}

ExperimentForm::ExperimentForm(std::vector<DemoChoice> demos)
    : m_source(new SourcePicker(std::move(demos))),
      m_items(new ParameterField(experimentSpecs().generatedItems)), m_data(new QWidget),
      m_forgetting(new ForgettingEditor), m_objective(new ObjectiveEditor), m_algorithms(new AlgorithmList) {
    columnLayout(m_data, {}, 3, {m_source, m_items});
    connectDataEditors();
    connect(m_objective, &ObjectiveEditor::refused, this, &ExperimentForm::refused);
    connect(m_objective, &ObjectiveEditor::edited, this, &ExperimentForm::edit);
    connectAlgorithmList();
    setEnabled(false);
}

QWidget* ExperimentForm::forgettingEditor() const {
    return m_forgetting;
}

QWidget* ExperimentForm::objectiveEditor() const {
    return m_objective;
}

QWidget* ExperimentForm::algorithmsEditor() const {
    return m_algorithms;
}

void ExperimentForm::edit(const ExperimentEdit& change) {
    change(m_draft);
    if (m_inspected >= m_draft.algorithms.size()) m_inspected = 0;
    reportEdit();
}

void ExperimentForm::connectDataEditors() {
    connect(m_items, &ParameterField::refused, this, &ExperimentForm::refused);
    connect(m_items, &ParameterField::edited, this, [this](const ParameterValue& value) {
        m_draft.source.items = std::get<std::int64_t>(value);
        reportEdit();
    });

    connect(m_forgetting, &ForgettingEditor::refused, this, &ExperimentForm::refused);
    connect(m_forgetting, &ForgettingEditor::edited, this, [this](const Forgetting& forgetting) {
        m_draft.forgetting = forgetting;
        m_draft.ahead = {};
        reportEdit();
    });
}

void ExperimentForm::connectAlgorithmList() {
    connect(m_algorithms, &AlgorithmList::refused, this, &ExperimentForm::refused);
    connect(m_algorithms, &AlgorithmList::scriptWanted, this, &ExperimentForm::scriptWanted);
    connect(m_algorithms, &AlgorithmList::newScriptWanted, this, &ExperimentForm::newScriptWanted);
    connect(m_algorithms, &AlgorithmList::fileWanted, this, &ExperimentForm::fileWanted);
    connect(m_algorithms, &AlgorithmList::picked, this, &ExperimentForm::entrantPicked);
    connect(m_algorithms, &AlgorithmList::added, this, [this](const std::string& name) {
        m_inspected = m_draft.algorithms.size();
        m_draft.algorithms.push_back({name});
        reportEdit();
    });
    // Between a removal or another objective and the plan that follows it, the rows are not the draft's.
    const auto rowsAreCurrent = [this] {
        return std::ranges::equal(m_draft.algorithms, m_plan->experiment.algorithms, {},
                                  &AlgorithmChoice::name, &AlgorithmChoice::name);
    };
    connect(m_algorithms, &AlgorithmList::removed, this, [this, rowsAreCurrent](std::size_t entrant) {
        if (!rowsAreCurrent()) return;
        m_draft.algorithms.erase(m_draft.algorithms.begin() + static_cast<std::ptrdiff_t>(entrant));
        if (!estimatorOf(m_draft)) m_draft.ahead = {};
        if (m_inspected >= entrant && m_inspected > 0) --m_inspected;
        reportEdit();
    });
    connect(
        m_algorithms, &AlgorithmList::parameterEdited, this,
        [this, rowsAreCurrent](std::size_t entrant, const std::string& name, const ParameterValue& value) {
            if (!rowsAreCurrent()) return;
            AlgorithmChoice& choice = m_draft.algorithms[entrant];
            choice.parameters.erase(catalogEntry(choice.name).parameter(name).excludes);
            choice.parameters[name] = value;
            reportEdit();
        });
    connect(m_algorithms, &AlgorithmList::baselineToggled, this, [this](bool on) {
        m_draft.baseline = on;
        reportEdit();
    });
}

void ExperimentForm::setRegion(const Box& region) {
    m_draft.region = region;
    reportEdit();
}

void ExperimentForm::setAhead(double ahead) {
    // Three digits are all that a hand can give.
    const Timescale& scale = m_plan->stream.timescale();
    const double amount = ahead * scale.secondsPerUnit;
    const double unit = amount > 0 ? std::pow(10, std::floor(std::log10(amount)) - 2) : 1;
    m_draft.ahead = amount > 0 ? Duration{scale.clock == Clock::Items ? std::round(amount)
                                                                      : unit * std::round(amount / unit),
                                          scale.clock}
                               : Duration();
    reportEdit();
}

void ExperimentForm::setPlan(const PlanPtr& plan, std::size_t inspected) {
    m_plan = plan;
    m_draft = plan->experiment;
    m_inspected = inspected;
    setEnabled(true);
    m_source->setPlan(*plan);
    m_items->setVisible(m_draft.source.items > 0);
    m_items->setValue(static_cast<std::int64_t>(m_draft.source.items));
    m_forgetting->setPlan(plan);
    m_objective->setPlan(plan);
    m_algorithms->setPlan(*plan, inspected);
}

} // namespace riffle
