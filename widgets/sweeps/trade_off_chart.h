#pragma once

#include "widgets/sweeps/sweep_chart.h"

namespace riffle {

/// Mean quality against mean cost for every algorithm in every cell, with the best trade-offs ringed and
/// joined.
class TradeOffChart final : public SweepChart {
public:
    TradeOffChart();

private:
    struct Dot {
        double cost = 0;
        double quality = 0;
        SweepPick pick;

        // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for a pointer
        auto operator<=>(const Dot&) const = default;
    };

    /// By rising cost.
    std::vector<Dot> dots() const;
    void paintResults(QPainter& painter) override;
    void labelBest(QPainter& painter, const QRectF& area, const std::vector<SweepPick>& best,
                   const std::map<SweepPick, QPointF>& places) const;
    /// Sideways is to the next cheaper or dearer.
    SweepPick movedBy(int key) const override;
};

/// What sets a best trade-off apart.
void drawBestHalo(QPainter& painter, QPointF centre);

} // namespace riffle
