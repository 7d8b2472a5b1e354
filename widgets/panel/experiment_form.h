#pragma once

#include "widgets/panel/source_picker.h"

namespace riffle {

class AlgorithmList;
class ForgettingEditor;
class ObjectiveEditor;
class ParameterField;

/// The editors of an experiment. It reports each change as a whole new Experiment; a subclass lays them out.
class ExperimentForm : public QWidget {
    Q_OBJECT

public:
    SourcePicker& source() const { return *m_source; }
    virtual void setPlan(const PlanPtr& plan, std::size_t inspected);
    /// Edits that are made on the views. The time is on the stream's clock.
    void setRegion(const Box& region);
    void setAhead(double ahead);

Q_SIGNALS:
    /// `inspected` is the entrant to look into once the experiment runs.
    void edited(const riffle::Experiment& experiment, std::size_t inspected);
    void entrantPicked(std::size_t entrant);
    void refused(const QString& why);
    /// The user wants to add a script from a file, to begin one, or to edit one.
    void scriptWanted();
    void newScriptWanted();
    void fileWanted(const QString& path);

protected:
    explicit ExperimentForm(std::vector<DemoChoice> demos);

    void edit(const ExperimentEdit& change);
    /// The source, and the length of a generated one.
    QWidget* dataEditor() const { return m_data; }
    QWidget* forgettingEditor() const;
    QWidget* objectiveEditor() const;
    QWidget* algorithmsEditor() const;

private:
    void connectDataEditors();
    void connectAlgorithmList();
    void reportEdit() { Q_EMIT edited(m_draft, m_inspected); }

    PlanPtr m_plan;
    /// The plan's experiment, with the edits made since.
    Experiment m_draft;
    std::size_t m_inspected = 0;

    SourcePicker* m_source;
    ParameterField* m_items;
    QWidget* m_data;
    ForgettingEditor* m_forgetting;
    ObjectiveEditor* m_objective;
    AlgorithmList* m_algorithms;
};

/// All settings, in a column.
class ExperimentPanel final : public ExperimentForm {
    Q_OBJECT

public:
    explicit ExperimentPanel(std::vector<DemoChoice> demos);
};

} // namespace riffle
