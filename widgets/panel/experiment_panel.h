#pragma once

#include "widgets/panel/source_picker.h"

class QVBoxLayout;

namespace riffle {

class AlgorithmList;
class ForgettingEditor;
class ObjectiveEditor;
class ParameterField;

/// Shows a plan as a form, and reports each change as a whole new Experiment.
class ExperimentPanel final : public QWidget {
    Q_OBJECT
public:
    explicit ExperimentPanel(std::vector<DemoChoice> demos, QWidget* parent = nullptr);

    SourcePicker& source() const { return *m_source; }
    void setPlan(const PlanPtr& plan, std::size_t inspected);
    /// Edits that are made on the views. The time is on the stream's clock.
    void setRegion(const Box& region);
    void setAhead(double ahead);

Q_SIGNALS:
    /// `inspected` is the entrant to look into once the experiment runs.
    void edited(const riffle::Experiment& experiment, std::size_t inspected);
    void entrantPicked(std::size_t entrant);
    void refused(const QString& why);

private:
    void buildDataSection(QVBoxLayout* layout);
    void buildAlgorithmSection(QVBoxLayout* layout);

    void reportEdit() { Q_EMIT edited(m_draft, m_inspected); }

    PlanPtr m_plan;
    /// The plan's experiment, with the edits made since.
    Experiment m_draft;
    std::size_t m_inspected = 0;

    SourcePicker* m_source;
    ParameterField* m_items = nullptr;
    ForgettingEditor* m_forgetting = nullptr;
    ObjectiveEditor* m_objective = nullptr;
    AlgorithmList* m_algorithms = nullptr;
};

} // namespace riffle
