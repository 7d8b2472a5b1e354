#pragma once

#include "widgets/panel/experiment_form.h"

class QLabel;

namespace riffle {

class PopupChip;

/// The experiment as one sentence, whose parts open their editors.
class ExperimentSentence final : public ExperimentForm {
    Q_OBJECT

public:
    explicit ExperimentSentence(std::vector<DemoChoice> demos);

    void setPlan(const PlanPtr& plan, std::size_t inspected) override;

private:
    ParameterField* m_count;
    QLabel* m_verb;
    PopupChip* m_countChip;
    PopupChip* m_goalChip;
    QLabel* m_beforeData;
    PopupChip* m_dataChip;
    QLabel* m_beforeForgetting;
    PopupChip* m_forgettingChip;
    PopupChip* m_algorithmsChip;
};

} // namespace riffle
