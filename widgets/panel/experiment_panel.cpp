#include "experiment_panel.h"

#include "algorithm_list.h"
#include "forgetting_editor.h"
#include "item_text.h"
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
    buildObjectiveSection(settings);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->setSpacing(4);
    layout->addLayout(settings);
    buildAlgorithmSection(layout);
    layout->addStretch();
    setEnabled(false);
}

template <class Value, class Assign>
ParameterField* ExperimentPanel::addField(QVBoxLayout* layout, const ParameterSpec& spec, Assign assign) {
    auto* field = new ParameterField(spec);
    layout->addWidget(field);
    connect(field, &ParameterField::refused, this, &ExperimentPanel::refused);
    connect(field, &ParameterField::edited, this, [this, assign](const ParameterValue& value) {
        assign(std::get<Value>(value));
        reportEdit();
    });
    return field;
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
    m_items = addField<std::int64_t>(layout, experimentSpecs().generatedItems,
                                     [this](auto n) { m_draft.source.items = n; });

    layout->addSpacing(4);
    layout->addWidget(m_forgetting = new ForgettingEditor);
    connect(m_forgetting, &ForgettingEditor::refused, this, &ExperimentPanel::refused);
    connect(m_forgetting, &ForgettingEditor::edited, this, [this](const Forgetting& forgetting) {
        m_draft.forgetting = forgetting;
        reportEdit();
    });
}

void ExperimentPanel::buildObjectiveSection(QVBoxLayout* layout) {
    m_objective =
        narrowCombo("objective", "A good summary is",
                    "Broad: its items hold as many different tags or words as can be. Diverse: its items lie "
                    "far from each other.");
    m_objective->addItems({"Broad (coverage)", "Diverse (log-det)"}); // as ObjectiveKind
    connect(m_objective, &QComboBox::activated, this, [this](int index) {
        m_draft.objective = static_cast<ObjectiveKind>(index);
        reportEdit();
    });
    layout->addSpacing(4);
    layout->addWidget(mutedLabel("A good summary is"));
    layout->addWidget(m_objective);

    const ExperimentSpecs& specs = experimentSpecs();
    m_k = addField<std::int64_t>(layout, specs.k, [this](auto k) { m_draft.k = k; });
    m_lengthScale =
        addField<double>(layout, specs.lengthScale, [this](auto scale) { m_draft.lengthScale = scale; });

    auto* more = new TextButton("More settings", "Show the noise, the number of samples and the seed.");
    auto* folded = new QWidget;
    auto* foldedLayout = new QVBoxLayout(folded);
    foldedLayout->setContentsMargins(0, 0, 0, 0);
    foldedLayout->setSpacing(4);
    m_noise = addField<double>(foldedLayout, specs.noise, [this](auto noise) { m_draft.noise = noise; });
    m_samples = addField<std::int64_t>(foldedLayout, specs.samples,
                                       [this](auto samples) { m_draft.samples = samples; });
    m_seed = addField<std::int64_t>(foldedLayout, specs.seed, [this](auto seed) { m_draft.seed = seed; });
    layout->addWidget(more);
    layout->addWidget(folded);
    more->setCheckable(true);
    folded->hide();
    connect(more, &TextButton::toggled, folded, &QWidget::setVisible);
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
            m_draft.algorithms[entrant].parameters[name] = value;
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

    m_objective->setCurrentIndex(static_cast<int>(plan->objective));
    for (int index = 0; index < m_objective->count(); ++index) {
        const Space space = spaceOf(static_cast<ObjectiveKind>(index));
        setEntryEnabled(m_objective, index, plan->data->has(space),
                        space == Space::Sets ? "Needs a column of tags or text."
                                             : "Needs columns of numbers.");
    }
    m_k->setValue(static_cast<std::int64_t>(m_draft.k));
    const double usual = usualLengthScale(*plan->data);
    m_lengthScale->setUsualRange(usual / 200, usual * 5,
                                 plan->data->metric() == Metric::GreatCircle ? "km" : "");
    m_lengthScale->setValue(plan->lengthScale);
    m_lengthScale->setVisible(plan->objective == ObjectiveKind::LogDet);
    m_noise->setValue(m_draft.noise);
    m_noise->setVisible(plan->objective == ObjectiveKind::LogDet);
    m_samples->setValue(static_cast<std::int64_t>(m_draft.samples));
    m_samples->setVisible(plan->stream.model() == Model::Decay);
    m_seed->setValue(static_cast<std::int64_t>(m_draft.seed));
    m_algorithms->setPlan(*plan, attended);
}

} // namespace riffle
