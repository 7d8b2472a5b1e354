#pragma once

#include "widgets/browse/browse_state.h"

#include <QWidget>

namespace riffle {

/// The groups' shares of the rows along time, stacked. A click or a drag picks the later period, and with
/// Shift the earlier.
class ShareChart final : public QWidget {
    Q_OBJECT

public:
    ShareChart();

    void setBrowseState(const BrowseState& browsed);
    /// Picks the later period anew, moved by its own length.
    void stepPeriod(int direction);
    /// The middle of the bar that holds that moment.
    QPoint placeOf(double moment) const;

Q_SIGNALS:
    /// As --new takes it.
    void periodPicked(const std::string& period, bool earlier);

private:
    bool hasBars() const { return m_changes && !m_changes->counts.empty(); }
    int bins() const { return static_cast<int>(m_changes->counts.size()); }
    QRectF area() const { return QRectF(rect()).adjusted(44, 18, -12, -20); }
    int binAt(double x) const;
    int binOf(double moment) const;
    double xOf(double moment) const;
    void pick(int first, int last, bool earlier);
    void paintPeriods(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;

    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;

    std::shared_ptr<const Changes> m_changes;
    std::shared_ptr<const Digest> m_digest;
    /// The bars at which a drag began and now is.
    std::optional<std::pair<int, int>> m_brush;
};

} // namespace riffle
