#pragma once

#include <QToolButton>

namespace riffle {

/// A playback button for an action. Play shows as pause while its action is checked.
class TransportButton final : public QToolButton {
public:
    enum class Symbol { Restart, Back, Play, Forward };

    TransportButton(Symbol symbol, QAction* action);

private:
    void paintEvent(QPaintEvent* event) override;

    Symbol m_symbol;
};

} // namespace riffle
