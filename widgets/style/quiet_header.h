#pragma once

#include <QHeaderView>

namespace riffle {

/// A table's column names in small type over a hairline, aligned as the model says.
class QuietHeader final : public QHeaderView {
public:
    static constexpr int kHeight = 20;

    QuietHeader() : QHeaderView(Qt::Horizontal) { setStretchLastSection(true); }
    QSize sizeHint() const override { return {0, kHeight}; }

private:
    void paintSection(QPainter* painter, const QRect& box, int section) const override;
};

} // namespace riffle
