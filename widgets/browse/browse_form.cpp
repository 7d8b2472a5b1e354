#include "widgets/browse/browse_form.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/browse/algorithm_pick.h"
#include "core/data/features/alike_columns.h"
#include "core/experiment/objective_choice.h"
#include "widgets/browse/appearance_editor.h"
#include "widgets/browse/filter_bar.h"
#include "widgets/browse/filter_editor.h"
#include "widgets/panel/alike_editor.h"
#include "widgets/panel/forgetting_editor.h"
#include "widgets/panel/parameter_field.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/popup_chip.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QRadioButton>

namespace riffle {
namespace {

const ParameterSpec& howManySpec() {
    static const ParameterSpec spec{"count", "How many cards", "The most rows that the summary may hold.",
                                    experimentSpecs().k.type};
    return spec;
}

/// Completes "from ...".
std::string rowsThatCount(const Forgetting& forgetting) {
    const auto length = [](Duration duration) {
        return duration.clock == Clock::Items ? rounded(duration.amount) + " rows" : formatDuration(duration);
    };
    return std::visit(
        Overloaded{[](const NoForgetting&) { return std::string("all of it"); },
                   [&](const Window& window) { return "the last " + length(window.length); },
                   [&](const HalfLife& life) { return "lately: half-life " + length(life.length); },
                   [&](const auto&) {
                       return std::string(modelOf(forgetting) == Model::Decay ? "lately"
                                                                              : "what has not expired");
                   }},
        forgetting);
}

/// What the other objectives look at.
std::string columnsByRole(const Plan& plan) {
    const Roles& roles = plan.data->roles();
    std::vector<std::size_t> columns = plan.space == Space::Sets ? roles.tags : roles.features;
    if (plan.space == Space::Sets && roles.text) columns.push_back(*roles.text);
    if (plan.space == Space::Points && roles.lat) columns = {*roles.lat, *roles.lon};
    return describe(plan.data->table(), AlikeColumns{.numbers = columns});
}

} // namespace

BrowseForm::BrowseForm(std::vector<DemoChoice> demos, QWidget* parent)
    : QWidget(parent), m_source(new SourcePicker(std::move(demos))),
      m_count(new ParameterField(howManySpec())), m_kinds(new QButtonGroup(this)),
      m_forgetting(new ForgettingEditor), m_alike(new AlikeEditor), m_looks(new AppearanceEditor),
      m_countChip(new PopupChip("how-many", "How many", "How many cards there are.", m_count)),
      m_kindChip(
          new PopupChip("which-rows", "Which rows", "Typical, unusual, diverse or broad.", buildKinds())),
      m_sourceChip(
          new PopupChip("which-data", "Data", "A demo, or a file of your own, and its columns.", m_source)),
      m_forgettingChip(
          new PopupChip("from-when", "From when", "Whether old rows are forgotten, and how.", m_forgetting)),
      m_alikeWords(plainLabel("alike in", TextStyle::Prose)),
      m_alikeChip(new PopupChip("alike", "Alike in", "The columns in which rows are compared.", m_alike)),
      m_weight(narrowCombo("weight", "Weight", "The column of numbers by which a row counts.")),
      m_weightChip(new PopupChip("weighing", "Weight", "Let heavy rows count for more.", m_weight)),
      m_newFilter(new FilterEditor), m_filters(new FilterBar) {
    auto* filter =
        new PopupChip("add-filter", "Filter",
                      "Summarise only some rows: by a range, by categories or by words.", m_newFilter);
    filter->setValue("Filter");
    connect(m_newFilter, &FilterEditor::added, this, [this, filter](const Condition& condition) {
        filter->closePopup();
        edit([&](Experiment& to) { to.filters.emplace_back(condition); });
    });
    auto* looks =
        new PopupChip("looks", "Looks", "Colour the dots by a column, or choose the thumbnails.", m_looks);
    looks->setValue("Looks");
    const auto words = [](const QString& text) { return plainLabel(text, TextStyle::Prose); };
    auto* layout = rowLayout(nullptr, {}, 7);
    for (QWidget* part : std::initializer_list<QWidget*>{words("Show"), m_countChip, m_kindChip,
                                                         words("rows of"), m_sourceChip, words("from"),
                                                         m_forgettingChip, m_alikeWords, m_alikeChip})
        layout->addWidget(part);
    layout->addStretch();
    addWidgets(layout, {filter, m_weightChip, looks});

    auto* rows = columnLayout(this, {6, 0, 0, 0}, 5);
    rows->addLayout(layout);
    rows->addWidget(m_filters);
    setEnabled(false);
    connectEditors();
}

QWidget* BrowseForm::buildKinds() {
    auto* list = new QWidget;
    auto* layout = columnLayout(list, {}, 2);
    for (int index = 0; index < std::ssize(kObjectives); ++index) {
        const QString name = qs(kObjectives[index]->summaryName);
        if (name.isEmpty()) continue;
        auto* button = new QRadioButton(name);
        describeControl(button, name, name, qs(kObjectives[index]->summaryHelp));
        button->setFont(fontFor(TextStyle::Heading));
        m_kinds->addButton(button, index);
        QLabel* help = mutedLabel(qs(kObjectives[index]->summaryHelp));
        help->setContentsMargins(22, 0, 0, 6);
        layout->addWidget(button);
        layout->addWidget(help);
    }
    return list;
}

void BrowseForm::connectEditors() {
    connect(m_count, &ParameterField::refused, this, &BrowseForm::refused);
    connect(m_count, &ParameterField::edited, this, [this](const ParameterValue& value) {
        edit([&](Experiment& to) {
            to.estimate.reset();
            to.k = std::get<std::int64_t>(value);
        });
    });
    connect(m_kinds, &QButtonGroup::idClicked, this, [this](int id) {
        // The arrow keys click too, and should be able to go on.
        if (m_kinds->button(id)->underMouse()) m_kindChip->closePopup();
        edit([objective = kObjectives[id]](Experiment& to) {
            if (objective->comparesRows) to.budgets.clear();
            to = withObjective(to, objective);
        });
    });
    connect(m_forgetting, &ForgettingEditor::refused, this, &BrowseForm::refused);
    connect(m_forgetting, &ForgettingEditor::edited, this, [this](const Forgetting& forgetting) {
        edit([&](Experiment& to) { to.forgetting = forgetting; });
    });
    connect(m_alike, &AlikeEditor::edited, this, &BrowseForm::edit);
    connect(m_filters, &FilterBar::edited, this, &BrowseForm::edit);
    connect(m_weight, &QComboBox::activated, this, [this](int index) {
        m_weightChip->closePopup();
        edit([&](Experiment& to) {
            to.weighsRows = index > 0;
            if (to.weighsRows) to.roles.weight = m_weight->itemData(index).toString().toStdString();
        });
    });
    connect(m_looks, &AppearanceEditor::edited, this, &BrowseForm::presentationEdited);
    m_source->closeOnLeaving(m_sourceChip);
}

void BrowseForm::edit(const ExperimentEdit& change) {
    change(m_draft);
    pickAlgorithm();
}

void BrowseForm::pickAlgorithm() {
    m_draft.centers.reset();
    Q_EMIT edited(withPickedAlgorithm(m_draft));
}

void BrowseForm::setPlan(const PlanPtr& plan) {
    m_draft = plan->experiment;
    setEnabled(true);
    m_source->setPlan(*plan);
    m_sourceChip->setValue(m_source->title());
    m_count->setValue(static_cast<std::int64_t>(plan->problem.k));
    m_countChip->setValue(m_draft.countLimit() ? qs(grouped(plan->problem.k)) : "affordable");
    const ObjectiveEntry* kind = plan->summarises() ? plan->objective.kind : nullptr;
    m_kindChip->setValue(kind && !kind->summaryName.empty() ? qs(kind->summaryName) : "chosen");
    m_kinds->setExclusive(false);
    for (QAbstractButton* button : m_kinds->buttons()) {
        button->setChecked(kObjectives[m_kinds->id(button)] == kind);
        button->setEnabled(!kObjectives[m_kinds->id(button)]->countsTags || plan->data->has(Space::Sets));
    }
    m_kinds->setExclusive(true);
    m_forgetting->setPlan(plan);
    m_forgettingChip->setValue(qs(rowsThatCount(m_draft.forgetting)));
    m_alike->setPlan(plan);
    m_alikeChip->setValue(m_alike->summary());
    m_alikeWords->setText(
        plan->comparesRows() ? "alike in" : "compared in " + qs(columnsByRole(*plan)).left(48).simplified());
    m_alikeChip->setVisible(plan->comparesRows());
    m_looks->setPlan(plan);
    m_newFilter->setData(plan->data);
    m_filters->setPlan(*plan);
    showWeights(*plan);
}

void BrowseForm::showWeights(const Plan& plan) {
    constexpr int mostColumns = 300;
    const std::vector<Column>& columns = plan.data->table().columns;
    m_weight->clear();
    m_weight->addItem("Every row counts alike");
    for (std::size_t index = 0; index < columns.size(); ++index) {
        const bool isChosen = m_draft.weighsRows && index == plan.data->roles().weight;
        if (!isChosen && (columns[index].type != ColumnType::Number || m_weight->count() > mostColumns))
            continue;
        m_weight->addItem("Rows count by " + qs(columns[index].name).left(60), qs(columns[index].name));
        if (isChosen) m_weight->setCurrentIndex(m_weight->count() - 1);
    }
    m_weightChip->setValue(
        m_weight->currentIndex() == 0 ? "Weight" : "Weight: " + m_weight->currentData().toString().left(20));
    m_weightChip->setVisible(m_weight->count() > 1);
}

void BrowseForm::setPresentation(const Presentation& presentation, const Appearance& appearance) {
    m_looks->setPresentation(presentation, appearance);
}

} // namespace riffle
