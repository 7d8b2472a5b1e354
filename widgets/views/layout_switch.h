#pragma once

#include "core/browse/presentation.h"
#include "core/browse/view_state.h"

#include <QWidget>

namespace riffle {

class TextButton;

/// Two tabs, for the map and for true axes. It hides where there is no choice.
class LayoutSwitch final : public QWidget {
    Q_OBJECT
public:
    LayoutSwitch();

    void setViewState(const ViewState& shown);

Q_SIGNALS:
    void picked(riffle::Layout layout);

private:
    TextButton* m_map;
    TextButton* m_axes;
};

} // namespace riffle
