#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

#include <array>

namespace riffle {

class StageLegend;
class StageView;

/// One pane with all algorithms overlaid, or up to four side by side with one camera; and their legend.
class Stage final : public QWidget {
    Q_OBJECT
public:
    static constexpr std::size_t kMostPanes = 4;

    Stage();

    void setViewState(const ViewState& shown);
    void setSideBySide(bool sideBySide);
    const std::array<StageView*, kMostPanes>& panes() const { return m_panes; }

    void zoomBy(double factor);
    void fit();
    void finishAnimation();

Q_SIGNALS:
    void entrantPicked(std::size_t entrant);

private:
    void chooseEntrants();
    void placePanes();
    bool eventFilter(QObject* watched, QEvent* event) override;

    ViewState m_shown;
    bool m_sideBySide = false;
    std::set<std::string> m_hidden;
    /// One for each pane in use; empty when overlaid.
    std::vector<std::size_t> m_entrants;
    QWidget* m_area;
    std::array<StageView*, kMostPanes> m_panes{};
    StageLegend* m_legend;
};

} // namespace riffle
