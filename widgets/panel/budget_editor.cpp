#include "widgets/panel/budget_editor.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "widgets/panel/value_slider.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QMenu>

namespace riffle {
namespace {

/// Over a few hundred items; 1 if they cost nothing.
double meanCost(const Dataset& data, const Budget& budget) {
    const Column& column = data.table().columns[data.table().indexOf(budget.column)];
    const Step stride = data.fitted() / 300 + 1;
    double sum = 0;
    double count = 0;
    for (ItemId item = 0; item < data.fitted(); item += stride, ++count)
        sum += rawCost(column, budget.measure, data.row(item));
    return sum > 0 ? sum / count : 1;
}

} // namespace

BudgetEditor::BudgetEditor()
    : m_layout(new QVBoxLayout(this)),
      m_add(
          new TextButton("+ Budget", "Limit the summary by a column's total, or by the length of its text.")),
      m_menu(new QMenu(m_add)) {
    m_layout->setContentsMargins(0, 0, 0, 0);
    m_layout->setSpacing(3);
    connect(m_add, &TextButton::clicked, this, &BudgetEditor::offerColumns);
    hide();
}

void BudgetEditor::offerColumns() {
    m_menu->clear();
    const Dataset& data = *m_plan->data;
    const auto offer = [&](Budget budget) {
        const std::size_t items = m_plan->problem.budgeted ? 10 : m_plan->problem.k;
        budget.limit = twoDigits(items * meanCost(data, budget));
        m_menu->addAction(qs(budgetName(budget, data.table())).replace('&', "&&"), this, [this, budget] {
            std::vector<Budget> budgets = m_plan->experiment.budgets;
            budgets.push_back(budget);
            Q_EMIT edited(budgets);
        });
    };
    for (std::size_t i = 0; i < data.table().columns.size(); ++i) {
        const Column& column = data.table().columns[i];
        const Role role = data.roles().of(i);
        if (column.type == ColumnType::Time || role == Role::Time || role == Role::Lat || role == Role::Lon)
            continue;
        if (!column.isNumeric() || (column.min >= 0 && column.max > 0 && column.missing == 0))
            offer({column.name});
        if (column.type == ColumnType::Text) offer({column.name, Budget::Measure::Words});
    }
    if (m_menu->isEmpty()) m_menu->addAction("No column can be a cost")->setEnabled(false);
    m_menu->popup(m_add->mapToGlobal(m_add->rect().bottomLeft()));
}

void BudgetEditor::addRow() {
    const std::size_t index = m_limits.size();
    auto* limit = m_limits.emplace_back(new ValueSlider(QString("budget%1").arg(index + 1), "Budget",
                                                        "The most that the summary's items may add up to."));
    auto* remove = new TextButton("×", "Remove this budget.");
    remove->setObjectName(QString("remove-budget%1").arg(index + 1));
    remove->setAccessibleName("Remove this budget");
    auto* row = new QWidget;
    auto* layout = rowLayout(row, {}, 2);
    layout->addWidget(limit, 1);
    layout->addWidget(remove, 0, Qt::AlignTop);
    m_layout->addWidget(row);

    connect(limit, &ValueSlider::slid, this, [this, index](double value) { setLimit(index, value); });
    connect(limit, &ValueSlider::typed, this, [this, index](const QString& text) {
        if (const auto value = parseNumber(text.toStdString())) return setLimit(index, *value);
        Q_EMIT refused(qs("A budget is a number, not " + inQuotes(text.toStdString()) + '.'));
    });
    connect(remove, &TextButton::clicked, this, [this, index] {
        std::vector<Budget> budgets = m_plan->experiment.budgets;
        budgets.erase(budgets.begin() + static_cast<std::ptrdiff_t>(index));
        Q_EMIT edited(budgets);
    });
}

void BudgetEditor::setLimit(std::size_t index, double limit) {
    std::vector<Budget> budgets = m_plan->experiment.budgets;
    if (index >= budgets.size()) return; // typed into a row that has since gone
    budgets[index].limit = limit;
    Q_EMIT edited(budgets);
}

void BudgetEditor::setPlan(const PlanPtr& plan) {
    m_plan = plan;
    const std::vector<Budget>& budgets = plan->experiment.budgets;
    while (m_limits.size() < budgets.size()) addRow();
    for (std::size_t i = 0; i < m_limits.size(); ++i) {
        m_limits[i]->parentWidget()->setVisible(i < budgets.size());
        if (i >= budgets.size()) continue;
        const double mean = meanCost(*plan->data, budgets[i]);
        m_limits[i]->setLabel(qs(plan->problem.knapsacks[i].name));
        m_limits[i]->setRange({mean, 60 * mean});
        m_limits[i]->setValue(budgets[i].limit, qs(rounded(budgets[i].limit)));
    }
    setVisible(!budgets.empty());
    m_add->setEnabled(budgets.size() < Costs::kMostBudgets);
}

} // namespace riffle
