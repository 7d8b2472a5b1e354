#pragma once

#include "app/lessons/course.h"
#include "app/lessons/lesson.h"
#include "app/lessons/lesson_controller.h"
#include "core/algorithms/script/script_files.h"
#include "tests/app/window_fixture.h"
#include "widgets/lessons/lesson_panel.h"

namespace riffle::testing {

class LessonTest : public WindowTest {
protected:
    void await() {
        if (!eventually([&] {
                return window->lessons().settled() && session().activity() == Session::Activity::Idle;
            }))
            throw std::runtime_error("the lesson never settled");
    }
    void open(const QString& name) {
        if (std::ranges::count(course(), name, &CourseLesson::name) > 0)
            std::ranges::for_each(readLesson(lessonPath(name)).scripts(), allowScript);
        window->lessons().openLesson(name);
        await();
    }
    QString write(const std::string& text) {
        return QString::fromStdString(scratch.write("mine.lesson", text));
    }
    const LessonPage& page() { return find<LessonPanel>()->page(); }
    void next() {
        press(Qt::Key_PageDown);
        await();
    }
    /// Without watching the replay run.
    void answer(int choice) {
        click(QString("choice-%1").arg(choice + 1));
        next();
    }
};

} // namespace riffle::testing
