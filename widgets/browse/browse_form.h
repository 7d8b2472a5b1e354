#pragma once

#include "core/browse/presentation.h"
#include "core/experiment/experiment.h"
#include "widgets/panel/source_picker.h"

class QButtonGroup;
class QComboBox;

namespace riffle {

class AlikeEditor;
class FilterBar;
class FilterEditor;
class ForgettingEditor;
class AppearanceEditor;
class ParameterField;
class PopupChip;

/// The few choices that a summary needs, as one sentence. Each edit leaves the algorithm to us.
class BrowseForm final : public QWidget {
    Q_OBJECT
public:
    explicit BrowseForm(std::vector<DemoChoice> demos, QWidget* parent = nullptr);

    SourcePicker& source() const { return *m_source; }
    void setPlan(const PlanPtr& plan);
    void setPresentation(const Presentation& presentation, const Appearance& appearance);
    /// Reports the experiment as it is, but with our choice of algorithm.
    void pickAlgorithm();
    /// The same, after a change.
    void edit(const ExperimentEdit& change);

Q_SIGNALS:
    void edited(const riffle::Experiment& experiment);
    void presentationEdited(const riffle::Presentation& presentation);
    void refused(const QString& why);

private:
    QWidget* buildKinds();
    void connectEditors();
    void showWeights(const Plan& plan);

    Experiment m_draft;
    SourcePicker* m_source;
    ParameterField* m_count;
    QButtonGroup* m_kinds;
    ForgettingEditor* m_forgetting;
    AlikeEditor* m_alike;
    AppearanceEditor* m_looks;

    PopupChip* m_countChip;
    PopupChip* m_kindChip;
    PopupChip* m_sourceChip;
    PopupChip* m_forgettingChip;
    QLabel* m_alikeWords;
    PopupChip* m_alikeChip;
    QComboBox* m_weight;
    PopupChip* m_weightChip;
    FilterEditor* m_newFilter;
    FilterBar* m_filters;
};

} // namespace riffle
