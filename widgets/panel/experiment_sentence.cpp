#include "widgets/panel/experiment_sentence.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/popup_chip.h"

#include <QLabel>

namespace riffle {
namespace {

/// Completes "as they ...".
std::string whatItemsDo(const Forgetting& forgetting) {
    return std::visit(
        Overloaded{[](const NoForgetting&) { return std::string("pile up"); },
                   [](const Window& window) { return "expire after " + formatDuration(window.length); },
                   [](const HalfLife& life) { return "fade, half-life " + formatDuration(life.length); },
                   [&](const auto&) {
                       return std::string(modelOf(forgetting) == Model::Decay ? "fade" : "expire");
                   }},
        forgetting);
}

} // namespace

ExperimentSentence::ExperimentSentence(std::vector<DemoChoice> demos)
    : ExperimentForm(std::move(demos)), m_count(new ParameterField(experimentSpecs().k)),
      m_verb(plainLabel("Keep", TextStyle::Prose)),
      m_countChip(
          new PopupChip("sentence-count", "How many", "How many items the answer may hold.", m_count)),
      m_goalChip(new PopupChip("sentence-goal", "Goal", "What makes an answer good.", objectiveEditor())),
      m_beforeData(plainLabel({}, TextStyle::Prose)),
      m_dataChip(new PopupChip("sentence-data", "Data",
                               "A demo, or a file of your own. Its rows arrive one at a time.",
                               dataEditor())),
      m_beforeForgetting(plainLabel({}, TextStyle::Prose)),
      m_forgettingChip(
          new PopupChip("sentence-forgetting", "Old items",
                        "Whether old items stop counting. After one half-life, an item counts half as much.",
                        forgettingEditor())),
      m_algorithmsChip(new PopupChip("sentence-algorithms", "Algorithms",
                                     "The algorithms that run. Click one to look into it.",
                                     algorithmsEditor())) {
    rowLayout(this, {6, 0, 0, 0}, 7,
              {m_verb, m_countChip, m_goalChip, m_beforeData, m_dataChip, m_beforeForgetting,
               m_forgettingChip, plainLabel("by", TextStyle::Prose), m_algorithmsChip})
        ->addStretch();
    connect(m_count, &ParameterField::refused, this, &ExperimentForm::refused);
    connect(m_count, &ParameterField::edited, this, [this](const ParameterValue& value) {
        edit([&](Experiment& to) {
            to.k = std::get<std::int64_t>(value);
            if (to.centers >= to.k) to.centers.reset();
        });
    });
    source().closeOnLeaving(m_dataChip);
}

void ExperimentSentence::setPlan(const PlanPtr& plan, std::size_t inspected) {
    ExperimentForm::setPlan(plan, inspected);
    const Question& question = *plan->questionOf(inspected);
    const ObjectiveEntry& objective = *plan->objective.kind;
    m_verb->setText(question.usesObjective ? "Keep"
                    : question.estimates   ? "Estimate"
                    : question.usesCenters ? "Place"
                                           : "Find the");
    m_count->setValue(static_cast<std::int64_t>(plan->problem.k));
    m_countChip->setValue(qs(grouped(plan->problem.k)));
    m_countChip->setVisible((question.usesObjective || question.usesCenters) &&
                            plan->experiment.countLimit());
    m_goalChip->setValue(question.estimates     ? qs(plan->estimand->entry->title).toLower()
                         : question.usesCenters ? "centres"
                         : !question.usesObjective
                             ? qs(question.valueTitle).toLower()
                             : qs(objective.adjective()) + (plan->problem.budgeted ? ", affordable" : ""));
    m_beforeData->setText(question.usesObjective ? "items of" : question.usesCenters ? "to cover" : "of");
    m_dataChip->setValue(source().title() + (plan->experiment.filters.empty() ? "" : ", filtered"));
    m_beforeForgetting->setText(question.usesObjective ? "as they" : "as items");
    m_forgettingChip->setValue(qs(whatItemsDo(plan->experiment.forgetting)));
    const std::size_t count = plan->entrants.size();
    m_algorithmsChip->setValue(inspected >= count
                                   ? "no algorithm"
                                   : qs(plan->entrants[inspected].entry->title +
                                        (count > 1 ? " and " + grouped(count - 1) + " more" : "")));
}

} // namespace riffle
