#pragma once

#include "app/arguments/invocation.h"
#include "app/lessons/formula.h"
#include "core/base/errors.h"
#include "widgets/explore/dashboard_views.h"

#include <QString>

namespace riffle {

/// Text with figures to be filled in from a run.
struct LessonProse {
    struct Blank {
        Formula formula;
        bool asPercent = false;
        int line = 0;
    };
    std::vector<std::variant<std::string, Blank>> parts;
};

struct Claim {
    Formula formula;
    int line = 0;
};

/// A moment of an experiment, and what is said of it.
struct LessonMoment {
    Invocation run;
    /// The line that last changed the run.
    int runLine = 0;
    std::vector<DashboardView> views{DashboardView()};
    /// The settings to offer, as tunablesOf names them.
    std::vector<std::string> controls;
    int controlsLine = 0;
    /// The only layers to draw on the stage, by their names in its legend.
    std::optional<std::vector<std::string>> layers;
    int layersLine = 0;
    LessonProse text;
    /// A file in the lesson's folder.
    QString picture;
    int pictureLine = 0;
    std::string caption;

    std::vector<Claim> claims;
};

/// The answer to a question that takes a number: a figure of the step's outcome.
struct NumberAnswer {
    LessonProse::Blank figure;
    double tolerance = 0;
    bool isRelative = false;

    /// How far from the right number an answer may be.
    double marginAround(double right) const { return tolerance * (isRelative ? std::abs(right) : 1) + 1e-9; }
    bool accepts(double given, double right) const { return std::abs(given - right) <= marginAround(right); }
};

struct LessonStep {
    std::string title;
    int line = 0;
    LessonMoment opening;
    /// Asked at the opening. It has choices, a number or a challenge.

    LessonProse question;
    std::vector<LessonProse> choices;
    std::optional<int> right;
    std::optional<NumberAnswer> number;
    /// The student is to make them all hold, by drawing or with the controls.
    std::vector<Claim> goals;
    /// How an attempt fares, in the author's words.
    LessonProse standing;

    /// Follows a choice, or a click on the button with this label.
    std::optional<LessonMoment> outcome;
    std::string label;

    bool isChallenge() const { return !goals.empty(); }
    bool isMarked() const { return right || number || isChallenge(); }
    /// Of the button that leads to the outcome.
    std::string outcomeLabel() const {
        return !label.empty() ? label : isMarked() ? "Show the answer" : "Show me";
    }
    /// How its views count work: as its text does, which quotes `calls` for one answer at the end.
    Answers answers() const;
};

struct Lesson {
    /// For messages.
    std::string fileName;
    std::string title;
    std::string about;
    /// The part of a course that it belongs to.
    std::string unit;
    std::vector<LessonStep> steps;
    /// The scripts that the student is to edit: where each is kept, and the text that it starts with.
    std::map<std::string, std::string> starters;

    /// The paths of all scripts that it runs.
    std::vector<std::string> scripts() const;
    /// The one of those starters that a run uses, or empty.
    std::string starterIn(const Invocation& run) const;

    bool hasStep(std::size_t step, const std::string& stepTitle) const {
        return step < steps.size() && steps[step].title == stepTitle;
    }

    /// "x.lesson, line 12: why".
    std::string at(int line, const std::string& why) const {
        return fileName + ", line " + std::to_string(line) + ": " + why;
    }
    /// Does the work, and gives what it throws this line.
    template <class Work>
    auto onLine(int line, const Work& work) const {
        try {
            return work();
        } catch (const std::runtime_error& error) {
            throw DataError(at(line, error.what()));
        }
    }
};

/// Reads a lesson file; see docs/lessons.md. Throws a DataError that names the line at fault.
Lesson readLesson(const QString& path);
/// Only what comes before its first step.
Lesson readLessonHeading(const QString& path);

/// Writes each starter whose file is missing or empty. Throws DataError.
void writeStarters(const Lesson& lesson);

/// setTunable, and also `at` and `wait`. Throws UsageError.
void applySetting(Invocation& run, const std::string& name, const std::string& value);

} // namespace riffle
