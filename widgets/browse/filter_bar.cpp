#include "widgets/browse/filter_bar.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/experiment/steering.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QLabel>

#include <algorithm>

namespace riffle {
namespace {

/// Groups and lassos after it were fitted to the rows that it left, so they go with it.
void removeFilter(Experiment& experiment, std::size_t index) {
    std::vector<RowFilter> left;
    for (std::size_t i = 0; i < experiment.filters.size(); ++i)
        if (i < index || (i > index && std::holds_alternative<Condition>(experiment.filters[i])))
            left.push_back(experiment.filters[i]);
    experiment.filters = left;
}

} // namespace

FilterBar::FilterBar() : m_chips(rowLayout(this, {}, 0)) {
    hide();
}

void FilterBar::addChip(const QString& name, const QString& text, const QString& help,
                        const ExperimentEdit& onClick, const ExperimentEdit& onRemove) {
    auto* chip = new TextButton(text, help);
    chip->setObjectName(name);
    chip->setCheckable(true);
    chip->setChecked(true);
    chip->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    chip->setMinimumWidth(1);
    connect(chip, &TextButton::clicked, this, [this, chip, onClick] {
        chip->setChecked(true);
        if (onClick) Q_EMIT edited(onClick);
    });
    m_chips->addWidget(chip);
    if (!onRemove) return;
    auto* remove = new TextButton("×", "Take this back.");
    remove->setObjectName("remove-" + name);
    remove->setAccessibleName("Remove " + text);
    connect(remove, &TextButton::clicked, this, [this, onRemove] { Q_EMIT edited(onRemove); });
    m_chips->addWidget(remove);
}

void FilterBar::addRowsChip(const QString& name, const Plan& plan,
                            std::vector<std::size_t> Experiment::*rows) {
    const auto numbers =
        mapped<std::string>(plan.experiment.*rows, [](std::size_t row) { return std::to_string(row); });
    if (numbers.empty()) return;
    m_chips->addSpacing(14);
    const QString all = qs((numbers.size() == 1 ? "row " : "rows ") + listed(numbers));
    addChip(name, name + ": " + (numbers.size() > 3 ? qs(counted(numbers.size(), "row")) : all),
            name + ": " + all, {}, [rows](Experiment& to) { (to.*rows).clear(); });
}

void FilterBar::setPlan(const Plan& plan) {
    while (QLayoutItem* item = m_chips->takeAt(0)) {
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->deleteLater();
        }
        delete item;
    }
    const std::vector<RowFilter>& filters = plan.experiment.filters;
    const std::vector<std::size_t> counts = rowsAlongFilters(*plan.data);
    for (std::size_t depth = 0; !filters.empty() && depth <= filters.size(); ++depth) {
        const QString whole = depth == 0 ? "All" : qs(describe(filters[depth - 1])).simplified();
        const QString count = depth < counts.size() ? qs(": " + counted(counts[depth], "row")) : "";
        if (depth > 0) m_chips->addWidget(mutedLabel(" › "));
        addChip(
            QString("filter-%1").arg(depth), (whole.size() > 40 ? whole.left(39) + "…" : whole) + count,
            whole + count + (depth < filters.size() ? "\nClick to go back here." : ""),
            [depth](Experiment& to) { to.filters.resize(std::min(depth, to.filters.size())); },
            depth == 0 ? ExperimentEdit() : [depth](Experiment& to) { removeFilter(to, depth - 1); });
    }
    addRowsChip("kept", plan, &Experiment::keptRows);
    addRowsChip("rejected", plan, &Experiment::rejectedRows);
    setVisible(m_chips->count() > 0);
    m_chips->addStretch();
}

} // namespace riffle
