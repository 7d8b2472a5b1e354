#include "widgets/inside/panel_painters.h"

#include "core/base/phrases.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

constexpr double kRungTextHeight = 12;
constexpr double kTrialWidth = 40;
constexpr double kRungValueWidth = 36;

/// Neighbouring rungs that hold the same items are drawn as one row.
struct RungRun {
    const Ladder::Rung* first;
    const Ladder::Rung* last;
    Emphasis emphasis;

    QString label() const {
        return qs(first->label) + (first == last ? "" : QString(" ×%1").arg(last - first + 1));
    }

    QString tip() const {
        std::string text = first == last ? first->label : first->label + " to " + last->label;
        if (emphasis == Emphasis::Removed) return qs(text + ": erased");
        text += ": " + counted(first->items.size(), "item") + ", worth " + rounded(first->value);
        if (emphasis == Emphasis::Leading) text += "; the best set";
        if (const auto& trial = last->trial)
            text += "\nThe newest item gains " + rounded(trial->gain) + "; the bar is " + rounded(trial->bar);
        return qs(text);
    }
};

std::vector<RungRun> runsOf(const Ladder& panel) {
    const auto isErased = [](const Ladder::Rung& rung) { return rung.emphasis == Emphasis::Removed; };
    std::vector<RungRun> runs;
    for (const Ladder::Rung& rung : panel.rungs) {
        if (runs.empty() || runs.back().first->items != rung.items ||
            isErased(*runs.back().first) != isErased(rung))
            runs.push_back({&rung, &rung, rung.emphasis});
        runs.back().last = &rung;
        if (rung.emphasis == Emphasis::Leading) runs.back().emphasis = rung.emphasis;
    }
    return runs;
}

void paintSlots(const PanelCanvas& canvas, const RungRun& run, std::size_t slotCount, const QRectF& row) {
    QPainter& painter = canvas.painter;
    if (run.emphasis == Emphasis::Removed)
        return painter.fillRect(row, QBrush(withAlpha(theme().muted, 0.6), Qt::BDiagPattern));
    const std::vector<ItemId>& items = run.first->items;
    const double pitch = row.width() / slotCount;
    const double gap = pitch > 4 ? std::min(3.0, pitch / 5) : 0;
    const auto slotBox = [&](std::size_t slot) {
        return QRectF(row.left() + slot * pitch, row.top(), pitch - gap, row.height());
    };
    if (gap == 0) {
        painter.fillRect(row, theme().grid);
        painter.fillRect(QRectF(row.topLeft(), QSizeF(items.size() * pitch, row.height())),
                         canvas.fillFor(run.emphasis));
    } else {
        for (std::size_t slot = 0; slot < slotCount; ++slot)
            fillRounded(painter, slotBox(slot), pitch > 12 && row.height() > 5 ? 2 : 0,
                        slot < items.size() ? canvas.fillFor(run.emphasis) : theme().grid);
    }
    for (std::size_t slot = 0; slot < items.size(); ++slot) {
        if (canvas.pointing.marks(items[slot])) painter.fillRect(slotBox(slot), theme().text);
        canvas.hotSpots.push_back({slotBox(slot).adjusted(0, 0, gap, 0), {}, items[slot]});
    }
}

/// The gain as a bar, and what it needed as a tick; a tick beyond the scale stands at its end.
void paintTrial(const PanelCanvas& canvas, const Ladder::Trial& trial, double scale, const QRectF& box) {
    const auto widthOf = [&](double value) {
        return scale > 0 ? std::clamp(value / scale, 0.0, 1.0) * box.width() : 0;
    };
    canvas.painter.fillRect(QRectF(box.topLeft(), QSizeF(widthOf(trial.gain), box.height())),
                            canvas.fillFor(trial.gain >= trial.bar ? Emphasis::Leading : Emphasis::Removed));
    canvas.painter.fillRect(QRectF(box.left() + widthOf(trial.bar) - 0.6, box.top(), 1.2, box.height()),
                            theme().text);
}

