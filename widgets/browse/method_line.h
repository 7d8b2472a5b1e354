#pragma once

#include "core/browse/view_state.h"

#include <QWidget>

class QLabel;

namespace riffle {

class TextButton;

/// Says which algorithm picked the cards, and how near it comes to the baseline.
class MethodLine final : public QWidget {
    Q_OBJECT
public:
    MethodLine();

    void setViewState(const ViewState& shown);

Q_SIGNALS:
    void ourPickWanted();

private:
    QLabel* m_text;
    TextButton* m_pick;
};

} // namespace riffle
