#pragma once

#include "core/experiment/plan.h"

#include <QWidget>

class QLabel;

namespace riffle {

class ParameterField;

/// One algorithm of the experiment. The inspected one opens to show the form that its catalog entry
/// describes.
class AlgorithmRow final : public QWidget {
    Q_OBJECT
public:
    AlgorithmRow(const CatalogEntry& entry, std::size_t index, QWidget* parent = nullptr);

    const CatalogEntry& entry() const { return m_entry; }
    void setEntrant(const Plan& plan, bool inspected);

Q_SIGNALS:
    void picked();
    void removed();
    void parameterEdited(const std::string& name, const riffle::ParameterValue& value);
    void refused(const QString& why);
    void fileWanted(const QString& path);

private:
    class Heading;

    QWidget* buildForm();
    void paintEvent(QPaintEvent* event) override;

    const CatalogEntry& m_entry;
    std::size_t m_index;
    Heading* m_heading;
    std::vector<ParameterField*> m_fields;
    QLabel* m_caveat = nullptr;
    QWidget* m_form;
};

} // namespace riffle
