#pragma once

#include <string>
#include <vector>

namespace riffle {

struct Lesson;

struct MarkTable {
    /// A heading, and a row for each file.
    std::vector<std::vector<std::string>> rows;
    /// Why a file, or one of its answers, could not be marked.
    std::vector<std::string> faults;
    bool isComplete = true;
};

/// Replays each file's answers against the lesson. Throws DataError for a lesson that has nothing to mark.
MarkTable gradeFiles(const Lesson& lesson, const std::vector<std::string>& files);

} // namespace riffle
