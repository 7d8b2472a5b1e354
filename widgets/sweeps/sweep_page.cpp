#include "widgets/sweeps/sweep_page.h"

#include "core/base/phrases.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"
#include "widgets/sweeps/sweep_curves.h"
#include "widgets/sweeps/sweep_heat_map.h"
#include "widgets/sweeps/sweep_legend.h"
#include "widgets/sweeps/trade_off_chart.h"

namespace riffle {
namespace {

QComboBox* cornerCombo(const QString& name, const QString& label, const QString& help) {
    QComboBox* combo = narrowCombo(name, label, help);
    combo->setSizeAdjustPolicy(QComboBox::AdjustToContents);

    combo->setMaximumWidth(260);
    return combo;
}

} // namespace

SweepPage::SweepPage(std::vector<SweepForm::Ready> ready)
    : m_form(new SweepForm(std::move(ready))),
      m_legend(new SweepLegend), m_charts{new SweepCurves(SweepCurves::Of::Quality),
                                          new SweepCurves(SweepCurves::Of::Cost), new SweepHeatMap,
                                          new TradeOffChart},
      m_quality(cornerCombo("sweep-quality", "Measure of quality", "What all the charts take as quality.")),
      m_cost(cornerCombo("sweep-cost", "Measure of cost", "What all the charts take as cost.")),
      m_slice(cornerCombo("sweep-slice", "Second setting's value",
                          "The value of the second setting at which the curves are drawn.")),
      m_entrant(cornerCombo("sweep-entrant", "Algorithm", "The algorithm that the heat map shows.")),
      m_selection(plainLabel({}, TextStyle::Caption)), m_refusals(mutedLabel({})),
      m_load(new TextButton("Load in Explore", "Replay the selected result, under its first seed.")),
      m_save(new TextButton("Save the table…", "Save every run's figures as CSV or JSON.")) {
    auto* side = new QWidget;
    auto* column = columnLayout(side, {12, 2, 12, 4}, -1, {m_form});
    column->addSpacing(4);
    column->addWidget(m_legend);
    column->addStretch();
    auto* formCard = new Card("Sweep", scrolling(side));
    formCard->setFixedWidth(290);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(7);
    layout->addWidget(formCard, 0, 0, 2, 1);
    layout->addWidget(makeCharts(), 0, 1);
    layout->addWidget(makeFooter(), 1, 1);
    layout->setRowStretch(0, 1);
    setFocusProxy(m_form);
    connectChoices();
    listChoices();
    refresh();
}

QWidget* SweepPage::makeCharts() {
    auto* charts = new QWidget;
    auto* grid = new QGridLayout(charts);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(7);
    const auto add = [&](int i, const QString& title, std::initializer_list<QComboBox*> corners) {
        auto* card = new Card(title, m_charts[i]);
        for (QComboBox* corner : corners) card->addCorner(corner);
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
        grid->addWidget(card, i / 2, i % 2);
        grid->setRowStretch(i / 2, 1);
        grid->setColumnStretch(i % 2, 1);
        return card;
    };
    add(0, "Quality", {m_slice, m_quality});
    m_costCard = add(1, "Cost", {m_cost});
    add(2, "Heat map of quality", {m_entrant});
    add(3, "Quality against cost", {});
    return charts;
}

QWidget* SweepPage::makeFooter() {
    auto* footer = new QWidget;
    auto* grid = new QGridLayout(footer);
    grid->setContentsMargins(6, 0, 0, 2);
    grid->setVerticalSpacing(2);
    m_selection->setObjectName("sweep-selection");
    m_refusals->setObjectName("sweep-refusals");
    m_selection->setWordWrap(true);
    m_refusals->setWordWrap(true);
    // Room for two lines, so that the charts stand still as the selection moves.
    m_selection->setMinimumHeight(2 * m_selection->fontMetrics().lineSpacing() + 2);
    grid->addWidget(m_selection, 0, 0);
    grid->addWidget(m_load, 0, 1);
    grid->addWidget(m_save, 0, 2);
    grid->addWidget(m_refusals, 1, 0, 1, 3);
    grid->setColumnStretch(0, 1);
    return footer;
}

void SweepPage::connectChoices() {
    for (SweepChart* chart : m_charts) {
        connect(chart, &SweepChart::picked, this, &SweepPage::select);
        connect(chart, &SweepChart::activated, this, &SweepPage::loadWanted);
    }
    for (QComboBox* combo : {m_quality, m_cost})
        connect(combo, &QComboBox::activated, this, [this, combo] {
            (combo == m_cost ? m_shown.cost : m_shown.quality) =
                static_cast<Measure>(combo->currentData().toInt());
            refresh();
        });
    connect(m_slice, &QComboBox::activated, this, [this](std::size_t row) {
        const std::size_t columns = m_shown.results->sweep().columns();
        select({row * columns + m_shown.current.cell % columns, m_shown.current.entrant});
    });
    connect(m_entrant, &QComboBox::activated, this, [this](std::size_t entrant) {
        select({m_shown.current.cell, entrant});
    });
    connect(m_load, &QAbstractButton::clicked, this, [this] { Q_EMIT loadWanted(m_shown.current); });
    connect(m_save, &QAbstractButton::clicked, this, &SweepPage::saveWanted);
}

void SweepPage::setResults(std::shared_ptr<const SweepResults> results, std::optional<Measure> cost) {
    m_shown = {std::move(results)};
    m_wantedCost = cost;
    m_measures.clear();
    listChoices();
    refresh();
}

void SweepPage::listChoices() {
    for (QComboBox* combo : {m_quality, m_cost, m_slice, m_entrant}) combo->clear();
    if (!m_measures.empty()) {
        const SweepResults& results = *m_shown.results;
        m_shown.quality = results.usualQuality();
        m_shown.cost = m_wantedCost && results.has(*m_wantedCost) ? *m_wantedCost : results.usualCost();
        for (const Measure measure : m_measures) {
            QComboBox* combo = isCost(measure) ? m_cost : m_quality;
            combo->addItem(qs(wordsOf(measure).title), static_cast<int>(measure));
            combo->setItemData(combo->count() - 1, plainTip(qs(wordsOf(measure).help)), Qt::ToolTipRole);
            if (measure == m_shown.quality || measure == m_shown.cost)
                combo->setCurrentIndex(combo->count() - 1);
        }
        if (const auto& axes = results.sweep().axes; axes.size() > 1) {
            for (const std::string& value : axes[1].values)
                m_slice->addItem(qs("at " + axes[1].name + " = " + value));
            for (std::size_t entrant = 0; entrant < results.entrants(); ++entrant)
                m_entrant->addItem(qs(results.titleOf(entrant)));
        }
    }
    for (QComboBox* combo : {m_quality, m_cost, m_slice, m_entrant}) combo->setVisible(combo->count() > 0);
}

void SweepPage::select(SweepPick pick) {
    m_shown.current = pick;
    refresh();
}

void SweepPage::refresh() {
    const SweepResults* results = m_shown.results.get();
    std::vector<Measure> measures;
    std::ranges::copy_if(kMeasures, std::back_inserter(measures),
                         [&](Measure measure) { return results && results->has(measure); });
    if (std::exchange(m_measures, measures) != measures) listChoices();

    for (SweepChart* chart : m_charts) chart->setViewState(m_shown);
    m_legend->setViewState(m_shown);
    m_load->setEnabled(results && results->example(m_shown.current.cell));
    m_save->setEnabled(results && results->ended() > 0);
    const SweepRun* refused = results ? results->firstRefused() : nullptr;
    m_refusals->setVisible(refused != nullptr);
    if (!results)
        return m_selection->setText(
            "Choose what to vary, or a ready sweep, and run it. Then click any result to watch that run.");

    m_selection->setText(m_shown.describe(m_shown.current).join("  ·  "));
    m_slice->setCurrentIndex(static_cast<int>(m_shown.current.cell / results->sweep().columns()));
    m_entrant->setCurrentIndex(static_cast<int>(m_shown.current.entrant));
    m_costCard->setTitle(("Cost " + m_slice->currentText()).trimmed());
    if (refused)
        m_refusals->setText(qs(counted(results->refused(), "run") + " refused. At " +
                               results->sweep().settingsOf(refused->index % results->sweep().cells()) + ": " +
                               refused->refusal));
}

void SweepPage::showEvent(QShowEvent* /*event*/) {
    Q_EMIT appeared();
}

} // namespace riffle
