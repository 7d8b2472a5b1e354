#pragma once

#include "widgets/browse/browse_state.h"
#include "widgets/views/item_view.h"

namespace riffle {

/// A lane for each place in the summary, and a bar for each item that held it. A click goes to that moment;
/// the wheel zooms, and a double click shows all.
class HistoryView final : public ItemView {
    Q_OBJECT
public:
    HistoryView();

    void setBrowseState(const BrowseState& browsed);

    std::optional<ItemId> itemAt(QPointF position) const override;

Q_SIGNALS:
    void sought(riffle::Step step);

private:
    using Membership = SummaryHistory::Membership;

    void paint(QPainter& painter) override;
    void paintMemberships(QPainter& painter) const;
    void paintAxis(QPainter& painter) const;
    void paintMoment(QPainter& painter, Step step, const QString& name, const QColor& color,
                     Qt::Alignment side) const;
    bool event(QEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

    QRectF area() const;
    std::pair<double, double> range() const;
    double xOf(double step) const;
    double stepAt(double x) const;
    QRectF boxOf(const Membership& membership) const;
    const Membership* membershipAt(QPointF position) const;
    QString momentText(Step step) const;

    std::shared_ptr<const SummaryHistory> m_history;

    /// The steps in view, once zoomed in.
    std::optional<std::pair<double, double>> m_zoom;
};

} // namespace riffle
