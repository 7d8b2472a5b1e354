#include "widgets/browse/item_table_model.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

namespace riffle {

void ItemTableModel::setList(const ItemList& list) {
    beginResetModel();
    m_list = list;
    endResetModel();
}

void ItemTableModel::setNotes(const Notes& notes) {
    m_notes = notes;
    if (rowCount() > 0) Q_EMIT dataChanged(index(0, Note), index(rowCount() - 1, Note));
}

std::optional<int> ItemTableModel::rowOf(ItemId item) const {
    if (!m_list.items) return std::nullopt;
    const auto found = std::find(m_list.items->begin(), m_list.items->end(), item);
    return found == m_list.items->end() ? std::nullopt : std::optional<int>(found - m_list.items->begin());
}

int ItemTableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !m_list.items ? 0 : static_cast<int>(m_list.items->size());
}

int ItemTableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || !m_list.items
               ? 0
               : FieldCount + static_cast<int>(dataset().table().columns.size());
}

const Column& ItemTableModel::dataColumn(int column) const {
    const std::size_t place = column - FieldCount;
    const std::size_t label = dataset().roles().label.value_or(0);
    return dataset().table().columns[place == 0 ? label : place <= label ? place - 1 : place];
}

bool ItemTableModel::isNumeric(int column) const {
    return column < FieldCount ? column != Note : dataColumn(column).type == ColumnType::Number;
}

QString ItemTableModel::text(int row, int column) const {
    const ItemId item = itemAt(row);
    if (column >= FieldCount) return qs(dataColumn(column).shownText(dataset().row(item)));
    if (column == Row) return qs(grouped(dataset().rowNumber(item)));
    if (column == Note) {
        const auto note = m_notes.find(dataset().rowNumber(item));
        return note == m_notes.end() ? QString() : qs(note->second);
    }
    const Assignment::Member* member = m_list.digest->assignment.find(item);
    if (!member) return {};
    if (member->representative == Assignment::kNobody) return column == Representative ? "none" : "–";
    if (column == Representative) return QString::number(member->representative + 1);
    const Resemblance resemblance(*m_list.digest->plan);
    return qs(resemblance.isDistance() ? rounded(member->remoteness)
                                       : percent(resemblance.similarity(member->remoteness)));
}

QVariant ItemTableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    switch (role) {
    case Qt::DisplayRole: return text(index.row(), index.column()).left(300).simplified();
    case Qt::ToolTipRole: {
        const QString whole = text(index.row(), index.column());
        return whole.isEmpty() ? QVariant() : plainTip(whole);
    }
    case Qt::TextAlignmentRole: return headerData(index.column(), Qt::Horizontal, role);
    default: return {};
    }
}

QVariant ItemTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) return {};
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>((isNumeric(section) ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    if (role != Qt::DisplayRole) return {};
    switch (section) {
    case Row: return "row";
    case Representative: return "card";
    case Closeness:
        return !Resemblance(*m_list.digest->plan).isDistance() ? "similarity"
               : dataset().metric() == Metric::GreatCircle && !m_list.digest->plan->comparesRows()
                   ? "km away"
                   : "from card";
    case Note: return "note";
    default: break;
    }
    const auto& sort = m_list.query.sort;
    const std::string& name = dataColumn(section).name;
    return qs(name + (!sort || sort->column != name ? "" : sort->descending ? " ↓" : " ↑"));
}

} // namespace riffle
