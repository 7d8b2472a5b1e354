#pragma once

#include "core/questions/curves.h"

#include <QWidget>

namespace riffle {

class TextButton;

/// Says how work is counted, and opens a menu of the two ways.
class AnswersChoice final : public QWidget {
    Q_OBJECT

public:
    AnswersChoice();
    void setAnswers(Answers answers);

Q_SIGNALS:
    void picked(riffle::Answers answers);

private:
    TextButton* m_button;
    Answers m_answers = Answers::EveryItem;
};

} // namespace riffle
