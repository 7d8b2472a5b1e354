#include "widgets/inside/panel_painters.h"

#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr double kGuessRowHeight = 16;
constexpr double kGuessColumnWidth = 22;

QColor guessColor(const PanelCanvas& canvas, const Guesses::Guess& guess) {
    const std::array failures{mixed(theme().card, theme().muted, 0.55), theme().warning, theme().error};
    return guess.emphasis == Emphasis::Removed ? failures[guess.failure % failures.size()]
                                               : canvas.fillFor(guess.emphasis);
}

QString guessTip(const Guesses::Guess& guess) {
    return qs(guess.label + ' ' + guess.verdict + '\n' + guess.why + "\nClick to see it on the stage.");
}

} // namespace

/// The whole column in stripes, and beside it the stretch around the guess on show, magnified.
void paintPanel(const PanelCanvas& canvas, const Guesses& panel) {
    QPainter& painter = canvas.painter;
    const QRectF& box = canvas.box;
    const std::ptrdiff_t count = std::ssize(panel.guesses);
    const std::ptrdiff_t rows =
        std::clamp<std::ptrdiff_t>(std::lround(std::floor(box.height() / kGuessRowHeight)), 1, count);
    const std::ptrdiff_t first = std::clamp<std::ptrdiff_t>(
        static_cast<std::ptrdiff_t>(panel.shown) - (rows - 1) / 2, 0, count - rows);
    const double stripe = rows * kGuessRowHeight / count;

    for (std::ptrdiff_t i = 0; i < count; ++i) {
        const Guesses::Guess& guess = panel.guesses[i];
        const QRectF band(box.left(), box.top() + i * stripe, kGuessColumnWidth, stripe);
        painter.fillRect(band.adjusted(0, 0, 0, stripe > 2.5 ? -0.7 : 0), guessColor(canvas, guess));
        canvas.hotSpots.push_back({band, guessTip(guess), std::nullopt, guess.key});
    }
    const double from = box.left() + kGuessColumnWidth;
    const double to = from + 14;
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().grid);
    painter.drawPolygon(QPolygonF{{from, box.top() + first * stripe},
                                  {to, box.top()},
                                  {to, box.top() + rows * kGuessRowHeight},
                                  {from, box.top() + (first + rows) * stripe}});

    for (std::ptrdiff_t i = first; i < first + rows; ++i) {
        const Guesses::Guess& guess = panel.guesses[i];
        const QRectF row(to + 2, box.top() + (i - first) * kGuessRowHeight, box.right() - to - 2,
                         kGuessRowHeight);
        const bool onStage = i == static_cast<std::ptrdiff_t>(panel.shown);
        if (onStage) fillRounded(painter, row, 4, withAlpha(canvas.color, 0.15));
        fillRounded(painter, {row.left() + 4, row.top() + 3, 10, 10}, 2, guessColor(canvas, guess));
        const TextStyle style = guess.emphasis == Emphasis::Leading ? TextStyle::SmallBold : TextStyle::Small;
        drawLabel(painter, row.adjusted(20, 0, 0, 0), qs(guess.label), style, theme().text);
        drawLabel(painter, row.adjusted(84, 0, 0, 0), qs(guess.verdict), style,
                  guess.emphasis == Emphasis::Normal ? theme().muted : theme().text);
        if (onStage && row.width() > 134 + textWidth(qs(guess.verdict), style))
            canvas.label(row.adjusted(0, 0, -4, 0), "on stage", Qt::AlignRight);
        canvas.hotSpots.push_back({row, guessTip(guess), std::nullopt, guess.key});
    }
}

} // namespace riffle
