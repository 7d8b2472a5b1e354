#include "widgets/inside/panel_painters.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "widgets/style/painting.h"

namespace riffle {

QColor PanelCanvas::fillFor(Emphasis emphasis, std::optional<ItemId> item) const {
    if (item && pointing.marks(*item)) return theme().text;
    switch (emphasis) {
    case Emphasis::Normal: return mixed(theme().card, color, 0.45);
    case Emphasis::Leading: return color;
    case Emphasis::Removed: return mixed(theme().card, theme().muted, 0.3);
    }
    return {};
}

void PanelCanvas::label(const QRectF& where, const QString& text, Qt::Alignment alignment) const {
    drawLabel(painter, where, text, TextStyle::Small, theme().muted, alignment);
}

QRectF PanelCanvas::keyEntry(QRectF& line, const QString& name) const {
    label(line, name, Qt::AlignRight);
    line.setRight(line.right() - textWidth(name, TextStyle::Small) - 19);
    return {line.right() + 7, line.center().y() - 5, 10, 10};
}

void PanelCanvas::markLine(double x, const QRectF& area, const QString& name, bool handle) const {
    const QColor ink = handle ? theme().warning : theme().text;
    painter.fillRect(QRectF(x - (handle ? 1 : 0.5), area.top(), handle ? 2 : 1, area.height()), ink);
    if (handle) fillRounded(painter, {x - 4, area.center().y() - 9, 8, 18}, 4, ink);
    const double width = textWidth(name, TextStyle::Small);
    const QRectF where(x + width + 6 < area.right() ? x + 6 : std::max(box.left(), x - 4 - width),
                       handle ? area.bottom() - 14 : area.top(), width, 13);
    fillRounded(painter, where, 2, withAlpha(theme().card, name.isEmpty() ? 0 : 0.75));
    drawLabel(painter, where, name, TextStyle::Small, ink);
}

QString shortNumber(double value) {
    const QString plain = qs(rounded(value));
    return plain.size() <= 6 ? plain : QString::number(value, 'g', 1);
}

PanelHeight heightOf(const Panel& panel) {
    return std::visit(
        Overloaded{
            [](const Bars&) {
                return PanelHeight{56, 1};
            },
            [](const Ladder&) {
                return PanelHeight{34, 2.5};
            },
            [](const Spans& spans) {
                return spans.steady ? PanelHeight{14.0 * spans.spans.size() + 15, 0} : PanelHeight{56, 1};
            },
            [](const Gauges& gauges) {
                return PanelHeight{17.0 * gauges.gauges.size(), 0};
            },
            [](const Plot& plot) {
                return PanelHeight{plot.lineIsHandle ? 92.0 : 76.0, 2};
            },
            [](const Strips& strips) {
                return PanelHeight{14.0 * std::max<std::size_t>(strips.rows.size(), 1) +
                                       (strips.line ? 46 : 33),
                                   0.4 * std::clamp<std::size_t>(strips.rows.size(), 2, 5)};
            },
            [](const Grid& grid) {
                return PanelHeight{grid.square ? 74.0 : 56.0, grid.square ? 2 : 0.7};
            },
            [](const Readout& readout) {
                return PanelHeight{kReadoutLine * readout.lines.size(), 0};
            },
            [](const Guesses&) {
                return PanelHeight{80, 2};
            },
        },
        panel);
}

} // namespace riffle
