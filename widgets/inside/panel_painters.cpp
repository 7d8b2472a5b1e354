#include "panel_painters.h"

#include "style/theme.h"

namespace riffle {

QColor PanelCanvas::fillFor(Emphasis emphasis) const {
    switch (emphasis) {
    case Emphasis::Normal: return mixed(theme().card, color, 0.42);
    case Emphasis::Leading: return color;
    case Emphasis::Removed: return mixed(theme().card, theme().muted, 0.22);
    }
    return {};
}

} // namespace riffle
