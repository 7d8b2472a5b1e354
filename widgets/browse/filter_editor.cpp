#include "widgets/browse/filter_editor.h"

#include "core/base/phrases.h"
#include "core/data/table/tokens.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace riffle {

FilterEditor::FilterEditor()
    : m_column(narrowCombo("filter-column", "Column", "The column to filter by.")), m_range(new QWidget),
      m_from(new QLineEdit), m_to(new QLineEdit), m_values(new QListWidget), m_words(new QLineEdit),
      m_leaveOut(smallCheckBox("filter-out", "Leave these rows out", "Summarise all other rows.")) {
    describeControl(m_from, "filter-from-field", "From", "The least value to keep; empty for no limit.");
    describeControl(m_to, "filter-to-field", "To", "The greatest value to keep; empty for no limit.");
    describeControl(m_words, "filter-words-field", "Words", "A row must hold all of these.");
    describeControl(m_values, "filter-values", "Values", "Tick the values to keep.");
    m_words->setPlaceholderText("Words that the rows hold");
    m_values->setFixedHeight(240);
    m_values->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* add = new QPushButton("Filter");
    describeControl(add, "filter-add", "Filter", "Summarise only the rows that pass.");
    rowLayout(m_range, {}, 6, {mutedLabel("from"), m_from, mutedLabel("to"), m_to});
    columnLayout(this, {}, 6,
                 {mutedLabel("Only the rows whose"), m_column, m_range, m_values, m_words, m_leaveOut, add});

    connect(m_column, &QComboBox::activated, this, &FilterEditor::showColumn);
    // A click anywhere on a value ticks it, as one on its box does.
    connect(m_values, &QListWidget::itemPressed, this, [this](QListWidgetItem* item) {
        if (m_values->viewport()->mapFromGlobal(QCursor::pos()).x() > 24)
            item->setCheckState(item->checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked);
    });
    connect(add, &QPushButton::clicked, this, [this] {
        if (const auto made = condition()) Q_EMIT added(*made);
    });
    m_values->setFocusPolicy(Qt::StrongFocus);
    for (QLineEdit* field : {m_from, m_to, m_words}) {
        field->setFocusPolicy(Qt::StrongFocus);
        connect(field, &QLineEdit::returnPressed, add, &QPushButton::click);
    }
}

void FilterEditor::setData(const DatasetPtr& data) {
    m_data = data;
    if (isVisible()) listColumns();
}

void FilterEditor::showEvent(QShowEvent* /*event*/) {
    if (m_data) listColumns();
}

const Column* FilterEditor::column() const {
    return m_column->currentIndex() > 0 ? &m_data->table().columns[m_column->currentIndex() - 1] : nullptr;
}

void FilterEditor::listColumns() {
    const QString before = m_column->currentText();
    m_column->clear();
    m_column->addItem("any column has words");
    for (const Column& each : m_data->table().columns) m_column->addItem(qs(each.name).left(80));
    m_column->setCurrentIndex(std::max(0, m_column->findText(before)));
    showColumn();
}

/// False for a column of too many different texts to choose among.
bool FilterEditor::listValues(const Column& of) {
    constexpr std::size_t mostValues = 300;
    std::unordered_map<std::string_view, std::size_t> counts;
    for (std::size_t row = 0; row < of.cells.size(); ++row) {
        for (const std::string_view value : valuesIn(of, row)) ++counts[value];
        if (of.type == ColumnType::Text && counts.size() > mostValues) return false;
    }
    std::vector<std::pair<std::string_view, std::size_t>> commonest(std::min(counts.size(), mostValues));
    std::partial_sort_copy(counts.begin(), counts.end(), commonest.begin(), commonest.end(),
                           [](const auto& a, const auto& b) {
                               return a.second != b.second ? a.second > b.second : a.first < b.first;
                           });
    for (const auto& [value, count] : commonest) {
        auto* item =
            new QListWidgetItem(qs(value).left(80).simplified() + qs("  (" + grouped(count) + ')'), m_values);
        item->setData(Qt::UserRole, qs(value));
        item->setCheckState(Qt::Unchecked);
    }
    return !commonest.empty();
}

void FilterEditor::showColumn() {
    const Column* of = column();
    m_values->clear();
    for (QLineEdit* field : {m_from, m_to, m_words}) field->clear();
    m_leaveOut->setChecked(false);
    const bool ranges = of && of->isNumeric();
    m_range->setVisible(ranges);
    m_values->setVisible(of && !ranges && listValues(*of));
    m_words->setVisible(!ranges);
    m_words->setPlaceholderText(m_values->count() > 0 ? "Or words that it holds"
                                                      : "Words, all of which it holds");
    if (!ranges || std::isnan(of->min)) return;
    for (const auto& [field, end] : {std::pair(m_from, of->min), std::pair(m_to, of->max)})
        field->setPlaceholderText(of->type == ColumnType::Time ? qs(isoDate(end, false))
                                                               : QString::number(end, 'g', 10));
}

std::optional<Condition> FilterEditor::condition() const {
    using enum Condition::Relation;
    const bool out = m_leaveOut->isChecked();
    Condition made{column() ? column()->name : "", out ? IsNot : Is};
    const std::string from = m_from->text().trimmed().toStdString();
    const std::string to = m_to->text().trimmed().toStdString();
    if (!from.empty() && !to.empty()) return Condition{made.column, made.relation, {from + ".." + to}};
    if (!from.empty()) return Condition{made.column, out ? Less : AtLeast, {from}};
    if (!to.empty()) return Condition{made.column, out ? More : AtMost, {to}};
    for (int row = 0; row < m_values->count(); ++row)
        if (m_values->item(row)->checkState() == Qt::Checked)
            made.values.push_back(m_values->item(row)->data(Qt::UserRole).toString().toStdString());
    if (!made.values.empty()) return made;
    if (m_words->text().trimmed().isEmpty()) return std::nullopt;
    return Condition{made.column, out ? Lacks : Has, {m_words->text().simplified().toStdString()}};
}

} // namespace riffle
