#include "widgets/views/layout_switch.h"

#include "core/browse/layout_choice.h"
#include "widgets/style/controls.h"
#include "widgets/style/text_button.h"

namespace riffle {

LayoutSwitch::LayoutSwitch()
    : m_map(new TextButton(
          "Map",
          "Lay the rows out by t-SNE, so that alike ones lie together. Longer distances mean little.")),
      m_axes(new TextButton(
          "PCA", "Lay the rows out on straight axes, which keep distances as well as a plane can.")) {
    auto* layout = rowLayout(this, {0, 0, 10, 0}, 2);
    for (const auto& [button, choice] : {std::pair(m_map, Layout::Map), std::pair(m_axes, Layout::Axes)}) {
        button->setCheckable(true);
        button->setAutoExclusive(true);
        layout->addWidget(button);
        connect(button, &TextButton::clicked, this, [this, wanted = choice] { Q_EMIT picked(wanted); });
    }
    hide();
}

void LayoutSwitch::setViewState(const ViewState& shown) {
    const Plan& plan = *shown.plan;
    setVisible(allowsMap(plan));
    m_axes->setText(plan.space == Space::Points && plan.data->roles().lat        ? "Places"
                    : plan.space == Space::Points && plan.data->dimension() <= 2 ? "Axes"
                                                                                 : "PCA");
    (shown.projection->kind == Projection::Kind::Neighbours ? m_map : m_axes)->setChecked(true);
}

} // namespace riffle
