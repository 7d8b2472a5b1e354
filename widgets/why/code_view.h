#pragma once

#include "widgets/why/pseudocode.h"

#include <QWidget>

namespace riffle {

/// Pseudocode with one line lit, and a dot beside those that this step went through. Meant for a scroll area.
class CodeView final : public QWidget {
    Q_OBJECT
public:
    CodeView();

    void setCode(const Pseudocode* code, const QColor& color);
    void setLines(std::optional<std::size_t> lit, std::vector<std::size_t> visited);
    std::optional<std::size_t> litLine() const { return m_lit; }

Q_SIGNALS:
    void linePicked(std::size_t line);

private:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void layOut();
    void revealLitLine();

    const Pseudocode* m_code = nullptr;
    QColor m_color;
    /// The box of each line's text.
    std::vector<QRectF> m_boxes;
    std::optional<std::size_t> m_lit;
    std::vector<std::size_t> m_visited;
};

} // namespace riffle
