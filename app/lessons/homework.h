#pragma once

#include "app/document/session/worker.h"
#include "app/lessons/lesson_evaluator.h"

namespace riffle {

/// The student's answers to the lesson last opened. They are kept among the user's data as they are given.
class Homework final : public QObject {
    Q_OBJECT
public:
    Homework();

    void open(std::shared_ptr<const Lesson> lesson, const QString& path);
    std::optional<StepAnswer> answerAt(std::size_t step) const;
    bool hasAnswers() const { return !m_sheet.steps.empty(); }

    /// Only the first answer to a question counts.
    void answer(std::size_t step, StepAnswer given);
    /// Judges the plan as an attempt at that step's challenge. It is kept unless an earlier one has met it.
    void attempt(std::size_t step, const Plan& plan);
    bool isJudging() const { return m_judging; }

    void askToSave(QWidget* window);
    void saveTo(const QString& path);
    void forget();

Q_SIGNALS:
    void judged(std::size_t step, const riffle::Mark& mark);
    void changed();
    void failed(const QString& why);
    void told(const QString& what);

private:
    void keep();

    std::shared_ptr<const Lesson> m_lesson;
    QString m_keptAt;
    AnswerSheet m_sheet;
    bool m_judging = false;
    Worker m_judge;
};

} // namespace riffle
