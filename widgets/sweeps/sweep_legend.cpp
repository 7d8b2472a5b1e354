#include "widgets/sweeps/sweep_legend.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"
#include "widgets/sweeps/trade_off_chart.h"

namespace riffle {
namespace {

constexpr int kSweepLegendPitch = 19;

} // namespace

void SweepLegend::setViewState(const SweepViewState& shown) {
    m_entries.clear();
    if (const SweepRun* example = shown.results ? shown.results->example() : nullptr) {
        for (std::size_t entrant = 0; entrant < example->results.size(); ++entrant)
            m_entries.push_back(
                {qs(shown.results->titleOf(entrant)),
                 [entrant](QPainter& painter, QPointF at) { drawMarker(painter, at, 4.5, entrant); }});
        if (const auto& baseline = example->results[shown.current.entrant].baseline)
            m_entries.push_back(
                {"Baseline: " + qs(baseline->entry->title), [](QPainter& painter, QPointF at) {
                     painter.setPen(baselinePen());
                     painter.drawLine(at - QPointF(8, 0), at + QPointF(8, 0));
                 }});
        if (const std::size_t seeds = shown.results->sweep().seeds; seeds > 1)
            m_entries.push_back(
                {"Least to most of " + qs(counted(seeds, "seed")), [](QPainter& painter, QPointF at) {
                     painter.fillRect(QRectF(at - QPointF(8, 5), QSizeF(16, 10)),
                                      withAlpha(theme().accent(), 0.2));
                 }});
        m_entries.push_back({"Best trade-off", drawBestHalo});
        m_entries.push_back({"Selected", [](QPainter& painter, QPointF at) { drawPointer(painter, at, 7); }});
    }
    setFixedHeight(static_cast<int>(m_entries.size()) * kSweepLegendPitch);
    update();
}

void SweepLegend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QRectF row(24, 0, width() - 24, kSweepLegendPitch);
    for (const Entry& entry : m_entries) {
        entry.paint(painter, {9, row.center().y()});
        drawLabel(painter, row, entry.text, TextStyle::Caption, theme().text);
        row.translate(0, kSweepLegendPitch);
    }
}

} // namespace riffle
