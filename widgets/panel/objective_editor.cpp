#include "widgets/panel/objective_editor.h"

#include "core/experiment/objective_choice.h"
#include "core/objectives/catalog.h"
#include "widgets/panel/alike_editor.h"
#include "widgets/panel/budget_editor.h"
#include "widgets/panel/estimate_editor.h"
#include "widgets/panel/geometry_editor.h"
#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/popup_chip.h"
#include "widgets/style/text_button.h"

namespace riffle {
namespace {

/// Algorithms that only count items cannot stay under a budget, so one that can takes their place.
void setBudgets(Experiment& experiment, const std::vector<Budget>& budgets) {
    if (experiment.budgets.empty()) experiment.k.reset();
    experiment.budgets = budgets;
    if (budgets.empty()) return;
    const auto dropped = std::erase_if(experiment.algorithms, [](const AlgorithmChoice& choice) {
        return !catalogEntry(choice.name).scope.heedsBudgets;
    });
    if (dropped > 0 && experiment.algorithms.empty()) experiment.algorithms = {usualAlgorithm(experiment)};
}

} // namespace

ObjectiveEditor::ObjectiveEditor()
    : m_heading(mutedLabel({})),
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
    for (const ObjectiveEntry* kind : kObjectives) m_objective->addItem(qs(kind->title));
    addChoices<Similarity>(m_similarity, {{"Alike by distance (RBF)", Similarity::Rbf},
                                          {"Alike by angle (cosine)", Similarity::Cosine}});
    connect(m_objective, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([=](Experiment& to) { to = withObjective(to, kObjectives[index]); });
    });
    connect(m_alike, &AlikeEditor::edited, this, &ObjectiveEditor::edited);
    connect(m_similarity, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited(
            [=, this](Experiment& to) { to.similarity = choiceAt<Similarity>(m_similarity, index); });
    });
    connect(m_idf, &QCheckBox::clicked, this, [this](bool on) {
        Q_EMIT edited([=](Experiment& to) { to.tagWeights = on ? TagWeights::Idf : TagWeights::None; });
    });

    auto* layout = columnLayout(this, {0, 4, 0, 0}, 3, {m_heading, m_objective, m_alikeChip, m_idf});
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
    auto* foldedLayout = columnLayout(folded, {}, 4, {m_similarity});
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

void ObjectiveEditor::setPlan(const PlanPtr& plan) {
    const Experiment& experiment = plan->experiment;
    const ObjectiveChoice& objective = plan->objective;
    const auto showCount = [](ParameterField* field, std::size_t value, bool applies) {
        field->setValue(static_cast<std::int64_t>(value));
        field->setVisible(applies);
    };
    const bool summarises = plan->summarises();
    m_heading->setText(summarises ? "A good summary is" : "Distance");
    m_geometry->setPlan(*plan);
    m_heading->setVisible(summarises || plan->measuresDistance());
    m_estimate->setPlan(plan);
    m_objective->setVisible(summarises);
    for (int index = 0; const ObjectiveEntry* kind : kObjectives) {
        if (kind == objective.kind) m_objective->setCurrentIndex(index);
        setEntryEnabled(m_objective, index++, !kind->countsTags || plan->data->has(Space::Sets),
                        "Needs a column of tags or text.");
    }
    m_alike->setPlan(plan);
    m_alikeChip->setValue("alike in " + m_alike->summary());
    m_alikeChip->setVisible(summarises && plan->comparesRows());
    m_idf->setChecked(experiment.tagWeights == TagWeights::Idf);
    m_idf->setVisible(summarises && objective.kind->countsTags);
    showChoice(m_similarity, objective.similarity.value_or(Similarity::Rbf));
    m_similarity->setVisible(summarises && objective.similarity && objective.space == Space::Points);

    // Where it is not in use, finding it would make all the points.
    const double usual =
        objective.similarity == Similarity::Rbf ? objective.kind->usualLengthScale(*plan->data) : 1;
    m_lengthScale->setUsualRange(usual / 200, usual * 5,
                                 plan->data->metric() == Metric::GreatCircle ? "km" : "");
    m_lengthScale->setValue(objective.lengthScale);
    m_lengthScale->setVisible(summarises && objective.similarity == Similarity::Rbf);
    m_noise->setValue(experiment.noise);
    m_noise->setVisible(summarises && objective.kind->usesNoise);

    m_budgets->setPlan(plan);
    m_budgets->addButton()->setVisible(summarises && objective.kind->isSubmodular);
    m_alsoCount->setChecked(experiment.k.has_value());
    m_alsoCount->setVisible(plan->problem.budgeted);
    showCount(m_k, plan->problem.k,
              experiment.countLimit() && (summarises || plan->asks(&Question::usesCenters)));
    const bool samples = std::ranges::any_of(
        plan->entrants, [](const Entrant& entrant) { return isSample(entrant.entry->sketch.output); });
    showCount(m_sampleSize, plan->problem.k, samples && !summarises && !plan->asks(&Question::usesCenters));
    showCount(m_clients, experiment.clients, summarises && objective.kind->usesClients);
    showCount(m_samples, experiment.samples, plan->stream.model() == Model::Decay);
    showCount(m_seed, experiment.seed, true);
}

} // namespace riffle
