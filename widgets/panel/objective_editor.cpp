#include "objective_editor.h"

#include "alike_editor.h"
#include "budget_editor.h"
#include "estimate_editor.h"
#include "geometry_editor.h"
#include "objective_names.h"
#include "parameter_field.h"
#include "style/controls.h"
#include "style/popup_chip.h"
#include "style/text_button.h"
#include "summary_kind.h"

#include <QBoxLayout>
#include <QCheckBox>

namespace riffle {
namespace {

/// Algorithms that only count items cannot stay under a budget, so one that can takes their place.
void setBudgets(Experiment& experiment, const std::vector<Budget>& budgets) {
    if (experiment.budgets.empty()) experiment.k.reset();
    experiment.budgets = budgets;
    if (budgets.empty()) return;
    const auto dropped = std::erase_if(experiment.algorithms, [](const AlgorithmChoice& choice) {
        return !catalogEntry(choice.name).heedsBudgets;
    });
    if (dropped > 0 && experiment.algorithms.empty()) experiment.algorithms = {usualAlgorithm(experiment)};
}

} // namespace

ObjectiveEditor::ObjectiveEditor(QWidget* parent)
    : QWidget(parent), m_heading(mutedLabel({})),
      m_objective(narrowCombo("objective", "A good summary is",
                              "Typical: one row for each main group. Unusual: the rows least like those. "
                              "Diverse: rows unlike each other. "
                              "Broad: rows that hold the most different tags or words. Representative: every "
                              "item has a pick within the length scale.")),
      m_idf(smallCheckBox("idf", "Rare tags weigh more (idf)",
                          "Weigh a tag by ln(rows / rows that hold it), counted over the whole file.")),
      m_similarity(narrowCombo(
          "similarity", "Similarity",
          "RBF: items are alike when close, on the length scale. Cosine: when they point the same way.")),
      m_alike(new AlikeEditor),
      m_alikeChip(new PopupChip("alike", "Alike in", "The columns in which rows are compared.", m_alike)) {
    for (const auto& [name, kind] : objectiveEntries()) m_objective->addItem(name);
    m_similarity->addItems({"Alike by distance (RBF)", "Alike by angle (cosine)"}); // as Similarity
    connect(m_objective, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([=](Experiment& to) { to = withObjective(to, objectiveEntries()[index].second); });
    });
    connect(m_alike, &AlikeEditor::edited, this, &ObjectiveEditor::edited);
    connect(m_similarity, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([=](Experiment& to) { to.similarity = static_cast<Similarity>(index); });
    });
    connect(m_idf, &QCheckBox::clicked, this, [this](bool on) {
        Q_EMIT edited([=](Experiment& to) { to.tagWeights = on ? TagWeights::Idf : TagWeights::None; });
    });

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(3);
    layout->addWidget(m_heading);
    layout->addWidget(m_objective);
    layout->addWidget(m_alikeChip);
    layout->addWidget(m_idf);
    m_lengthScale = addField<double>(layout, experimentSpecs().lengthScale, &Experiment::lengthScale);
    layout->addWidget(m_geometry = new GeometryEditor);
    connect(m_geometry, &GeometryEditor::edited, this, &ObjectiveEditor::edited);
    connect(m_geometry, &GeometryEditor::refused, this, &ObjectiveEditor::refused);
    layout->addWidget(m_estimate = new EstimateEditor);
    connect(m_estimate, &EstimateEditor::edited, this, &ObjectiveEditor::edited);
    connect(m_estimate, &EstimateEditor::refused, this, &ObjectiveEditor::refused);
    addLimits(layout);
    addFolded(layout);
}

template <class Value, class Member>
ParameterField* ObjectiveEditor::addField(QVBoxLayout* layout, const ParameterSpec& spec,
                                          Member Experiment::*member) {
    auto* field = new ParameterField(spec);
    layout->addWidget(field);
    connect(field, &ParameterField::refused, this, &ObjectiveEditor::refused);
    connect(field, &ParameterField::edited, this, [this, member](const ParameterValue& value) {
        Q_EMIT edited([=](Experiment& to) {
            to.*member = std::get<Value>(value);
            if (to.centers >= to.countLimit()) to.centers.reset();
        });
    });
    return field;
}

