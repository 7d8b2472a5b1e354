#include "widgets/panel/algorithm_list.h"

#include "core/replay/baseline.h"
#include "widgets/panel/algorithm_picker.h"
#include "widgets/panel/algorithm_row.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QPushButton>

namespace riffle {

AlgorithmList::AlgorithmList()
    : m_rowLayout(new QVBoxLayout), m_baseline(new QCheckBox), m_picker(new AlgorithmPicker(this)) {
    describeControl(m_baseline, "baseline", "Baseline",
                    "Score an offline algorithm that sees all live items at once, as the yardstick.");
    connect(m_baseline, &QCheckBox::clicked, this, &AlgorithmList::baselineToggled);

    auto* add = new QPushButton("+ Add an algorithm");
    describeControl(add, "add-algorithm", "Add an algorithm", "Run another algorithm on the same stream.");
    connect(m_picker, &AlgorithmPicker::picked, this, &AlgorithmList::added);
    connect(m_picker, &AlgorithmPicker::scriptWanted, this, &AlgorithmList::scriptWanted);
    connect(m_picker, &AlgorithmPicker::newScriptWanted, this, &AlgorithmList::newScriptWanted);
    connect(add, &QPushButton::clicked, this, [this, add] { m_picker->popUpAt(*add); });

    auto* footer = columnLayout(nullptr, {6, 3, 6, 0}, 6, {m_baseline, add});
    auto* layout = columnLayout(this, {}, 0);
    layout->addLayout(m_rowLayout);
    layout->addLayout(footer);
}

void AlgorithmList::setPlan(const Plan& plan, std::size_t inspected) {
    // Rows that still fit are kept, or a slider would vanish in the middle of a drag.
    std::size_t kept = 0;
    while (kept < std::min(m_rows.size(), plan.entrants.size()) &&
           &m_rows[kept]->entry() == plan.entrants[kept].entry)
        ++kept;
    for (; m_rows.size() > kept; m_rows.pop_back()) {
        m_rows.back()->disconnect(this); // a field that loses the focus reports what was typed in it
        m_rows.back()->hide();
        m_rows.back()->deleteLater();
    }
    while (m_rows.size() < plan.entrants.size()) addRow(*plan.entrants[m_rows.size()].entry);

    for (std::size_t i = 0; i < m_rows.size(); ++i) m_rows[i]->setEntrant(plan, i == inspected);
    m_picker->setPlan(plan);
    m_baseline->setText("Baseline: " + qs(plan.questionOf(inspected)->baselineEntry(plan.problem).title));
    m_baseline->setChecked(plan.experiment.baseline);
}

void AlgorithmList::addRow(const CatalogEntry& entry) {
    const std::size_t index = m_rows.size();
    auto* row = m_rows.emplace_back(new AlgorithmRow(entry, index));
    m_rowLayout->addWidget(row);
    connect(row, &AlgorithmRow::picked, this, [this, index] { Q_EMIT picked(index); });
    connect(row, &AlgorithmRow::removed, this, [this, index] { Q_EMIT removed(index); });
    connect(row, &AlgorithmRow::fileWanted, this, &AlgorithmList::fileWanted);
    connect(row, &AlgorithmRow::refused, this, &AlgorithmList::refused);
    connect(row, &AlgorithmRow::parameterEdited, this,
            [this, index](const std::string& name, const ParameterValue& value) {
                Q_EMIT parameterEdited(index, name, value);
            });
}

} // namespace riffle
