#pragma once

#include "presentation.h"
#include "shown.h"

#include <QWidget>

namespace riffle {

class TextButton;

/// Two tabs, for the map and for true axes. It hides where there is no choice.
class LayoutSwitch final : public QWidget {
    Q_OBJECT
public:
    explicit LayoutSwitch(QWidget* parent = nullptr);

    void setShown(const Shown& shown);

Q_SIGNALS:
    void picked(riffle::Layout layout);

private:
    TextButton* m_map;
    TextButton* m_axes;
};

} // namespace riffle
