#pragma once

#include "widgets/sweeps/measure_scale.h"
#include "widgets/sweeps/sweep_view_state.h"

#include <QWidget>

namespace riffle {

/// What a sweep's charts share: axes, tooltips, and choosing a result by pointer or keys.
class SweepChart : public QWidget {
    Q_OBJECT
public:
    /// `promise` stands in the chart's place until there are results.
    SweepChart(const QString& name, const QString& label, QString promise);

    void setViewState(const SweepViewState& shown);
    /// Where that result was last painted, if it was.
    std::optional<QPointF> placeOf(SweepPick pick) const;

Q_SIGNALS:
    void picked(riffle::SweepPick pick);
    /// By a click, or Enter.
    void activated(riffle::SweepPick pick);

protected:
    /// Only once some run has results, or was refused.
    virtual void paintResults(QPainter& painter) = 0;
    /// Where an arrow or page key leads. Here: sideways along the first setting, up and down through the
    /// algorithms, and by pages along the second setting.
    virtual SweepPick movedBy(int key) const;

    const SweepViewState& shown() const { return m_shown; }
    const SweepResults& results() const { return *m_shown.results; }
    const Sweep& sweep() const { return results().sweep(); }

    /// Makes a place answer to the pointer.
    void addTarget(const QRectF& box, SweepPick pick) { m_targets.push_back({box, pick}); }
    void paintMark(QPainter& painter, QPointF centre, SweepPick pick);
    /// The room left by axis names, and by labels of that width at the left.
    QRectF areaBeside(double labelWidth) const;
    /// Returns the room for the plot.
    QRectF paintUprightScale(QPainter& painter, const MeasureScale& scale) const;
    /// The first setting's values, each under the middle of an equal part of the area.
    void paintColumnLabels(QPainter& painter, const QRectF& area) const;
    void paintAxisNames(QPainter& painter, const QRectF& area, const QString& across,
                        const QString& upright) const;

private:
    struct Target {
        QRectF box;
        SweepPick pick;
    };

    std::optional<SweepPick> pickAt(QPointF place) const;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    QString m_promise;
    SweepViewState m_shown;
    std::vector<Target> m_targets;
};

} // namespace riffle
