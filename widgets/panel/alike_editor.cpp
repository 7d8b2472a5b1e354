#include "widgets/panel/alike_editor.h"

#include "core/data/features/feature_space.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QListWidget>

#include <set>

namespace riffle {

AlikeEditor::AlikeEditor()
    : m_columns(new QListWidget),
      m_language(narrowCombo("language", "Language",
                             "Whose word endings and stop words are dropped from the text.")),
      m_weight(narrowCombo("column-weight", "Column weight",
                           "How much the column that you have clicked counts against the others.")) {
    describeControl(m_columns, "alike-columns", "Columns",
                    "Rows are grouped by the columns that are ticked.");
    m_columns->setFocusPolicy(Qt::StrongFocus);

    m_columns->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_columns->setFixedHeight(230);
    m_columns->setSpacing(2);
    for (const Language language : Language::all())
        m_language->addItem(language.name() == "none" ? "Words as they are"
                                                      : "Text in " + qs(language.name()).left(1).toUpper() +
                                                            qs(language.name()).mid(1));
    auto* guess = new TextButton("Guess again", "Let Riffle choose the columns and the language.");
    auto* heading = new QHBoxLayout;
    heading->addWidget(mutedLabel("Compare rows in"), 1);
    heading->addWidget(guess);
    auto* layout = columnLayout(this, {}, -1);
    layout->addLayout(heading);
    layout->addWidget(m_columns);
    layout->addWidget(m_weight);
    layout->addWidget(m_language);
    connect(m_columns, &QListWidget::currentRowChanged, this, &AlikeEditor::showWeight);
    connect(m_weight, &QComboBox::activated, this, [this](int index) {
        const std::string& name =
            m_plan->data->table().columns[m_entries.at(m_columns->currentRow()).front()].name;
        Q_EMIT edited([name, weight = m_weight->itemData(index).toDouble()](Experiment& to) {
            to.columnWeights[name] = weight;
            if (weight == 1) to.columnWeights.erase(name);
        });
    });

    connect(m_columns, &QListWidget::itemChanged, this, &AlikeEditor::reportColumns);
    connect(m_language, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([index](Experiment& to) { to.language = Language::all()[index]; });
    });
    connect(guess, &TextButton::clicked, this, [this] {
        Q_EMIT edited([](Experiment& to) {
            to.alike.reset();
            to.language.reset();
            to.columnWeights.clear();
        });
    });
}

void AlikeEditor::setPlan(const PlanPtr& plan) {
    if (!m_plan || !m_plan->data->isOneStreamWith(*plan->data)) m_entries.clear();
    m_plan = plan;
    if (const auto& vectors = plan->stream.vectors())
        m_language->setVisible(!vectors->space().settings().columns.texts.empty());
    if (isVisible()) showChoice();
}

QString AlikeEditor::summary() const {
    const auto& vectors = m_plan->stream.vectors();
    return vectors ? qs(describe(m_plan->data->table(), vectors->space().settings().columns) +
                        (m_plan->experiment.columnWeights.empty() ? "" : ", weighed"))
                   : QString();
}

void AlikeEditor::showEvent(QShowEvent* /*event*/) {
    if (m_plan) showChoice();
}

void AlikeEditor::listColumns() {
    const Table& table = m_plan->data->table();
    std::vector<bool> isInVector(table.columns.size());
    for (const AlikeColumns::Vector& vector : describingColumns(table, m_plan->data->roles()).vectors) {
        m_entries.push_back(vector.columns);
        for (const std::size_t column : vector.columns) isInVector[column] = true;
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        if (!isInVector[column]) m_entries.push_back({column});
    std::sort(m_entries.begin(), m_entries.end());
    m_columns->clear();
    for (const std::vector<std::size_t>& entry : m_entries)
        m_columns->addItem(qs(table.columns[entry.front()].name +
                              (entry.size() > 1 ? " to " + table.columns[entry.back()].name : "")));
}

void AlikeEditor::showChoice() {
    if (!m_plan->stream.vectors()) return;
    const QSignalBlocker quiet(m_columns);
    if (m_entries.empty()) listColumns();
    const FeatureSpace& space = m_plan->stream.vectors()->space();
    const std::vector<std::size_t> compared = space.settings().columns.all();
    for (std::size_t entry = 0; entry < m_entries.size(); ++entry) {
        const bool isUsed = std::ranges::any_of(m_entries[entry], [&](std::size_t column) {
            return std::ranges::binary_search(compared, column);
        });
        m_columns->item(static_cast<int>(entry))->setCheckState(isUsed ? Qt::Checked : Qt::Unchecked);
    }
    showWeight();
    const std::vector<Language> languages = Language::all();
    if (space.language())
        m_language->setCurrentIndex(
            static_cast<int>(std::ranges::find(languages, *space.language()) - languages.begin()));
}

void AlikeEditor::showWeight() {
    const QListWidgetItem* item = m_columns->currentItem();
    m_weight->clear();
    m_weight->setEnabled(item && item->checkState() == Qt::Checked &&
                         m_columns->currentRow() < std::ssize(m_entries));
    if (!m_weight->isEnabled()) return m_weight->addItem("Click a ticked column to weigh it");
    const auto& weights = m_plan->experiment.columnWeights;
    const auto given =
        weights.find(m_plan->data->table().columns[m_entries[m_columns->currentRow()].front()].name);
    const double now = given == weights.end() ? 1 : given->second;
    for (const double weight : std::set{0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, now})
        m_weight->addItem(QString("%1 counts × %2").arg(item->text().left(30), QString::number(weight)),
                          weight);
    m_weight->setCurrentIndex(m_weight->findData(now));
}

void AlikeEditor::reportColumns() {
    std::vector<std::string> names;
    for (std::size_t entry = 0; entry < m_entries.size(); ++entry)
        if (m_columns->item(static_cast<int>(entry))->checkState() == Qt::Checked)
            for (const std::size_t column : m_entries[entry])
                names.push_back(m_plan->data->table().columns[column].name);
    // With none ticked, the user is on the way to another.
    if (!names.empty()) Q_EMIT edited([names](Experiment& to) { to.alike = names; });
}

} // namespace riffle
