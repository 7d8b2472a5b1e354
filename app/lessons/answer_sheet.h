#pragma once

#include <map>
#include <optional>
#include <string>

namespace riffle {

/// What a student gave at one step. It holds no mark; with nothing set, the answer was only looked at.
struct StepAnswer {
    /// The step's, by which a changed lesson is noticed.
    std::string title;
    /// From 0.
    std::optional<int> choice;
    std::optional<double> number;
    /// For a challenge: the drawing as the command line spells it, and the values of the step's controls.
    std::string drawing;
    std::map<std::string, std::string> settings;
    /// The text of the student's script.
    std::string script;

    bool operator==(const StepAnswer&) const = default;
};

/// One student's answers to one lesson; see docs/lessons.md.
struct AnswerSheet {
    std::string lesson;
    /// By the step, from 0.
    std::map<std::size_t, StepAnswer> steps;

    bool operator==(const AnswerSheet&) const = default;
};

/// Both throw a DataError that names the file.
AnswerSheet readAnswerSheet(const std::string& path);
void writeAnswerSheet(const AnswerSheet& sheet, const std::string& path);

} // namespace riffle
