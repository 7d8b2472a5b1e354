#pragma once

#include "app/lessons/answer_sheet.h"
#include "app/lessons/figures.h"
#include "app/lessons/lesson.h"
#include "core/experiment/tunables.h"

#include <QImage>

#include <deque>

namespace riffle {

/// A lesson's moment, ready to be shown.
struct EvaluatedMoment {
    Invocation run;

    Loaded loaded;
    Position position;
    std::vector<Tunable> controls;
    std::string text;
    QImage picture;
};

struct Mark {
    bool isRight = false;
    /// For a challenge: how the attempt fares, or why it cannot be run.
    std::string remark;
    bool isFault = false;
};

/// Where a figure of the text comes from, if the views cannot show it as it stands.
struct FigureSource {
    /// Its formula, with the figures that go into it.
    std::string derivation;
    /// Laid over the moment's run; empty if it is of that run.
    std::vector<std::pair<std::string, std::string>> settings;
};

struct EvaluatedStep {
    EvaluatedMoment opening;
    std::string question;
    std::vector<std::string> choices;
    /// The right answer, in the unit that it is asked in.
    std::optional<double> number;
    std::optional<EvaluatedMoment> outcome;
    /// The texts refer to these; see linkedFigure.
    std::vector<FigureSource> sources;
    /// A message for each check that fails.
    std::vector<std::string> falseClaims;
};

/// Runs a lesson's experiments, apart from the one on screen, to fill in its figures and check its claims.
/// For one thread at a time.
class LessonEvaluator {
public:
    explicit LessonEvaluator(std::shared_ptr<const Lesson> lesson) : m_lesson(std::move(lesson)) {}

    /// Throws Cancelled, or a DataError that names the line at fault.
    /// A challenge opens on the student's attempt, if there is one.
    EvaluatedStep evaluate(std::size_t step, const Progress& progress = {},
                           const std::optional<StepAnswer>& attempt = {});
    /// Of an attempt at a challenge, only the drawing, the script and the values of the step's controls are
    /// taken.
    Mark mark(std::size_t step, const StepAnswer& answer, const Progress& progress = {});
    /// The run that a figure is of, without any text.
    EvaluatedMoment runOf(const FigureSource& source, const LessonMoment& moment, const Progress& progress);

private:
    EvaluatedMoment evaluateMoment(const LessonMoment& moment, EvaluatedStep& step, const Progress& progress);
    /// Given `sources`, it adds to them, and links the figures to them.
    std::string fill(const LessonProse& passage, const LessonMoment& moment, const Progress& progress,
                     std::vector<FigureSource>* sources = nullptr);
    std::optional<FigureSource> sourceOf(const Formula& formula, const Invocation& run,
                                         const Progress& progress);
    std::vector<double> valuesOf(const Formula& formula, int line, const LessonMoment& moment,
                                 const Progress& progress);
    double numberOf(const LessonStep& step, const Progress& progress);
    std::vector<double> valuesOf(const Formula& formula, const Invocation& run, const Progress& progress);
    double read(const FigureCall& call, Invocation run, const Progress& progress);
    /// Valid until the next call.
    Measurement& measure(const Invocation& run, const Progress& progress);

    std::shared_ptr<const Lesson> m_lesson;
    /// The last few, oldest first.
    std::deque<std::unique_ptr<Measurement>> m_measured;
};

} // namespace riffle
