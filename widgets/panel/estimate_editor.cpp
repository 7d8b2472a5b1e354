#include "widgets/panel/estimate_editor.h"

#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

/// Sketches that cannot give the new estimate make way for one that can.
void setEstimate(Experiment& experiment, const EstimatorEntry* estimator) {
    const auto dropped = std::erase_if(experiment.algorithms, [&](const AlgorithmChoice& choice) {
        const CatalogEntry& entry = catalogEntry(choice.name);
        return estimator ? entry.sketch.output != SketchOutput::Nothing && !estimator->canRead(entry.sketch)
                         : entry.question == QuestionId::Estimate;
    });
    experiment.estimate = estimator ? std::optional(AlgorithmChoice{estimator->name}) : std::nullopt;
    if (!estimator) {
        experiment.ahead = {};
        if (experiment.k > 50) experiment.k.reset();
    }
    const bool anySketch = std::ranges::any_of(experiment.algorithms, [](const AlgorithmChoice& choice) {
        return catalogEntry(choice.name).sketch.output != SketchOutput::Nothing;
    });
    if (dropped > 0 && (estimator ? !anySketch : experiment.algorithms.empty()))
        experiment.algorithms.push_back(usualAlgorithm(experiment));
}

} // namespace

EstimateEditor::EstimateEditor()
    : m_estimate(
          narrowCombo("estimate", "Estimate", "What samplers and counters are to tell of the active items.")),
      m_layout(new QVBoxLayout(this)), m_fieldLayout(new QVBoxLayout) {
    m_estimate->addItem("Nothing");
    for (const EstimatorEntry& entry : estimators()) m_estimate->addItem(qs(entry.title));
    connect(m_estimate, &QComboBox::activated, this, &EstimateEditor::pick);
    m_layout->setContentsMargins(0, 4, 0, 0);
    m_layout->setSpacing(3);
    m_layout->addWidget(mutedLabel("Estimate"));
    m_layout->addWidget(m_estimate);
    m_key = addColumnChoice("key", "Key", "The column whose values are counted.",
                            [](RoleChoices& to, const std::string& name) { to.key = name; });
    m_value = addColumnChoice("value", "Value", "The column of numbers to rank.",
                              [](RoleChoices& to, const std::string& name) { to.value = name; });
    m_class = addColumnChoice("class", "Class", "Its commonest value is told from all others.",
                              [](RoleChoices& to, const std::string& name) { to.classes = name; });
    m_weight = addColumnChoice("weight", "Weight", "An item is drawn in proportion to it.",
                               [](RoleChoices& to, const std::string& name) { to.weight = name; });
    m_layout->addLayout(m_fieldLayout);
}

EstimateEditor::ColumnChoice
EstimateEditor::addColumnChoice(const QString& name, const QString& label, const QString& help,
                                const std::function<void(RoleChoices&, const std::string&)>& set) {
    const ColumnChoice choice{new QWidget, narrowCombo(name + "-column", label, help)};
    auto* layout = rowLayout(choice.row, {}, -1, {mutedLabel(label)});
    layout->addWidget(choice.combo, 1);
    m_layout->addWidget(choice.row);
    connect(choice.combo, &QComboBox::textActivated, this, [this, set](const QString& column) {
        Q_EMIT edited([=](Experiment& to) { set(to.roles, column.toStdString()); });
    });
    return choice;
}

void EstimateEditor::pick(int index) {
    Q_EMIT edited(
        [index](Experiment& to) { setEstimate(to, index == 0 ? nullptr : &estimators()[index - 1]); });
}

void EstimateEditor::showColumn(const ColumnChoice& choice, bool needed, std::optional<std::size_t> column,
                                bool numeric) const {
    choice.row->setVisible(needed && !m_plan->data->isLive());
    choice.combo->clear();
    const std::vector<Column>& columns = m_plan->data->table().columns;
    for (std::size_t index = 0; needed && index < columns.size(); ++index) {
        if (numeric && !columns[index].isNumeric()) continue;
        choice.combo->addItem(qs(columns[index].name));
        if (index == column) choice.combo->setCurrentIndex(choice.combo->count() - 1);
    }
}

void EstimateEditor::showParameters() {
    const EstimatorEntry* entry = m_plan->estimand ? m_plan->estimand->entry : nullptr;
    if (std::exchange(m_fieldsOf, entry) != entry) {
        for (ParameterField* field : std::exchange(m_fields, {})) {
            field->disconnect(this); // on losing the focus it reports what was typed in it
            field->hide();
            field->deleteLater();
        }
        for (const CatalogParameter& parameter :
             entry ? std::span(entry->parameters) : std::span<const CatalogParameter>()) {
            auto* field = m_fields.emplace_back(new ParameterField(parameter.spec));
            m_fieldLayout->addWidget(field);
            connect(field, &ParameterField::refused, this, &EstimateEditor::refused);
            connect(field, &ParameterField::edited, this,
                    [this, entry, &parameter](const ParameterValue& value) {
                        Q_EMIT edited([entry, &parameter, value](Experiment& to) {
                            to.k = to.countLimit(); // naming an estimate would change the default
                            if (!to.estimate) to.estimate = {entry->name};
                            to.estimate->parameters[parameter.spec.name] = value;
                        });
                    });
        }
    }
    for (std::size_t i = 0; i < m_fields.size(); ++i)
        m_fields[i]->setValue(m_plan->estimand->parameters.at(entry->parameters[i].spec.name));
}

void EstimateEditor::setPlan(const PlanPtr& plan) {
    m_plan = plan;
    setVisible(plan->estimand || (plan->stream.model() != Model::Decay &&
                                  std::ranges::any_of(plan->entrants, [](const Entrant& entrant) {
                                      return entrant.entry->sketch.output != SketchOutput::Nothing;
                                  })));
    m_estimate->setCurrentIndex(
        plan->estimand ? static_cast<int>(plan->estimand->entry - estimators().data()) + 1 : 0);
    for (int index = 1; index < m_estimate->count(); ++index) {
        const EstimatorEntry& entry = estimators()[index - 1];
        const std::string objection = entry.objectionTo(plan->stream.model(), *plan->data);
        setEntryEnabled(m_estimate, index, objection.empty(), qs(objection));
        if (objection.empty()) m_estimate->setItemData(index, plainTip(qs(entry.summary)), Qt::ToolTipRole);
    }
    const AttributeNeeds& needs = plan->stream.attributes().needs();
    const AttributeColumns columns(*plan->data);
    showColumn(m_key, needs.key, columns.key, false);
    showColumn(m_value, needs.value, columns.value, true);
    showColumn(m_class, needs.classes, columns.classes, false);
    showColumn(m_weight, needs.weight && !needs.weightIsLength, columns.weight, true);
    showParameters();
}

} // namespace riffle
