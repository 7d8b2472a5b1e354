#include "widgets/explore/score_model.h"

#include "core/base/phrases.h"
#include "core/replay/baseline.h"
#include "widgets/style/painting.h"

#include <QGuiApplication>
#include <QPixmap>

namespace riffle {
namespace {

struct Heading {
    const char* text;
    const char* help;
};

constexpr std::array<Heading, ScoreModel::FieldCount> kHeadings{{
    {"Algorithm", "Click a row to look into its algorithm, or a heading to sort."},
    {"Value", "What the answer is worth now: its utility, its true radius or its length."},
    {"Expected", "Its true expectation. The value is a mean over the Monte-Carlo samples."},
    {"Bounds", "Where the algorithm promises the exact answer, or the optimum, to lie."},
    {"Of baseline", "Its share of the baseline's value, at the latest step at which both are known."},
    {"On average", "The mean of that share along the stream so far."},
    {"Size", "How many items the summary holds."},
    {"Calls", "The work so far, in oracle calls, with answers as often as is chosen above."},
    {"Entries", "What the sketch holds in memory, with an item counted as often as it is held."},
    {"Stored", "Distinct items held. After a plus: items kept aside to go over again at a query."},
    {"Time", "Spent on the stream so far and on this one answer. For the baseline, on one run."},
    {"Guarantee", "What is promised here: a share of the optimum, or a factor off it."},
}};

QPixmap markerPixmap(std::optional<std::size_t> entrant) {
    const double ratio = qApp->devicePixelRatio();
    QPixmap pixmap(QSize(14, 14) * ratio);
    pixmap.setDevicePixelRatio(ratio);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(baselinePen());
    if (entrant)
        drawMarker(painter, {7, 7}, 4.5, *entrant);
    else
        painter.drawLine(1, 7, 13, 7);
    return pixmap;
}

} // namespace

ScoreModel::Row ScoreModel::rowFor(const ViewState& shown, std::optional<std::size_t> entrant) {
    const Plan& plan = *shown.plan;
    const CatalogEntry& entry = entrant ? *plan.entrants[*entrant].entry : shown.baselineEntry();
    const QString name = qs(entrant ? plan.entrants[*entrant].title : entry.title);
    const QString guarantee =
        qs(entrant ? plan.guaranteeOf(plan.entrants[*entrant]) : plan.guaranteeOf({&entry}));
    Row row{entrant};
    row.cells[Name] = {name, name};
    row.cells[Guarantee] = {guarantee.isEmpty() ? "none" : guarantee, guarantee};
    if (!entrant && !shown.baselineLatest) return row;

    const auto fill = [&](const CurvePoint& point, const Curve& curve, std::size_t size, Elapsed time) {
        const auto calls = static_cast<std::uint64_t>(totalCalls(curve, shown.answers));
        row.cells[Utility] = {QString::number(point.value, 'f',
                                              point.value < 10    ? 3
                                              : point.value < 100 ? 2
                                                                  : 1),
                              point.value};
        if (!point.answered) row.cells[Utility].text = "none";
        if (point.bracket)
            row.cells[Promised] = {qs(rounded(point.bracket->lo) + " to " + rounded(point.bracket->hi)),
                                   point.bracket->lo};
        if (entrant ? plan.entrants[*entrant].question->estimates : shown.question()->estimates) {
            row.cells[Entries] = {qs(grouped(point.entries)), double(point.entries)};
        } else {
            row.cells[Size] = {qs(grouped(size)), double(size)};
            row.cells[Calls] = {qs(grouped(calls)), double(calls)};
            row.cells[Stored] = {
                qs(grouped(point.stored) + (point.buffered > 0 ? " + " + grouped(point.buffered) : "")),
                double(point.stored + point.buffered)};
        }

        row.cells[Time] = {time.seconds < 1 ? QString::number(1e3 * time.seconds, 'f', 1) + " ms"
                                            : QString::number(time.seconds, 'f', 1) + " s",
                           time.seconds};
    };
    if (!entrant) {
        fill(shown.baselineLatest->now, shown.baseline, shown.baselineLatest->items.size(),
             shown.baselineLatest->time);
        row.cells[Share] = {"100.0%", 1.0};
        return row;
    }
    const AlgorithmResult& result = shown.frame->results[*entrant];
    fill(result.now, result.curve, result.items.size(), result.time);
    if (!result.fault.empty()) row.cells[Utility].text = "stopped";
    if (const auto share = shown.shareOf(*entrant))
        row.cells[Share] = {QString::number(100 * *share, 'f', 1) + '%', *share};
    if (plan.entrants[*entrant].question == shown.question())
        if (const auto mean = meanShare(result.curve, shown.baseline))
            row.cells[MeanShare] = {QString::number(100 * *mean, 'f', 1) + '%', *mean};
    if (plan.stream.model() == Model::Decay)
        row.cells[Expected] = {qs(rounded(result.expected)), result.expected};
    return row;
}

bool ScoreModel::isFilled(Field field) const {
    return std::ranges::any_of(m_rows, [&](const Row& row) { return !row.cells[field].text.isEmpty(); });
}

void ScoreModel::setViewState(const ViewState& shown) {
    std::vector<Row> rows;
    for (std::size_t entrant = 0; entrant < shown.plan->entrants.size(); ++entrant)
        rows.push_back(rowFor(shown, entrant));
    if (shown.plan->experiment.baseline) rows.push_back(rowFor(shown, std::nullopt));
    const bool resized = rows.size() != m_rows.size();
    if (resized) beginResetModel();
    m_rows = std::move(rows);
    m_inspected = shown.entrant();
    if (resized)
        endResetModel();
    else if (!m_rows.empty())
        Q_EMIT dataChanged(index(0, 0), index(rowCount({}) - 1, FieldCount - 1));
}

QVariant ScoreModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const Row& row = m_rows[index.row()];
    const Cell& cell = row.cells[index.column()];
    switch (role) {
    case Qt::DisplayRole: return cell.text;
    case kSortRole: return cell.key;
    case Qt::ToolTipRole: return plainTip(cell.text);
    case Qt::DecorationRole: return index.column() == Name ? markerPixmap(row.entrant) : QVariant();
    case Qt::TextAlignmentRole: return headerData(index.column(), Qt::Horizontal, role);
    case Qt::ForegroundRole: return row.entrant ? theme().text : theme().muted;
    case Qt::BackgroundRole:
        return row.entrant == m_inspected ? withAlpha(theme().colorOf(m_inspected), 0.12) : QVariant();
    default: return {};
    }
}

QVariant ScoreModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= FieldCount) return {};
    switch (role) {
    case Qt::DisplayRole: return kHeadings[section].text;
    case Qt::ToolTipRole: return plainTip(kHeadings[section].help);
    case Qt::TextAlignmentRole:
        return int(Qt::AlignVCenter | (section == Name ? Qt::AlignLeft : Qt::AlignRight));
    default: return {};
    }
}

} // namespace riffle
