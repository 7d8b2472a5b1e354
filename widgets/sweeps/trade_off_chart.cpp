#include "widgets/sweeps/trade_off_chart.h"

#include "widgets/style/painting.h"

namespace riffle {

void drawBestHalo(QPainter& painter, QPointF centre) {
    painter.setPen(QPen(theme().muted, 1));
    painter.setBrush(withAlpha(theme().muted, 0.18));
    painter.drawEllipse(centre, 8, 8);
}

TradeOffChart::TradeOffChart()
    : SweepChart("sweep-trade-offs", "Quality against cost",
                 "Every result by its quality and its cost. Those that nothing beats in both are ringed.") {}

std::vector<TradeOffChart::Dot> TradeOffChart::dots() const {
    std::vector<Dot> all;
    for (std::size_t cell = 0; cell < sweep().cells(); ++cell) {
        for (std::size_t entrant = 0; entrant < results().entrants(); ++entrant) {
            const auto cost = results().spread({cell, entrant}, shown().cost);
            const auto quality = results().spread({cell, entrant}, shown().quality);
            if (cost && quality) all.push_back({cost->mean, quality->mean, {cell, entrant}});
        }
    }
    std::sort(all.begin(), all.end());
    return all;
}

SweepPick TradeOffChart::movedBy(int key) const {
    const std::vector<Dot> all = dots();
    const auto at = std::ranges::find_if(all, [&](const Dot& dot) { return dot.pick == shown().current; });
    if (at == all.end() || (key != Qt::Key_Left && key != Qt::Key_Right)) return SweepChart::movedBy(key);
    if (key == Qt::Key_Left) return at == all.begin() ? at->pick : (at - 1)->pick;
    return at + 1 == all.end() ? at->pick : (at + 1)->pick;
}

void TradeOffChart::paintResults(QPainter& painter) {
    const std::vector<Dot> all = dots();
    MeasureScale across(shown().cost);
    MeasureScale upright(shown().quality);
    for (const Dot& dot : all) {
        across.include(dot.cost);
        upright.include(dot.quality);
    }
    const QRectF area = paintUprightScale(painter, upright);
    const auto xOf = [&](double cost) {
        return area.left() + 10 + across.shareOf(cost) * (area.width() - 10);
    };
    paintAxisNames(painter, area, shown().nameOf(shown().cost), shown().nameOf(shown().quality));
    for (const Tick& tick : across.ticks(area.width() / 48)) {
        const double x = std::round(xOf(tick.value));
        painter.fillRect(QRectF(x, area.top(), 1, area.height()), theme().grid);
        drawLabel(painter, QRectF(x - 30, area.bottom() + 7, 60, 14), tick.label, TextStyle::Small,
                  theme().muted, Qt::AlignHCenter);
    }

    std::map<SweepPick, QPointF> places;
    for (const Dot& dot : all)
        places[dot.pick] = {xOf(dot.cost), area.bottom() - upright.shareOf(dot.quality) * area.height()};
    const std::vector<SweepPick> best = results().bestTradeOffs(shown().quality, shown().cost);
    painter.setPen(QPen(withAlpha(theme().muted, 0.6), 1));
    for (std::size_t i = 1; i < best.size(); ++i)
        if (results().questionOf(best[i - 1].entrant) == results().questionOf(best[i].entrant))
            painter.drawLine(places.at(best[i - 1]), places.at(best[i]));
    for (const SweepPick& pick : best) drawBestHalo(painter, places.at(pick));
    for (const auto& [pick, place] : places) paintMark(painter, place, pick);
    // Among few marks there is room to name the beaten ones too.
    constexpr std::size_t fewMarks = 8;
    std::vector<SweepPick> named = best;
    if (places.size() <= fewMarks)
        for (const auto& [pick, place] : places)
            if (std::find(best.begin(), best.end(), pick) == best.end()) named.push_back(pick);
    labelBest(painter, area, named, places);
}

/// Labels the best dots with their settings, wherever those cover nothing.
void TradeOffChart::labelBest(QPainter& painter, const QRectF& area, const std::vector<SweepPick>& best,
                              const std::map<SweepPick, QPointF>& places) const {
    constexpr std::size_t mostTried = 40;
    std::vector<QRectF> taken;
    taken.reserve(places.size());
    for (const auto& [pick, place] : places) taken.emplace_back(place - QPointF(8, 8), QSizeF(16, 16));
    for (std::size_t i = 0; i < std::min(best.size(), mostTried); ++i) {
        const QString text = qs(sweep().settingsOf(best[i].cell));
        const double width = textWidth(text, TextStyle::Small);
        for (const QPointF offset :
             {QPointF(-width / 2, -24), {-width - 12, -10}, {-width / 2, 11}, {13, -3}, {-6, 11}}) {
            const QRectF box(places.at(best[i]) + offset, QSizeF(width, 13));
            if (!area.adjusted(0, -12, 18, 4).contains(box) ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            drawLabel(painter, box, text, TextStyle::Small, theme().muted);
            taken.push_back(box.adjusted(-12, 0, 12, 0));
            break;
        }
    }
}

} // namespace riffle
