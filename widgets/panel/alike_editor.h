#pragma once

#include "core/experiment/experiment.h"
#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;
class QListWidget;

namespace riffle {

/// The columns in which rows are compared, and the language of their text.
class AlikeEditor final : public QWidget {
    Q_OBJECT
public:
    AlikeEditor();

    void setPlan(const PlanPtr& plan);
    /// The columns in a few words; empty if the plan compares no rows.
    QString summary() const;

Q_SIGNALS:
    void edited(const riffle::ExperimentEdit& edit);

private:
    void showEvent(QShowEvent* event) override;
    void listColumns();
    void showChoice();
    void reportColumns();
    void showWeight();

    PlanPtr m_plan;
    /// The columns of each entry of the list; a vector has one entry. Empty until the list is first seen.
    std::vector<std::vector<std::size_t>> m_entries;
    QListWidget* m_columns;
    QComboBox* m_language;
    /// Of the list's current entry.
    QComboBox* m_weight;
};

} // namespace riffle
