#include "widgets/explore/answers_choice.h"

#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"

#include <QMenu>

namespace riffle {

AnswersChoice::AnswersChoice()
    : m_button(new TextButton(
          "answers", "How often an answer is asked for, when work is counted. An offline method such as "
                     "Greedy starts over for each answer, so it is cheap only if one is enough.")) {
    rowLayout(this, {}, 0, {m_button})->addStretch();
    setAnswers(m_answers);
    connect(m_button, &TextButton::clicked, this, [this] {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const Answers answers : {Answers::EveryItem, Answers::AtEnd}) {
            QAction* action = menu->addAction("Count work " + qs(phraseOf(answers)), this,
                                              [this, answers] { Q_EMIT picked(answers); });
            action->setCheckable(true);
            action->setChecked(answers == m_answers);
        }
        menu->popup(mapToGlobal(rect().bottomLeft()));
    });
}

void AnswersChoice::setAnswers(Answers answers) {
    m_answers = answers;
    m_button->setText(answers == Answers::EveryItem ? "answer after every item ▾"
                                                    : "answer only at the end ▾");
}

} // namespace riffle
