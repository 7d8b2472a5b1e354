#pragma once

#include "widgets/browse/browse_state.h"

#include <QAbstractTableModel>

namespace riffle {

/// A list of items with all their original columns. Cells are made as they are asked for.
class ItemTableModel final : public QAbstractTableModel {
    Q_OBJECT
public:
    /// The data's own columns follow these.
    enum Field { Row, Representative, Closeness, Note, FieldCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setList(const ItemList& list);
    void setNotes(const Notes& notes);
    const ItemList& list() const { return m_list; }
    ItemId itemAt(int row) const { return (*m_list.items)[row]; }
    std::optional<int> rowOf(ItemId item) const;
    bool isNumeric(int column) const;
    /// One of the data's own. The label comes first; then the file's order.
    const Column& dataColumn(int column) const;
    QString text(int row, int column) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    const Dataset& dataset() const { return *m_list.digest->plan->data; }
    ItemList m_list;
    Notes m_notes;
};

} // namespace riffle
