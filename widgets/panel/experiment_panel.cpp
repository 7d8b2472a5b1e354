#include "experiment_panel.h"

#include "algorithm_list.h"
#include "forgetting_editor.h"
#include "item_text.h"
#include "objective_editor.h"
#include "parameter_field.h"
#include "style/controls.h"
#include "style/painting.h"
#include "style/text_button.h"

#include <QBoxLayout>
#include <QFileInfo>

namespace riffle {

ExperimentPanel::ExperimentPanel(std::vector<DemoChoice> demos, QWidget* parent)
    : QWidget(parent), m_demos(std::move(demos)) {
    auto* settings = new QVBoxLayout;
    settings->setContentsMargins(6, 0, 6, 0);
    settings->setSpacing(3);
    buildDataSection(settings);
    settings->addWidget(m_objective = new ObjectiveEditor);
    connect(m_objective, &ObjectiveEditor::refused, this, &ExperimentPanel::refused);
    connect(m_objective, &ObjectiveEditor::edited, this, [this](const ObjectiveEditor::Edit& edit) {
        edit(m_draft);
        if (m_attended >= m_draft.algorithms.size()) m_attended = 0;
        reportEdit();
    });

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->setSpacing(4);
    layout->addLayout(settings);
    buildAlgorithmSection(layout);
    layout->addStretch();
    setEnabled(false);
}

void ExperimentPanel::buildDataSection(QVBoxLayout* layout) {
    m_source = narrowCombo("source", "Data", "A demo, or a file of your own.");
    connect(m_source, &QComboBox::activated, this, [this](int index) {
        if (index < std::ssize(m_demos)) return Q_EMIT demoPicked(m_demos[index].name);
        const bool wantsFile = index == m_source->count() - 1;
        showSource(*m_plan);
        if (wantsFile) Q_EMIT fileWanted();
    });
    auto* columns = new TextButton(
        "Columns…", "Choose which columns are the time, the features, the tags and the label.");
    connect(columns, &TextButton::clicked, this, &ExperimentPanel::columnsWanted);
    auto* heading = new QHBoxLayout;
    heading->addWidget(mutedLabel("Data"), 1);
    heading->addWidget(columns);
    layout->addLayout(heading);
    layout->addWidget(m_source);
    layout->addWidget(m_dataSummary = mutedLabel({}));
    m_dataSummary->setFont(fontFor(TextStyle::Small));
    m_dataSummary->setWordWrap(true);
    layout->addWidget(m_items = new ParameterField(experimentSpecs().generatedItems));
    connect(m_items, &ParameterField::refused, this, &ExperimentPanel::refused);
    connect(m_items, &ParameterField::edited, this, [this](const ParameterValue& value) {
        m_draft.source.items = std::get<std::int64_t>(value);
        reportEdit();
    });

    layout->addSpacing(4);
    layout->addWidget(m_forgetting = new ForgettingEditor);
    connect(m_forgetting, &ForgettingEditor::refused, this, &ExperimentPanel::refused);
    connect(m_forgetting, &ForgettingEditor::edited, this, [this](const Forgetting& forgetting) {
        m_draft.forgetting = forgetting;
        reportEdit();
    });
}

void ExperimentPanel::buildAlgorithmSection(QVBoxLayout* layout) {
    QLabel* heading = plainLabel("Algorithms", TextStyle::Heading);
    heading->setContentsMargins(6, 4, 0, 0);
    layout->addWidget(heading);
    layout->addWidget(m_algorithms = new AlgorithmList);

    connect(m_algorithms, &AlgorithmList::refused, this, &ExperimentPanel::refused);
    connect(m_algorithms, &AlgorithmList::picked, this, &ExperimentPanel::entrantPicked);
    connect(m_algorithms, &AlgorithmList::added, this, [this](const std::string& name) {
        m_attended = m_draft.algorithms.size();
        m_draft.algorithms.push_back({name});
        reportEdit();
    });
    // Between a removal and the plan that follows it, the rows' numbers are not the draft's.
    const auto rowsAreCurrent = [this] { return m_draft.algorithms.size() == m_plan->entrants.size(); };
    connect(m_algorithms, &AlgorithmList::removed, this, [this, rowsAreCurrent](std::size_t entrant) {
        if (!rowsAreCurrent()) return;
        m_draft.algorithms.erase(m_draft.algorithms.begin() + static_cast<std::ptrdiff_t>(entrant));
        if (m_attended >= entrant && m_attended > 0) --m_attended;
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

void ExperimentPanel::showSource(const Plan& plan) {
    const Source& source = plan.experiment.source;
    m_source->clear();
    for (const DemoChoice& demo : m_demos) {
        m_source->addItem(demo.title);
        m_source->setItemData(m_source->count() - 1, plainTip(demo.help), Qt::ToolTipRole);
        if (demo.name == source.name) m_source->setCurrentIndex(m_source->count() - 1);
    }
    m_source->insertSeparator(m_source->count());
    if (source.kind != Source::Kind::Demo) {
        m_source->addItem(QFileInfo(qs(plan.data->table().source)).fileName());
        m_source->setCurrentIndex(m_source->count() - 1);
    }
    m_source->addItem("Open a file…");
    m_dataSummary->setText(qs(describe(*plan.data, plan.space)));
    m_items->setVisible(source.items > 0);
    m_items->setValue(static_cast<std::int64_t>(source.items));
}

void ExperimentPanel::setPlan(const std::shared_ptr<const Plan>& plan, std::size_t attended) {
    m_plan = plan;
    m_draft = plan->experiment;
    m_attended = attended;
    setEnabled(true);
    showSource(*plan);
    m_forgetting->setPlan(plan);
    m_objective->setPlan(plan);
    m_algorithms->setPlan(*plan, attended);
}

} // namespace riffle
