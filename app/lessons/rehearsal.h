#pragma once

#include "figures.h"
#include "knobs.h"
#include "lesson.h"

#include <deque>

namespace riffle {

/// A beat, ready to be shown.
struct StagedBeat {
    Loaded loaded;
    Position position;
    std::vector<Knob> controls;
    std::string text;
};

struct StagedStep {
    StagedBeat opening;
    std::string question;
    std::vector<std::string> choices;
    std::optional<StagedBeat> outcome;
    /// A message for each check that fails.
    std::vector<std::string> falseClaims;
};

/// Runs a lesson's experiments, apart from the one on screen, to fill in its figures and check its claims.
/// For one thread at a time.
class Rehearsal {
public:
    explicit Rehearsal(std::shared_ptr<const Lesson> lesson) : m_lesson(std::move(lesson)) {}

    /// Throws Cancelled, or a DataError that names the line at fault.
    StagedStep stage(std::size_t step, const Progress& progress = {});

private:
    StagedBeat stageBeat(const Beat& beat, std::vector<std::string>& falseClaims, const Progress& progress);
    std::string fill(const LessonProse& passage, const Beat& beat, const Progress& progress);
    std::vector<double> valuesOf(const Formula& formula, int line, const Beat& beat,
                                 const Progress& progress);
    /// Valid until the next call.
    Measurement& measure(const Invocation& run, const Progress& progress);

    std::shared_ptr<const Lesson> m_lesson;
    /// The last few, oldest first.
    std::deque<std::unique_ptr<Measurement>> m_measured;
};

} // namespace riffle
