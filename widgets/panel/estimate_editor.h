#pragma once

#include "core/experiment/experiment.h"
#include "core/experiment/plan.h"

#include <QWidget>

class QComboBox;
class QVBoxLayout;

namespace riffle {

class ParameterField;

/// What samplers estimate, with its parameters and the columns that it reads.
class EstimateEditor final : public QWidget {
    Q_OBJECT
public:
    EstimateEditor();

    void setPlan(const PlanPtr& plan);

Q_SIGNALS:
    void edited(const riffle::ExperimentEdit& edit);
    void refused(const QString& why);

private:
    struct ColumnChoice {
        QWidget* row;
        QComboBox* combo;
    };

    ColumnChoice addColumnChoice(const QString& name, const QString& label, const QString& help,
                                 const std::function<void(RoleChoices&, const std::string&)>& set);
    void showColumn(const ColumnChoice& choice, bool needed, std::optional<std::size_t> column,
                    bool numeric) const;
    void showParameters();
    void pick(int index);

    PlanPtr m_plan;
    QComboBox* m_estimate;
    QVBoxLayout* m_layout;
    QVBoxLayout* m_fieldLayout;
    const EstimatorEntry* m_fieldsOf = nullptr;
    std::vector<ParameterField*> m_fields;
    ColumnChoice m_key;
    ColumnChoice m_value;
    ColumnChoice m_class;
    ColumnChoice m_weight;
};

} // namespace riffle
