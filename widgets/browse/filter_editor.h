#pragma once

#include "core/data/dataset.h"
#include "core/data/table/conditions.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QListWidget;

namespace riffle {

/// Makes a condition on one column: a range of numbers or dates, some categories, or words.
class FilterEditor final : public QWidget {
    Q_OBJECT

public:
    FilterEditor();
    void setData(const DatasetPtr& data);

Q_SIGNALS:
    void added(const riffle::Condition& condition);

private:
    /// Null for words in any column.
    const Column* column() const;
    void listColumns();
    void showColumn();
    bool listValues(const Column& of);
    std::optional<Condition> condition() const;
    void showEvent(QShowEvent* event) override;

    DatasetPtr m_data;
    QComboBox* m_column;
    QWidget* m_range;
    QLineEdit* m_from;
    QLineEdit* m_to;
    QListWidget* m_values;
    QLineEdit* m_words;
    QCheckBox* m_leaveOut;
};

} // namespace riffle
