#pragma once

#include "widgets/sweeps/sweep_form.h"
#include "widgets/sweeps/sweep_view_state.h"

class QAbstractButton;

namespace riffle {

class Card;
class SweepChart;
class SweepLegend;

/// The form beside four charts of one sweep.
class SweepPage final : public QWidget {
    Q_OBJECT
public:
    explicit SweepPage(std::vector<SweepForm::Ready> ready);

    SweepForm& form() { return *m_form; }
    const SweepViewState& shown() const { return m_shown; }
    /// A new sweep, to be shown by that cost if one is given.
    void setResults(std::shared_ptr<const SweepResults> results, std::optional<Measure> cost);
    /// Runs have been added to the results.
    void refresh();

Q_SIGNALS:
    void loadWanted(riffle::SweepPick pick);
    void saveWanted();
    void appeared();

private:
    QWidget* makeCharts();
    QWidget* makeFooter();
    void connectChoices();
    void listChoices();
    void select(SweepPick pick);
    void showEvent(QShowEvent* event) override;

    SweepViewState m_shown;
    std::optional<Measure> m_wantedCost;
    /// The measures that the results had when the choices were listed.
    std::vector<Measure> m_measures;
    SweepForm* m_form;
    SweepLegend* m_legend;
    std::array<SweepChart*, 4> m_charts;
    Card* m_costCard = nullptr;
    QComboBox* m_quality;
    QComboBox* m_cost;
    QComboBox* m_slice;
    QComboBox* m_entrant;
    QLabel* m_selection;
    QLabel* m_refusals;
    QAbstractButton* m_load;
    QAbstractButton* m_save;
};

} // namespace riffle
