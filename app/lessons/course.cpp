#include "app/lessons/course.h"

#include "app/lessons/lesson.h"
#include "core/base/name_suggestions.h"
#include "core/io/document/riffle_file.h"

#include <QDir>

namespace riffle {

const std::vector<CourseUnit>& course() {
    static const std::vector<CourseUnit> units = [] {
        std::vector<CourseUnit> found;
        // Each is named NN-name.lesson.
        for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
            const Lesson heading = readLessonHeading(file.filePath());
            found.push_back({file.baseName().section('-', 1), file.filePath(),
                             QString::fromStdString(heading.title), QString::fromStdString(heading.about)});
        }
        return found;
    }();
    return units;
}

QString lessonPath(const QString& name) {
    if (isLessonFile(name.toStdString())) return QFileInfo(name).absoluteFilePath();
    const auto nameOf = [](const CourseUnit& unit) { return unit.name.toStdString(); };
    return entryNamed(course(), nameOf, "lesson", name.toStdString()).path;
}

} // namespace riffle
