#include "panel_painters.h"

#include "overloaded.h"
#include "style/painting.h"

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
            [](const Plot&) {
                return PanelHeight{76, 2};
            },
            [](const Guesses&) {
                return PanelHeight{80, 2};
            },
        },
        panel);
}

} // namespace riffle
