#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QCheckBox;
class QVBoxLayout;

namespace riffle {

class AlgorithmPicker;
class AlgorithmRow;

/// The experiment's algorithms and its baseline, and the catalog from which to add more.
class AlgorithmList final : public QWidget {
    Q_OBJECT
public:
    AlgorithmList();

    void setPlan(const Plan& plan, std::size_t inspected);

Q_SIGNALS:
    void added(const std::string& name);
    void removed(std::size_t entrant);
    void picked(std::size_t entrant);
    void parameterEdited(std::size_t entrant, const std::string& name, const riffle::ParameterValue& value);
    void baselineToggled(bool on);
    void refused(const QString& why);
    void scriptWanted();
    void newScriptWanted();
    void fileWanted(const QString& path);

private:
    void addRow(const CatalogEntry& entry);

    QVBoxLayout* m_rowLayout;
    std::vector<AlgorithmRow*> m_rows;
    QCheckBox* m_baseline;
    AlgorithmPicker* m_picker;
};

} // namespace riffle
