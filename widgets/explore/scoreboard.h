#pragma once

#include "core/browse/view_state.h"

#include <QTableView>

class QSortFilterProxyModel;

namespace riffle {

class ScoreModel;

/// Every algorithm's figures at the step shown, and the baseline's. A heading sorts; a row picks its
/// algorithm.
class Scoreboard final : public QTableView {
    Q_OBJECT
public:
    Scoreboard();

    void setViewState(const ViewState& shown);

Q_SIGNALS:
    void entrantPicked(std::size_t entrant);

private:
    void resizeEvent(QResizeEvent* event) override;
    void shareWidth();

    /// Time is measured for one answer only.
    bool m_hasBaseline = false;
    bool m_showsTime = true;
    ScoreModel* m_scores;
    QSortFilterProxyModel* m_sorted;
};

} // namespace riffle
