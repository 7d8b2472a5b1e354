#include "app/lessons/lesson_controller.h"

#include "app/lessons/course.h"
#include "app/lessons/homework.h"
#include "app/lessons/lesson_evaluator.h"
#include "widgets/lessons/lesson_panel.h"
#include "widgets/style/painting.h"

// What the lesson's panel shows in each phase of a step.
namespace riffle {

const CourseLesson* LessonController::nextLesson() const {
    for (std::size_t index = 1; index < course().size(); ++index)
        if (course()[index - 1].path == m_path) return &course()[index];
    return nullptr;
}

QString LessonController::onwardLabel() const {
    const LessonStep& step = m_lesson->steps[m_step];
    if (m_phase == Phase::Running) return "Skip ahead";
    if (m_phase == Phase::Opening && step.outcome) return qs(step.outcomeLabel());
    return m_step + 1 < m_lesson->steps.size() ? "Next" : nextLesson() ? "Next lesson" : "Finish";
}

QString LessonController::verdict() const {
    const LessonStep& step = m_lesson->steps[m_step];
    if (m_given.choice) return m_given.choice == step.right ? "**Right.** " : "**Not so.** ";
    if (!m_given.number) return {};
    return step.number->accepts(*m_given.number, *m_evaluated->number) ? "**Right.** " : "**Not so.** ";
}

void LessonController::showStep() {
    showPage();
    showControls();
}

void LessonController::showPage() {
    const LessonStep& written = m_lesson->steps[m_step];

    LessonPage page{.lesson = qs(m_lesson->title), .step = static_cast<int>(m_step), .onward = onwardLabel()};
    for (const LessonStep& step : m_lesson->steps) page.steps << qs(step.title);
    if (m_phase == Phase::Evaluating) {
        page.text = m_working ? "Running the experiment…"
                              : "This step cannot be shown. Mend the file, and reload it with Ctrl+R.";
    } else {
        page.text = qs(m_evaluated->opening.text);
        for (const FigureSource& source : m_evaluated->sources)
            page.figureTips << qs(source.derivation) +
                                   (source.settings.empty() ? "" : "\nClick to see that run.");
        page.question = qs(m_evaluated->question);
        for (const std::string& choice : m_evaluated->choices) page.choices << qs(choice);
        page.picture = m_evaluated->opening.picture;
        page.caption = qs(written.opening.caption);
        page.chosen = m_given.choice;
        if (written.number) page.unit = written.number->figure.asPercent ? "%" : "";
        page.number = m_given.number;
        page.outcome = m_judgement;

        page.open = m_phase == Phase::Opening;
    }
    if (m_phase == Phase::Outcome) {
        page.right = written.right;
        page.outcome = verdict() + qs(m_evaluated->outcome->text);
        if (const auto first = m_homework->answerAt(m_step);
            first && (first->choice != m_given.choice || first->number != m_given.number))
            page.outcome += "\n\n*For homework, only your first go at a question counts.*";
        if (!m_evaluated->outcome->picture.isNull()) {
            page.picture = m_evaluated->outcome->picture;
            page.caption = qs(written.outcome->caption);
        }
    }
    m_panel->setPage(page);
}

void LessonController::showControls() {
    m_panel->setControls(m_phase == Phase::Opening   ? m_evaluated->opening.controls
                         : m_phase == Phase::Outcome ? m_evaluated->outcome->controls
                                                     : std::vector<Tunable>());
}

} // namespace riffle
