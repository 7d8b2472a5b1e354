#include "widgets/style/banner.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QLabel>

namespace riffle {

/// The window's layout asks for its sizes in every frame, and QLabel would wrap the text and repaint each
/// time. For its own size hints it would try several widths more.
class Banner::Label final : public QLabel {
public:
    void setWords(const QString& words) {
        m_heights.clear();
        setText(words);
    }
    /// Narrow, or one long path would widen the window.
    QSize minimumSizeHint() const override { return {100, fontMetrics().height()}; }
    QSize sizeHint() const override { return minimumSizeHint(); }
    int heightForWidth(int width) const override {
        if (!m_heights.contains(width)) m_heights[width] = QLabel::heightForWidth(width);
        return m_heights[width];
    }

private:
    mutable QHash<int, int> m_heights;
};

Banner::Banner() : m_label(new Label) {
    m_label->setTextFormat(Qt::PlainText);
    m_label->setFont(fontFor(TextStyle::Body));
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* dismiss = new TextButton("Dismiss", "Hide this message.");
    connect(dismiss, &TextButton::clicked, this, &QWidget::hide);
    auto* layout = rowLayout(this, {14, 7, 8, 7}, -1);
    layout->addWidget(m_label, 1);
    layout->addWidget(dismiss);
    hide();
}

void Banner::addButton(QWidget* button) {
    static_cast<QBoxLayout*>(layout())->insertWidget(layout()->count() - 1, button);
}

void Banner::showMessage(Level level, const QString& text) {
    m_level = level;
    m_label->setWords(text);
    show();
    update();
}

QString Banner::text() const {
    return m_label->text();
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor color = m_level == Level::Error  ? theme().error
                         : m_level == Level::Hint ? theme().accent()
                                                  : theme().warning;
    painter.setPen(color);
    painter.setBrush(mixed(theme().card, color, 0.12));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace riffle
