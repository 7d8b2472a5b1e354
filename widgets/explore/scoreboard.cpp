#include "widgets/explore/scoreboard.h"

#include "widgets/explore/score_model.h"
#include "widgets/style/painting.h"
#include "widgets/style/table_style.h"

#include <QSortFilterProxyModel>

#include <numeric>

namespace riffle {
namespace {

constexpr int kScoreRowHeight = 20;

} // namespace

Scoreboard::Scoreboard() : m_scores(new ScoreModel(this)), m_sorted(new QSortFilterProxyModel(this)) {
    m_sorted->setSourceModel(m_scores);
    m_sorted->setSortRole(ScoreModel::kSortRole);
    setHorizontalHeader(new QuietHeader);
    setItemDelegate(new LabelCells(this));
    horizontalHeader()->setSectionsClickable(true);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setCursor(Qt::PointingHandCursor);
    setModel(m_sorted);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(kScoreRowHeight);
    verticalHeader()->setDefaultSectionSize(kScoreRowHeight);
    setAccessibleName("Scoreboard");
    setFont(fontFor(TextStyle::Caption));
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::TabFocus);
    setTabKeyNavigation(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    const auto pick = [this](const QModelIndex& index) {
        if (const auto entrant = m_scores->entrantAt(m_sorted->mapToSource(index).row()))
            Q_EMIT entrantPicked(*entrant);
    };
    connect(this, &QTableView::pressed, this, pick);
    connect(this, &QTableView::activated, this, pick);
}

void Scoreboard::setViewState(const ViewState& shown) {
    constexpr int mostRowsInView = 6;
    m_scores->setViewState(shown);
    m_hasBaseline = shown.plan->experiment.baseline;
    m_showsTime = shown.answers == Answers::AtEnd;
    setMinimumHeight((1 + std::min(m_scores->rowCount({}), mostRowsInView)) * kScoreRowHeight + 1);
    shareWidth();
}

void Scoreboard::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    shareWidth();
}

/// By fixed shares, as widths that followed the figures would jitter during a replay.
void Scoreboard::shareWidth() {
    std::array<int, ScoreModel::FieldCount> shares{23, 9, 11, 16, 13, 13, 6, 14, 10, 12, m_showsTime ? 9 : 0,
                                                   19};
    for (const auto field : {ScoreModel::Expected, ScoreModel::Promised, ScoreModel::Size, ScoreModel::Calls,
                             ScoreModel::Entries, ScoreModel::Stored})
        if (!m_scores->isFilled(field)) shares[field] = 0;
    if (!m_hasBaseline) shares[ScoreModel::Share] = shares[ScoreModel::MeanShare] = 0;
    constexpr int pixelsPerShare = 6;
    for (const auto field : {ScoreModel::Time, ScoreModel::Guarantee, ScoreModel::Size, ScoreModel::Expected,
                             ScoreModel::Promised, ScoreModel::MeanShare})
        if (pixelsPerShare * std::accumulate(shares.begin(), shares.end(), 0) > viewport()->width())
            shares[field] = 0;
    const int total = std::accumulate(shares.begin(), shares.end(), 0);
    for (int column = 0; column < ScoreModel::FieldCount; ++column) {
        setColumnHidden(column, shares[column] == 0);
        setColumnWidth(column, viewport()->width() * shares[column] / total);
    }
}

} // namespace riffle
