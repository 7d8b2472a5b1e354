#pragma once

#include "core/experiment/experiment.h"
#include "core/experiment/plan.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QVBoxLayout;

namespace riffle {

class AlikeEditor;
class BudgetEditor;
class EstimateEditor;
class GeometryEditor;
class ParameterField;
class PopupChip;

/// What a summary is worth and what it may hold, with the seldom-used numbers folded away.
class ObjectiveEditor final : public QWidget {
    Q_OBJECT
public:
    ObjectiveEditor();

    void setPlan(const PlanPtr& plan);

Q_SIGNALS:
    void edited(const riffle::ExperimentEdit& edit);
    void refused(const QString& why);

private:
    template <class Value, class Member>
    ParameterField* addField(QVBoxLayout* layout, const ParameterSpec& spec, Member Experiment::*member);
    void addLimits(QVBoxLayout* layout);
    void addFolded(QVBoxLayout* layout);

    QLabel* m_heading;
    QComboBox* m_objective;
    QCheckBox* m_idf;
    QComboBox* m_similarity;
    AlikeEditor* m_alike;
    PopupChip* m_alikeChip;
    QCheckBox* m_alsoCount = nullptr;
    BudgetEditor* m_budgets = nullptr;
    GeometryEditor* m_geometry = nullptr;
    ParameterField* m_k = nullptr;
    ParameterField* m_sampleSize = nullptr;
    EstimateEditor* m_estimate = nullptr;
    ParameterField* m_lengthScale = nullptr;
    ParameterField* m_noise = nullptr;
    ParameterField* m_clients = nullptr;
    ParameterField* m_samples = nullptr;
    ParameterField* m_seed = nullptr;
};

} // namespace riffle
