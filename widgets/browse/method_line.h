#pragma once

#include "shown.h"

#include <QWidget>

class QLabel;

namespace riffle {

class TextButton;

/// Says which algorithm picked the cards, and how near it comes to the baseline.
class MethodLine final : public QWidget {
    Q_OBJECT
public:
    explicit MethodLine(QWidget* parent = nullptr);

    void setShown(const Shown& shown);

Q_SIGNALS:
    void ourPickWanted();

private:
    QLabel* m_text;
    TextButton* m_pick;
};

} // namespace riffle
