#include "columns_dialog.h"

#include "style/controls.h"
#include "style/painting.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace riffle {
namespace {

struct RoleOption {
    Role role;
    const char* text;
    bool needsNumbers;
};

constexpr std::array kRoleOptions{
    RoleOption{Role::Ignored, "—", false},    RoleOption{Role::Feature, "Feature", true},
    RoleOption{Role::Tags, "Tags", false},    RoleOption{Role::Text, "Text", false},
    RoleOption{Role::Time, "Time", true},     RoleOption{Role::Lat, "Latitude", true},
    RoleOption{Role::Lon, "Longitude", true}, RoleOption{Role::Weight, "Weight", true},
};

} // namespace

ColumnsDialog::ColumnsDialog(std::shared_ptr<const Dataset> data, QWidget* parent)
    : QDialog(parent), m_data(std::move(data)), m_table(new QTableWidget(0, 4)),
      m_label(narrowCombo("label-column", "Label", "The column that names an item in lists and tooltips.")),
      m_scale(narrowCombo("scale", "Scale features",
                          "Scale features that are in different units, or the widest drowns the rest.")) {
    setWindowTitle("Columns");
    resize(640, 480);
    fillTable();
    m_label->addItem("—");
    for (const Column& column : m_data->table().columns) m_label->addItem(qs(column.name));
    m_label->setCurrentIndex(m_data->roles().label ? static_cast<int>(*m_data->roles().label) + 1 : 0);
    m_scale->addItems({"As they are", "To mean 0 and deviation 1", "To the range 0 to 1"}); // as Scale
    m_scale->setCurrentIndex(static_cast<int>(m_data->roles().scale));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QLabel* problem = mutedLabel({});
    connect(buttons, &QDialogButtonBox::accepted, this, [this, problem] {
        const RoleChoices roles = choices();
        if (roles.lat->empty() != roles.lon->empty())
            return problem->setText("A place needs both a latitude and a longitude.");
        if (roles.lat->empty() && roles.features->empty() && roles.tags->empty() && roles.text->empty())
            return problem->setText("Choose features, a place, tags or text to summarise.");
        accept();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this] { Q_EMIT chosen(choices()); });
    auto* layout = new QFormLayout(this);
    layout->addRow(m_table);
    layout->addRow("Label", m_label);
    layout->addRow("Scale features", m_scale);
    layout->addRow(problem);
    layout->addRow(buttons);
}

void ColumnsDialog::fillTable() {
    const auto& columns = m_data->table().columns;
    m_table->setRowCount(static_cast<int>(columns.size()));
    m_table->setHorizontalHeaderLabels({"Column", "Holds", "First value", "Role"});
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_table->verticalHeader()->hide();
    m_table->setEditTriggers(QTableWidget::NoEditTriggers);
    m_table->setSelectionMode(QTableWidget::NoSelection);
    m_table->setTabKeyNavigation(false);
    m_table->setWordWrap(false);
    for (int row = 0; row < m_table->rowCount(); ++row) {
        const Column& column = columns[row];
        m_table->setItem(row, 0, new QTableWidgetItem(qs(column.name)));
        m_table->setItem(row, 1, new QTableWidgetItem(qs(nameOf(column.type))));
        m_table->setItem(row, 2, new QTableWidgetItem(qs(column.text(m_data->row(0))).left(100)));
        QComboBox* combo = m_roles.emplace_back(narrowCombo(
            "role-" + qs(column.name), "Role of " + qs(column.name), "What this column is used for."));
        for (const RoleOption& option : kRoleOptions) {
            combo->addItem(option.text);
            setEntryEnabled(combo, combo->count() - 1, column.isNumeric() || !option.needsNumbers,
                            "Needs numbers or dates.");
            if (option.role == m_data->roles().of(row)) combo->setCurrentIndex(combo->count() - 1);
        }
        connect(combo, &QComboBox::activated, this, [this, row] { keepRoleUnique(row); });
        m_table->setCellWidget(row, 3, combo);
    }
}

void ColumnsDialog::keepRoleUnique(int row) {
    const auto roleOf = [](const QComboBox* combo) { return kRoleOptions[combo->currentIndex()].role; };
    const auto isPlace = [](Role role) { return role == Role::Lat || role == Role::Lon; };
    const Role role = roleOf(m_roles[row]);
    for (QComboBox* other : m_roles) {
        const bool taken = roleOf(other) == role && role != Role::Feature && role != Role::Tags;
        const bool excluded = (isPlace(role) && roleOf(other) == Role::Feature) ||
                              (role == Role::Feature && isPlace(roleOf(other)));
        if (other != m_roles[row] && (taken || excluded)) other->setCurrentIndex(0);
    }
}

RoleChoices ColumnsDialog::choices() const {
    const auto& columns = m_data->table().columns;
    const std::vector<std::string> none;
    RoleChoices choices{none, none, "", "", "", "", "", "", static_cast<Scale>(m_scale->currentIndex())};
    if (m_label->currentIndex() > 0) choices.label = columns[m_label->currentIndex() - 1].name;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string& name = columns[i].name;
        switch (kRoleOptions[m_roles[i]->currentIndex()].role) {
        case Role::Feature: choices.features->push_back(name); break;
        case Role::Tags: choices.tags->push_back(name); break;
        case Role::Text: choices.text = name; break;
        case Role::Time: choices.time = name; break;
        case Role::Lat: choices.lat = name; break;
        case Role::Lon: choices.lon = name; break;
        case Role::Weight: choices.weight = name; break;
        case Role::Label:
        case Role::Ignored: break;
        }
    }
    return choices;
}

} // namespace riffle
