#include "scoreboard.h"

#include "score_model.h"
#include "style/painting.h"

#include <QHeaderView>
#include <QSortFilterProxyModel>

namespace riffle {
namespace {

constexpr int kScoreRowHeight = 20;

class QuietHeader final : public QHeaderView {
public:
    QuietHeader() : QHeaderView(Qt::Horizontal) {
        setSectionsClickable(true);
        setSectionResizeMode(Fixed);
        setStretchLastSection(true);
        setCursor(Qt::PointingHandCursor);
    }

    QSize sizeHint() const override { return {0, kScoreRowHeight}; }

private:
    void paintSection(QPainter* painter, const QRect& box, int section) const override {
        const bool sorts = section == sortIndicatorSection();
        QString text = model()->headerData(section, Qt::Horizontal).toString();
        if (sorts) text += sortIndicatorOrder() == Qt::AscendingOrder ? " ↑" : " ↓";
        painter->fillRect(box, theme().card);
        painter->fillRect(box.left(), box.bottom(), box.width(), 1, theme().border);
        drawLabel(*painter, box.adjusted(section == 0 ? 4 : 0, 0, -3, 0), text, TextStyle::Small,
                  sorts ? theme().accent() : theme().muted, section == 0 ? Qt::AlignLeft : Qt::AlignRight);
    }
};

} // namespace

Scoreboard::Scoreboard(QWidget* parent)
    : QTableView(parent), m_scores(new ScoreModel(this)), m_sorted(new QSortFilterProxyModel(this)) {
    m_sorted->setSourceModel(m_scores);
    m_sorted->setSortRole(ScoreModel::kSortRole);
    setHorizontalHeader(new QuietHeader);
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
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    connect(this, &QTableView::pressed, this, [this](const QModelIndex& index) {
        if (const auto entrant = m_scores->entrantAt(m_sorted->mapToSource(index).row()))
            Q_EMIT entrantPicked(*entrant);
    });
}

void Scoreboard::setShown(const Shown& shown) {
    constexpr int mostRowsInView = 6;
    m_scores->setShown(shown);
    setMinimumHeight((1 + std::min(m_scores->rowCount({}), mostRowsInView)) * kScoreRowHeight + 1);
    shareWidth();
}

void Scoreboard::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    shareWidth();
}

/// By fixed shares, as widths that followed the figures would jitter during a replay.
void Scoreboard::shareWidth() {
    constexpr std::array<int, ScoreModel::FieldCount> percents{23, 8, 11, 6, 12, 12, 9, 19};
    for (int column = 0; column < ScoreModel::FieldCount; ++column)
        setColumnWidth(column, viewport()->width() * percents[column] / 100);
}

} // namespace riffle
