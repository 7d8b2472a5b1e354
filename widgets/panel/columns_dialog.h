#pragma once

#include "dataset.h"

#include <QDialog>

class QComboBox;
class QTableWidget;

namespace riffle {

/// Lets the user give each column of the loaded data its role.
class ColumnsDialog final : public QDialog {
    Q_OBJECT
public:
    explicit ColumnsDialog(std::shared_ptr<const Dataset> data, QWidget* parent = nullptr);

Q_SIGNALS:
    /// Every role is set, so nothing is guessed.
    void chosen(const riffle::RoleChoices& choices);

private:
    void fillTable();
    RoleChoices choices() const;
    void keepRoleUnique(int row);

    std::shared_ptr<const Dataset> m_data;
    QTableWidget* m_table;
    std::vector<QComboBox*> m_roles;
    QComboBox* m_label;
    QComboBox* m_scale;
};

} // namespace riffle
