#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QMenu;
class QVBoxLayout;

namespace riffle {

class TextButton;
class ValueSlider;

/// The experiment's budgets: a limit for each, and a menu of the columns that could be one.
class BudgetEditor final : public QWidget {
    Q_OBJECT
public:
    BudgetEditor();

    void setPlan(const PlanPtr& plan);
    /// The button that adds a budget, for the panel to place.
    TextButton* addButton() const { return m_add; }

Q_SIGNALS:
    void edited(const std::vector<riffle::Budget>& budgets);
    void refused(const QString& why);

private:
    void addRow();
    void offerColumns();
    void setLimit(std::size_t index, double limit);

    PlanPtr m_plan;
    QVBoxLayout* m_layout;
    std::vector<ValueSlider*> m_limits;
    TextButton* m_add;
    QMenu* m_menu;
};

} // namespace riffle
