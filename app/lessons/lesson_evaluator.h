#pragma once

#include "app/lessons/figures.h"
#include "app/lessons/lesson.h"
#include "core/experiment/tunables.h"

#include <deque>

namespace riffle {

/// A lesson's moment, ready to be shown.
struct EvaluatedMoment {
    Loaded loaded;
    Position position;
    std::vector<Tunable> controls;
    std::string text;
};

struct EvaluatedStep {
    EvaluatedMoment opening;
    std::string question;
    std::vector<std::string> choices;
    std::optional<EvaluatedMoment> outcome;
    /// A message for each check that fails.
    std::vector<std::string> falseClaims;
};

/// Runs a lesson's experiments, apart from the one on screen, to fill in its figures and check its claims.
/// For one thread at a time.
class LessonEvaluator {
public:
    explicit LessonEvaluator(std::shared_ptr<const Lesson> lesson) : m_lesson(std::move(lesson)) {}

    /// Throws Cancelled, or a DataError that names the line at fault.
    EvaluatedStep evaluate(std::size_t step, const Progress& progress = {});

private:
    EvaluatedMoment evaluateMoment(const LessonMoment& moment, std::vector<std::string>& falseClaims,
                                   const Progress& progress);
    std::string fill(const LessonProse& passage, const LessonMoment& moment, const Progress& progress);
    std::vector<double> valuesOf(const Formula& formula, int line, const LessonMoment& moment,
                                 const Progress& progress);
    /// Valid until the next call.
    Measurement& measure(const Invocation& run, const Progress& progress);

    std::shared_ptr<const Lesson> m_lesson;
    /// The last few, oldest first.
    std::deque<std::unique_ptr<Measurement>> m_measured;
};

} // namespace riffle
