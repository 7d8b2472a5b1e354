#include "widgets/why/code_view.h"

#include "widgets/style/painting.h"

#include <QMouseEvent>
#include <QScrollArea>
#include <QTextLayout>

#include <span>

namespace riffle {

namespace {

/// With a hanging indent, so that a long line is not taken for two. Returns the height.
double wrapCode(QTextLayout& layout, double width) {
    double top = 0;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        const double indent = top == 0 ? 0 : 22;
        line.setLineWidth(width - indent);
        line.setPosition({indent, top});
        top += 14;
    }
    layout.endLayout();
    return top;
}

} // namespace

CodeView::CodeView() {
    setAccessibleName("Pseudocode");
    setToolTip(
        plainTip("A dot marks the lines that decided something here. Click one to see its next decision."));
}

void CodeView::setCode(const Pseudocode* code, const QColor& color) {
    m_color = color;
    if (std::exchange(m_code, code) != code) layOut();
}

void CodeView::layOut() {
    m_boxes.clear();
    double top = 1;
    for (const Pseudocode::Line& line :
         m_code ? std::span(m_code->lines) : std::span<const Pseudocode::Line>()) {
        QRectF box(20 + 5 * line.indent, top, width() - 28 - 5 * line.indent, 1'000);
        QTextLayout layout(line.text, fontFor(TextStyle::Caption));
        box.setHeight(wrapCode(layout, box.width()) + 3);
        m_boxes.push_back(box);
        top = box.bottom();
    }
    setMinimumHeight(qRound(top) + 2);
    update();
}

void CodeView::setLines(std::optional<std::size_t> lit, std::vector<std::size_t> visited) {
    m_visited = std::move(visited);
    update();
    if (std::exchange(m_lit, lit) == lit || !lit) return;
    setAccessibleDescription(m_code->lines[*lit].text);
    revealLitLine();
}

void CodeView::revealLitLine() {
    if (!m_lit || *m_lit >= m_boxes.size() || !parentWidget()) return;
    if (auto* area = qobject_cast<QScrollArea*>(parentWidget()->parentWidget()))
        area->ensureVisible(0, qRound(m_boxes[*m_lit].center().y()), 0, 24);
}

void CodeView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
    // The scroll area learns of the new height only afterwards.
    QMetaObject::invokeMethod(this, &CodeView::revealLitLine, Qt::QueuedConnection);
}

void CodeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t index = 0; index < m_boxes.size(); ++index) {
        const QRectF& box = m_boxes[index];
        const bool visited = std::count(m_visited.begin(), m_visited.end(), index) > 0;
        if (index == m_lit)
            fillRounded(painter, {6, box.top(), width() - 12.0, box.height()}, 4, withAlpha(m_color, 0.22));
        if (visited) fillRounded(painter, {10, box.top() + 6, 5, 5}, 2.5, m_color);
        const Pseudocode::Line& line = m_code->lines[index];

        painter.setPen(visited || line.indent == 0 ? theme().text : theme().muted);
        QTextLayout layout(line.text, fontFor(TextStyle::Caption));
        wrapCode(layout, box.width());
        layout.draw(&painter, box.topLeft() + QPointF(0, 1));
        noteText(painter, {box, line.text});
    }
}

void CodeView::mouseReleaseEvent(QMouseEvent* event) {
    for (std::size_t index = 0; index < m_boxes.size(); ++index)
        if (event->position().y() >= m_boxes[index].top() && event->position().y() < m_boxes[index].bottom())
            return Q_EMIT linePicked(index);
}

} // namespace riffle
