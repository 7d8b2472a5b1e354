#include "app/lessons/lesson_controller.h"

#include "app/lessons/course.h"
#include "app/lessons/homework.h"
#include "app/lessons/presentation_mode.h"
#include "widgets/lessons/lesson_panel.h"
#include "widgets/style/painting.h"

#include <QMenu>

namespace riffle {

QMenu* LessonController::makeMenu(QWidget* parent) {
    auto* menu = new QMenu("&Lessons", parent);
    menu->setObjectName("lessons");
    menu->setToolTipsVisible(true);
    menu->addAction("&Start page", Qt::ALT | Qt::Key_Home, this, &LessonController::startPageWanted);
    menu->addAction(m_presentation->action());
    menu->addSeparator();
    int number = 0;
    QMenu* unit = nullptr;
    for (const CourseLesson& lesson : course()) {
        if (!unit || unit->title() != lesson.unit) unit = menu->addMenu(lesson.unit);
        unit->setToolTipsVisible(true);
        unit->addAction(QString("%1. %2").arg(++number).arg(lesson.title), this,
                        [this, &lesson] { openLesson(lesson.name); })
            ->setToolTip(plainTip(lesson.about));
    }
    menu->addSeparator();
    m_clickerActions << menu->addAction("&Next", Qt::Key_PageDown, this, &LessonController::onward)
                     << menu->addAction("&Back", Qt::Key_PageUp, this, &LessonController::back);
    m_lessonActions << menu->addAction("&Leave the lesson", this, &LessonController::leave);
    m_homeworkActions << menu->addAction("Save my &answers…", this, [this] {
        m_homework->askToSave(m_panel->window());
    }) << menu->addAction("&Forget my answers to this lesson", this, [this] {
        m_homework->forget();
        goTo(0);
    });
    menu->addSeparator();
    menu->addAction("&Open a lesson file…", this, &LessonController::fileWanted);
    m_reload = menu->addAction("&Reload the lesson", Qt::CTRL | Qt::Key_R, this,
                               [this] { read(m_wantedPath, m_wantedPath == m_path ? m_step : 0); });
    m_lessonActions << menu->addAction("&Check every step", this, &LessonController::checkAll);
    enableActions();
    return menu;
}

void LessonController::enableActions() {
    for (QAction* action : m_clickerActions) action->setEnabled(isOpen() || m_presentation->presenting());
    for (QAction* action : m_lessonActions) action->setEnabled(isOpen());
    for (QAction* action : m_homeworkActions) action->setEnabled(m_homework->hasAnswers());
    m_reload->setEnabled(!m_wantedPath.isEmpty());
}

} // namespace riffle