void ObjectiveEditor::addLimits(QVBoxLayout* layout) {
    layout->addWidget(m_budgets = new BudgetEditor);
    layout->addWidget(m_alsoCount = smallCheckBox("also-count", "Also limit the count",
                                                  "Count the items too, as one more budget."));
    m_k = addField<std::int64_t>(layout, experimentSpecs().k, &Experiment::k);
    m_sampleSize = addField<std::int64_t>(layout, experimentSpecs().sampleSize, &Experiment::k);
    connect(m_budgets, &BudgetEditor::refused, this, &ObjectiveEditor::refused);
    connect(m_budgets, &BudgetEditor::edited, this, [this](const std::vector<Budget>& budgets) {
        Q_EMIT edited([=](Experiment& to) { setBudgets(to, budgets); });
    });
    connect(m_alsoCount, &QCheckBox::clicked, this, [this](bool on) {
        Q_EMIT edited([=](Experiment& to) { to.k = on ? std::optional(Experiment::kUsualK) : std::nullopt; });
    });
}

void ObjectiveEditor::addFolded(QVBoxLayout* layout) {
    auto* more = new TextButton("More settings", "Show the settings that are seldom changed.");
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(more);
    buttons->addStretch();
    buttons->addWidget(m_budgets->addButton());
    auto* folded = new QWidget;
    auto* foldedLayout = new QVBoxLayout(folded);
    foldedLayout->setContentsMargins(0, 0, 0, 0);
    foldedLayout->setSpacing(4);
    foldedLayout->addWidget(m_similarity);
    const ExperimentSpecs& specs = experimentSpecs();
    m_noise = addField<double>(foldedLayout, specs.noise, &Experiment::noise);
    m_clients = addField<std::int64_t>(foldedLayout, specs.clients, &Experiment::clients);
    m_samples = addField<std::int64_t>(foldedLayout, specs.samples, &Experiment::samples);
    m_seed = addField<std::int64_t>(foldedLayout, specs.seed, &Experiment::seed);
    layout->addLayout(buttons);
    layout->addWidget(folded);
    more->setCheckable(true);
    folded->hide();
    connect(more, &TextButton::toggled, folded, &QWidget::setVisible);
}

void ObjectiveEditor::setPlan(const std::shared_ptr<const Plan>& plan) {
    const Experiment& experiment = plan->experiment;
    const ObjectiveChoice& objective = plan->objective;
    const auto showCount = [](ParameterField* field, std::size_t value, bool applies) {
        field->setValue(static_cast<std::int64_t>(value));
        field->setVisible(applies);
    };
    const bool summarises = plan->asks(Question::Summary);
    m_heading->setText(summarises ? "A good summary is" : "Distance");
    m_geometry->setPlan(*plan);
    m_heading->setVisible(summarises || plan->measuresDistance());
    m_estimate->setPlan(plan);
    m_objective->setVisible(summarises);
    for (int index = 0; const auto& [name, kind] : objectiveEntries()) {
        if (kind == objective.kind) m_objective->setCurrentIndex(index);
        setEntryEnabled(m_objective, index++, kind != ObjectiveKind::Coverage || plan->data->has(Space::Sets),
                        "Needs a column of tags or text.");
    }
    m_alike->setPlan(plan);
    m_alikeChip->setValue("alike in " + m_alike->summary());
    m_alikeChip->setVisible(summarises && plan->comparesRows());
    m_idf->setChecked(experiment.tagWeights == TagWeights::Idf);
    m_idf->setVisible(summarises && objective.kind == ObjectiveKind::Coverage);
    m_similarity->setCurrentIndex(static_cast<int>(objective.similarity.value_or(Similarity::Rbf)));
    m_similarity->setVisible(summarises && objective.similarity && objective.space == Space::Points);

    const double usual = usualLengthScale(*plan->data, objective.kind);
    m_lengthScale->setUsualRange(usual / 200, usual * 5,
                                 plan->data->metric() == Metric::GreatCircle ? "km" : "");
    m_lengthScale->setValue(objective.lengthScale);
    m_lengthScale->setVisible(summarises && objective.similarity == Similarity::Rbf);
    m_noise->setValue(experiment.noise);
    m_noise->setVisible(summarises && objective.kind == ObjectiveKind::LogDet);

    m_budgets->setPlan(plan);
    m_budgets->addButton()->setVisible(summarises && objective.kind != ObjectiveKind::Outlier);
    m_alsoCount->setChecked(experiment.k.has_value());
    m_alsoCount->setVisible(plan->problem.budgeted);
    showCount(m_k, plan->problem.k, experiment.countLimit() && (summarises || plan->asks(Question::Centers)));
    const bool samples = std::any_of(plan->entrants.begin(), plan->entrants.end(),
                                     [](const Entrant& entrant) { return isSample(entrant.entry->yield); });
    showCount(m_sampleSize, plan->problem.k, samples && !summarises && !plan->asks(Question::Centers));
    showCount(m_clients, experiment.clients, summarises && objective.kind == ObjectiveKind::Facility);
    showCount(m_samples, experiment.samples, plan->stream.model() == Model::Decay);
    showCount(m_seed, experiment.seed, true);
}

} // namespace riffle
