#include "widgets/panel/column_table.h"

#include "core/data/table/cell_values.h"
#include "widgets/style/painting.h"

#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>

#include <cmath>

namespace riffle {
namespace {

constexpr int kPreviewRows = 100;
constexpr int kNarrowestColumn = 96;
constexpr int kWidestColumn = 260;
/// Measuring thousands of columns would hold up the window.
constexpr int kFittedColumns = 40;

struct RoleOption {
    Role role;
    const char* text;
    bool needsNumbers;
};

constexpr std::array kRoleOptions{
    RoleOption{Role::Ignored, "not used", false},
    RoleOption{Role::Feature, "feature", true},
    RoleOption{Role::Tags, "tags", false},
    RoleOption{Role::Text, "words", false},
    RoleOption{Role::Time, "time", true},
    RoleOption{Role::Lat, "latitude", true},
    RoleOption{Role::Lon, "longitude", true},
    RoleOption{Role::Label, "label", false},
    RoleOption{Role::Weight, "weight", true},
    RoleOption{Role::Key, "key", false},
    RoleOption{Role::Value, "value", true},
    RoleOption{Role::Class, "class", false},
    RoleOption{Role::Edge, "end of an edge", false},
};

QString typeText(ColumnType type) {
    return type == ColumnType::Time ? "date" : qs(nameOf(type));
}

/// A cell as it was understood, which is what a preview is for.
QString previewText(const Column& column, std::size_t row) {
    if (!column.isNumeric() || std::isnan(column.numbers[row]))
        return qs(column.shownText(row)).left(200).simplified();
    const double number = column.numbers[row];
    return column.type == ColumnType::Time ? qs(formatDate(number, std::fmod(number, 86'400) != 0))
                                           : QString::number(number, 'g', 12);
}

} // namespace

class ColumnTable::Model final : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(std::shared_ptr<const Table> shownTable, const Roles& shownRoles,
               const std::string& forgettingName, std::vector<std::size_t> comparedColumns) {
        beginResetModel();
        table = std::move(shownTable);
        roles = shownRoles;
        compared = std::move(comparedColumns);
        forgetting = table && !forgettingName.empty() ? table->find(forgettingName) : std::nullopt;
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return table && !parent.isValid()
                   ? 2 + static_cast<int>(std::min<std::size_t>(table->rows, kPreviewRows))
                   : 0;
    }
    int columnCount(const QModelIndex& parent) const override {
        return table && !parent.isValid() ? static_cast<int>(table->columns.size()) : 0;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal && section < columnCount({})) {
            const QString name = qs(table->columns[section].name);
            if (role == Qt::ToolTipRole) return plainTip(name);
            if (role == Qt::DisplayRole)
                return QFontMetrics(fontFor(TextStyle::Caption))
                    .elidedText(name.left(200).simplified(), Qt::ElideRight, kWidestColumn - 24);
        }
        if (role != Qt::DisplayRole) return {};
        return section == kTypeRow ? "Type" : section == kRoleRow ? "Role" : QString::number(section - 1);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const Column& column = table->columns[index.column()];
        const Role used = roles.of(index.column());
        const bool forgets = used == Role::Ignored && forgetting == static_cast<std::size_t>(index.column());
        const bool onlyCompared = used == Role::Ignored &&
                                  std::ranges::count(compared, static_cast<std::size_t>(index.column())) > 0;
        const bool isChoice = index.row() <= kRoleRow;
        const bool unreadable =
            !isChoice && column.isNumeric() && std::isnan(column.numbers[index.row() - 2]);
        if (role == Qt::ForegroundRole)
            return used == Role::Ignored && !forgets && !onlyCompared ? theme().muted
                   : isChoice                                         ? theme().accent()
                                                                      : theme().text;
        if (role == Qt::BackgroundRole)
            return isChoice     ? withAlpha(theme().accent(), 0.09)
                   : unreadable ? withAlpha(theme().warning, 0.2)
                                : QVariant();
        if (role == Qt::ToolTipRole && !isChoice && !column.isNumeric())
            return plainTip(qs(column.shownText(index.row() - 2)));
        if (role != Qt::DisplayRole) return {};
        if (index.row() == kTypeRow) return typeText(column.type) + " ▾";
        if (!isChoice) return previewText(column, index.row() - 2);
        if (forgets) return QString("sets its life ▾");
        if (onlyCompared) return QString("compared ▾");
        return std::ranges::find_if(kRoleOptions,
                                    [&](const RoleOption& option) { return option.role == used; })
                   ->text +
               QString(" ▾");
    }

    std::shared_ptr<const Table> table;
    Roles roles;
    std::optional<std::size_t> forgetting;
    std::vector<std::size_t> compared;
};

ColumnTable::ColumnTable() : m_model(new Model(this)) {
    setModel(m_model);
    setAccessibleName("Preview, with each column's type and role");
    setFont(fontFor(TextStyle::Caption));
    setWordWrap(false);
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setDefaultSectionSize(132);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setStretchLastSection(true);
    verticalHeader()->setDefaultSectionSize(23);
    connect(this, &QTableView::clicked, this, &ColumnTable::offerChoices);
    auto* open = new QAction(this);
    open->setShortcuts({Qt::Key_Space, Qt::Key_F2});
    open->setShortcutContext(Qt::WidgetShortcut);
    connect(open, &QAction::triggered, this, [this] { offerChoices(currentIndex()); });
    addAction(open);
}

void ColumnTable::setTable(std::shared_ptr<const Table> table, const Roles& roles,
                           const std::string& forgettingColumn, std::vector<std::size_t> compared) {
    const bool sameTable = table == m_model->table;
    const QPoint current(currentIndex().column(), currentIndex().row());
    const int scrolled = horizontalScrollBar()->value();
    // An open menu is about a column of the table that goes.
    if (!sameTable)
        for (QMenu* menu : findChildren<QMenu*>()) menu->close();
    m_placeholder = "No preview: the file cannot be read as it is set above.";
    m_model->reset(std::move(table), roles, forgettingColumn, std::move(compared));
    fitColumns();
    setCurrentIndex(m_model->index(current.y(), current.x()));
    updateGeometries();
    horizontalScrollBar()->setValue(scrolled);
    viewport()->update();
}

void ColumnTable::fitColumns() {
    for (int column = 0; column < std::min(m_model->columnCount({}), kFittedColumns); ++column) {
        const int wanted = std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column));
        setColumnWidth(column, std::clamp(wanted + 8, kNarrowestColumn, kWidestColumn));
    }
}

void ColumnTable::paintEvent(QPaintEvent* event) {
    if (m_model->table) return QTableView::paintEvent(event);
    QPainter painter(viewport());
    painter.setPen(theme().muted);
    painter.drawText(viewport()->rect(), Qt::AlignCenter, m_placeholder);
}

void ColumnTable::offerChoices(const QModelIndex& index) {
    if (!index.isValid() || index.row() > kRoleRow) return;
    const std::size_t column = index.column();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (index.row() == kTypeRow) {
        for (const ColumnType type :
             {ColumnType::Number, ColumnType::Time, ColumnType::Text, ColumnType::Tags})
            menu->addAction(typeText(type), this, [=, this] { Q_EMIT typePicked(column, type); });
    } else {
        for (const RoleOption& option : kRoleOptions)
            menu->addAction(option.text, this,
                            [this, column, role = option.role] { Q_EMIT rolePicked(column, role); })
                ->setEnabled(m_model->table->columns[column].isNumeric() || !option.needsNumbers);
    }
    menu->popup(viewport()->mapToGlobal(visualRect(index).bottomLeft()));
}

} // namespace riffle
