#include "widgets/transport/scrubber.h"

#include "widgets/style/painting.h"

#include <QStyleOptionSlider>

namespace riffle {

Scrubber::Scrubber() : QSlider(Qt::Horizontal) {
    setFixedHeight(32);
}

void Scrubber::setMarks(const std::shared_ptr<const std::vector<Step>>& steps) {
    if (std::exchange(m_marks, steps) != steps) update();
}

void Scrubber::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    if (!m_marks || maximum() <= minimum()) return;
    QStyleOptionSlider option;
    initStyleOption(&option);
    const int margin =
        style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this).width() / 2;
    const double stepsInPixel = double(maximum() - minimum()) / (width() - 2 * margin);
    QPainter painter(this);
    // A tick is as strong as the share of its steps that have an event, so a crowd of them still shows a
    // pattern.
    const bool crowded = std::ssize(*m_marks) > width() / 3;
    auto from = m_marks->begin();
    for (int x = 0; x <= width() - 2 * margin; ++x) {
        const auto to = std::lower_bound(from, m_marks->end(), minimum() + (x + 0.5) * stepsInPixel);
        if (to != from)
            painter.fillRect(
                margin + x, height() - 6, 1, crowded ? 3 : 6,
                withAlpha(theme().warning,
                          crowded ? 0.15 + 0.45 * std::min(1.0, (to - from) / stepsInPixel) : 0.9));
        from = to;
    }
}

} // namespace riffle
