#pragma once

#include "core/data/dataset.h"

#include <QTableView>

namespace riffle {

/// A table's first rows, under two rows in which each column's type and role can be changed.
class ColumnTable final : public QTableView {
    Q_OBJECT
public:
    static constexpr int kTypeRow = 0;
    static constexpr int kRoleRow = 1;

    ColumnTable();

    /// `table` is null if it could not be read. `forgettingColumn` names the one that says when items go, if
    /// any; `compared` are those by which the summary finds rows alike, whatever their role.
    void setTable(std::shared_ptr<const Table> table, const Roles& roles, const std::string& forgettingColumn,
                  std::vector<std::size_t> compared);

Q_SIGNALS:
    void typePicked(std::size_t column, riffle::ColumnType type);
    void rolePicked(std::size_t column, riffle::Role role);

private:
    class Model;

    void paintEvent(QPaintEvent* event) override;
    void fitColumns();
    void offerChoices(const QModelIndex& index);

    Model* m_model;
    QString m_placeholder = "Reading…";
};

} // namespace riffle
