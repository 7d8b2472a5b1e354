#pragma once

#include <QString>

#include <vector>

namespace riffle {

struct CourseLesson {
    /// The name in `riffle lesson:NAME`.
    QString name;
    QString path;
    QString title;
    QString about;
    QString unit;
};

/// The built-in lessons, in the order of teaching.
const std::vector<CourseLesson>& course();

/// Of a built-in lesson's name, or of a lesson file. Throws a UsageError that lists the names.
QString lessonPath(const QString& name);

} // namespace riffle
