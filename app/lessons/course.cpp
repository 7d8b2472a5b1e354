#include "app/lessons/course.h"

#include "app/lessons/lesson.h"
#include "core/base/name_suggestions.h"
#include "core/io/document/riffle_file.h"

#include <QDir>

namespace riffle {

const std::vector<CourseLesson>& course() {
    static const std::vector<CourseLesson> taught = [] {
        std::vector<CourseLesson> found;
        // Each is named NN-name.lesson.
        for (const QFileInfo& file : QDir(":/lessons").entryInfoList({"*.lesson"}, QDir::Files, QDir::Name)) {
            const Lesson heading = readLessonHeading(file.filePath());
            found.push_back({file.baseName().section('-', 1), file.filePath(),
                             QString::fromStdString(heading.title), QString::fromStdString(heading.about),
                             QString::fromStdString(heading.unit)});
        }
        return found;
    }();
    return taught;
}

QString lessonPath(const QString& name) {
    if (isLessonFile(name.toStdString())) return QFileInfo(name).absoluteFilePath();
    const auto nameOf = [](const CourseLesson& lesson) { return lesson.name.toStdString(); };
    return entryNamed(course(), nameOf, "lesson", name.toStdString()).path;
}

} // namespace riffle