void paintTrialKey(const PanelCanvas& canvas) {
    QRectF line = canvas.titleRest.adjusted(0, 0, -kRungValueWidth, 0);
    if (line.width() < 80) return;
    canvas.painter.fillRect(canvas.keyEntry(line, "bar").adjusted(6, 0, -2.8, 0), theme().text);
    canvas.painter.fillRect(canvas.keyEntry(line, "gain").adjusted(0, 2, 0, -2),
                            canvas.fillFor(Emphasis::Removed));
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Ladder& panel) {
    QPainter& painter = canvas.painter;
    const std::vector<RungRun> runs = runsOf(panel);
    if (runs.empty()) return canvas.label(canvas.box, "none yet", Qt::AlignHCenter);

    double labelWidth = 68;
    double trialScale = 0;
    for (const RungRun& run : runs) {
        if (run.first != run.last)
            labelWidth = std::max(labelWidth, textWidth(run.label(), TextStyle::Small));
        if (run.last->trial) trialScale = std::max(trialScale, 1.15 * run.last->trial->gain);
    }

    const double trialWidth = panel.hasTrials ? kTrialWidth : 0;
    if (panel.hasTrials) paintTrialKey(canvas);
    const double pitch = std::min(22.0, canvas.box.height() / runs.size());
    const auto leader =
        std::ranges::find_if(runs, [](const RungRun& run) { return run.emphasis == Emphasis::Leading; });
    // Where rows are too thin for text, every so many are labelled, the leader among them.
    const auto labelEvery = static_cast<std::ptrdiff_t>(std::ceil(kRungTextHeight / std::max(pitch, 0.01)));
    const std::ptrdiff_t labelled = leader == runs.end() ? 0 : leader - runs.begin();

    const auto textLineOf = [&](std::ptrdiff_t index) {
        const double top = canvas.box.top() + (index + 0.5) * pitch - kRungTextHeight / 2;
        return QRectF(canvas.box.left(),
                      std::max(canvas.box.top() - 2, std::min(top, canvas.box.bottom() - 10)),
                      canvas.box.width(), kRungTextHeight);
    };
    if (leader != runs.end()) {
        // As tall as its text at least, which a thinner band would strike out.
        const QRectF row(canvas.box.left(), canvas.box.top() + labelled * pitch, canvas.box.width(), pitch);
        fillRounded(painter, (row | textLineOf(labelled)).adjusted(-4, 0, 4, 0), 3,
                    withAlpha(canvas.color, 0.12));
    }

    double freeFrom = canvas.box.top() - kRungTextHeight;
    for (std::ptrdiff_t i = 0; i < std::ssize(runs); ++i) {
        const RungRun& run = runs[i];
        const QRectF row(canvas.box.left(), canvas.box.top() + i * pitch, canvas.box.width(), pitch);
        const bool leads = run.emphasis == Emphasis::Leading;

        const double inset = pitch > 3 ? pitch * 0.14 : 0;
        const QRectF slotRow = row.adjusted(labelWidth + 4, inset, -kRungValueWidth - trialWidth, -inset);
        paintSlots(canvas, run, panel.slotCount, slotRow);
        if (run.last->trial)
            paintTrial(canvas, *run.last->trial, trialScale,
                       {slotRow.right() + 4, slotRow.top(), trialWidth - 6, slotRow.height()});
        canvas.hotSpots.push_back({row, run.tip()});

        if ((i - labelled) % labelEvery != 0) continue;
        // A line that an edge has pushed inwards may meet its neighbour; the leader's wins.
        const QRectF line = textLineOf(i);
        const QRectF ink = line.adjusted(0, 1, 0, -1);
        if (i != labelled && (ink.top() < freeFrom || ink.intersects(textLineOf(labelled)))) continue;
        freeFrom = line.bottom();
        canvas.label(line, run.label());
        if (run.emphasis == Emphasis::Removed)
            canvas.label(line, "erased", Qt::AlignRight);
        else
            drawLabel(painter, line, qs(rounded(run.first->value)),
                      leads ? TextStyle::SmallBold : TextStyle::Small, theme().text, Qt::AlignRight);
    }
}

} // namespace riffle
