#include "course.h"

#include "lesson.h"
#include "names.h"
#include "phrases.h"

#include <QDir>
#include <fmt/format.h>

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

bool isLessonFile(const QString& path) {
    return path.endsWith(".lesson", Qt::CaseInsensitive);
}

QString lessonPath(const QString& name) {
    if (isLessonFile(name)) return QFileInfo(name).absoluteFilePath();
    std::vector<std::string> names;
    for (const CourseUnit& unit : course()) {
        if (unit.name == name) return unit.path;
        names.push_back(unit.name.toStdString());
    }
    throw noSuch("lesson", name.toStdString(), names);
}

} // namespace riffle
