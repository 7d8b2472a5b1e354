#include "panel_painters.h"

#include "phrases.h"
#include "style/painting.h"

namespace riffle {
namespace {

constexpr double kRungTextHeight = 12;

/// Neighbouring rungs that hold the same items are drawn as one row.
struct RungRun {
    const Ladder::Rung* first;
    const Ladder::Rung* last;
    Emphasis emphasis;

    QString label() const {
        return qs(first->label) + (first == last ? "" : QString(" ×%1").arg(last - first + 1));
    }
};

std::vector<RungRun> runsOf(const Ladder& panel) {
    std::vector<RungRun> runs;
    for (const Ladder::Rung& rung : panel.rungs) {
        if (runs.empty() || runs.back().first->items != rung.items)
            runs.push_back({&rung, &rung, rung.emphasis});
        runs.back().last = &rung;
        if (rung.emphasis == Emphasis::Leading) runs.back().emphasis = rung.emphasis;
    }
    return runs;
}

void paintSlots(const PanelCanvas& canvas, const RungRun& run, std::size_t slotCount, const QRectF& row) {
    QPainter& painter = canvas.painter;
    const std::vector<ItemId>& items = run.first->items;
    const double pitch = row.width() / slotCount;
    const double gap = pitch > 5 ? std::min(3.0, pitch / 6) : 0;
    const auto slotBox = [&](std::size_t slot) {
        return QRectF(row.left() + slot * pitch, row.top(), pitch - gap, row.height());
    };
    if (gap == 0) {
        painter.fillRect(row, theme().grid);
        painter.fillRect(QRectF(row.topLeft(), QSizeF(items.size() * pitch, row.height())),
                         canvas.fillFor(run.emphasis));
    } else {
        for (std::size_t slot = 0; slot < slotCount; ++slot)
            fillRounded(painter, slotBox(slot), 2,
                        slot < items.size() ? canvas.fillFor(run.emphasis) : theme().grid);
    }
    for (std::size_t slot = 0; slot < items.size(); ++slot) {
        if (canvas.pointing.marks(items[slot])) fillRounded(painter, slotBox(slot), 2, theme().text);
        canvas.hotSpots.push_back({slotBox(slot).adjusted(0, 0, gap, 0), {}, items[slot]});
    }
}

} // namespace

void paintPanel(const PanelCanvas& canvas, const Ladder& panel) {
    QPainter& painter = canvas.painter;
    const std::vector<RungRun> runs = runsOf(panel);
    if (runs.empty())
        return drawLabel(painter, canvas.box, "none yet", TextStyle::Small, theme().muted, Qt::AlignHCenter);

    double labelWidth = 72;
    for (const RungRun& run : runs)
        labelWidth = std::max(labelWidth, textWidth(run.label(), TextStyle::Small));
    constexpr double valueWidth = 36;
    const double pitch = std::min(22.0, canvas.box.height() / runs.size());
    const auto leader = std::find_if(runs.begin(), runs.end(),
                                     [](const RungRun& run) { return run.emphasis == Emphasis::Leading; });
    // Where rows are too thin for text, every so many are labelled, the leader among them.
    const auto labelEvery = static_cast<std::ptrdiff_t>(std::ceil(kRungTextHeight / std::max(pitch, 0.01)));
    const std::ptrdiff_t labelled = leader == runs.end() ? 0 : leader - runs.begin();

    for (std::ptrdiff_t i = 0; i < std::ssize(runs); ++i) {
        const RungRun& run = runs[i];
        const QRectF row(canvas.box.left(), canvas.box.top() + i * pitch, canvas.box.width(), pitch);
        const bool leads = run.emphasis == Emphasis::Leading;
        if (leads) fillRounded(painter, row.adjusted(-4, 0, 4, 0), 3, withAlpha(canvas.color, 0.12));
        const double inset = pitch > 3 ? pitch * 0.14 : 0;
        paintSlots(canvas, run, panel.slotCount, row.adjusted(labelWidth + 4, inset, -valueWidth, -inset));

        const std::string range =
            run.first == run.last ? run.first->label : run.first->label + " to " + run.last->label;
        canvas.hotSpots.push_back(
            {row, qs(range + ": " + counted(run.first->items.size(), "item") + ", worth " +
                     rounded(run.first->value) + (leads ? "; the best set" : ""))});
        if ((i - labelled) % labelEvery != 0) continue;
        drawLabel(painter, row, run.label(), TextStyle::Small, theme().muted);
        drawLabel(painter, row, qs(rounded(run.first->value)),
                  leads ? TextStyle::SmallBold : TextStyle::Small, theme().text, Qt::AlignRight);
    }
}

} // namespace riffle
