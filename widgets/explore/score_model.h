#pragma once

#include "core/browse/view_state.h"

#include <QAbstractTableModel>

namespace riffle {

/// A row for each entrant, then one for the baseline.
class ScoreModel final : public QAbstractTableModel {
public:
    enum Field {
        Name,
        Utility,
        Expected,
        Promised,
        Share,
        MeanShare,
        Size,
        Calls,
        Entries,
        Stored,
        Time,
        Guarantee,
        FieldCount
    };
    /// What a cell is sorted by.
    static constexpr int kSortRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    void setViewState(const ViewState& shown);

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : FieldCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    /// None for the baseline's row.
    std::optional<std::size_t> entrantAt(int row) const { return m_rows[row].entrant; }

    /// Whether any row has something to say there.
    bool isFilled(Field field) const;

private:
    struct Cell {
        QString text;
        QVariant key;
    };
    struct Row {
        std::optional<std::size_t> entrant;
        std::array<Cell, FieldCount> cells;
    };

    static Row rowFor(const ViewState& shown, std::optional<std::size_t> entrant);

    std::vector<Row> m_rows;
    std::size_t m_inspected = 0;
};

} // namespace riffle
