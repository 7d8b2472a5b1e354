#include "app/lessons/lesson_evaluator.h"

#include "core/algorithms/script/script_files.h"
#include "core/base/name_suggestions.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/io/safe_file.h"
#include "core/io/sources/drawn_source.h"
#include "widgets/lessons/lesson_panel.h"

#include <QImageReader>
#include <QTemporaryDir>
#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

std::string spelledFigure(double value) {
    constexpr double largestExact = 1e15;
    const bool whole = value >= 0 && value < largestExact && value == std::round(value);
    return whole ? grouped(static_cast<std::uint64_t>(value)) : rounded(value);
}

Tunable controlNamed(const std::string& name, const Plan& plan) {
    std::vector<std::string> known;
    for (const Tunable& tunable : tunablesOf(plan)) {
        if (tunable.spec.name == name) return tunable;
        known.push_back(tunable.spec.name);
    }
    throw UsageError("This experiment has no control {}. It has: {}.", inQuotes(name),
                     fmt::join(known, ", "));
}

QImage readPicture(const QString& path) {
    QImageReader reader(path);
    reader.setDecideFormatFromContent(true);
    const QImage picture = reader.format() == "png" || reader.format() == "jpeg" ? reader.read() : QImage();
    if (picture.isNull()) throw UsageError("This is not a PNG or JPEG picture that can be read.");
    constexpr int widest = 1'600;
    return picture.width() > widest ? picture.scaledToWidth(widest, Qt::SmoothTransformation) : picture;
}

/// Throws UsageError.
Invocation attemptedRun(const LessonMoment& moment, const StepAnswer& attempt) {
    Invocation run = moment.run;
    if (const auto kind = drawnKindOf(run.experiment.source)) {
        const std::optional<Source> drawn = parseDrawnArgument(attempt.drawing);
        if (!drawn || drawnKindOf(*drawn) != kind)
            throw UsageError("The answer has no drawing of the right kind.");
        run.experiment.source = *drawn;
        run.at = static_cast<Step>(drawn->drawn.size());
    }
    for (const auto& [name, value] : attempt.settings)
        if (contains(moment.controls, name)) setTunable(run.experiment, name, value);
    return run;
}

} // namespace

EvaluatedStep LessonEvaluator::evaluate(std::size_t step, const Progress& progress,
                                        const std::optional<StepAnswer>& attempt) {
    const LessonStep& written = m_lesson->steps.at(step);
    EvaluatedStep evaluated;
    evaluated.opening = evaluateMoment(written.opening, evaluated, progress);
    // Another run might give the answer away.
    if (written.outcome)
        for (FigureSource& source : evaluated.sources) source.settings.clear();
    evaluated.question = fill(written.question, written.opening, progress);
    for (const LessonProse& choice : written.choices)
        evaluated.choices.push_back(fill(choice, written.opening, progress));
    if (written.outcome) evaluated.outcome = evaluateMoment(*written.outcome, evaluated, progress);
    if (written.number) evaluated.number = numberOf(written, progress);
    if (!written.isChallenge()) return evaluated;
    for (const Claim& goal : written.goals)
        valuesOf(goal.formula, goal.line, written.opening, progress); // for faults
    if (attempt && !mark(step, *attempt, progress).isFault) {
        EvaluatedMoment& opening = evaluated.opening;
        const Measurement& measured =
            measure(opening.run = attemptedRun(written.opening, *attempt), progress);
        opening.loaded = measured.loaded();
        opening.position = measured.position();
    }
    return evaluated;
}

double LessonEvaluator::numberOf(const LessonStep& step, const Progress& progress) {
    const LessonProse::Blank& figure = step.number->figure;
    return valuesOf(figure.formula, figure.line, *step.outcome, progress).front() *
           (figure.asPercent ? 100 : 1);
}

Mark LessonEvaluator::mark(std::size_t step, const StepAnswer& answer, const Progress& progress) {
    const LessonStep& written = m_lesson->steps.at(step);
    if (written.number)
        return {answer.number && written.number->accepts(*answer.number, numberOf(written, progress))};
    if (!written.isChallenge()) return {answer.choice && answer.choice == written.right};
    try {
        Invocation run = attemptedRun(written.opening, answer);
        std::optional<QTemporaryDir> folder;
        if (const std::string starter = m_lesson->starterIn(run); !starter.empty()) {
            if (!isScriptAllowed(starter)) throw UsageError("The lesson's scripts are not allowed to run.");
            const std::string copy = folder.emplace().filePath("answer.py").toStdString();
            writeWhole(copy, [&](const ByteSink& put) { put(answer.script); });
            allowScript(copy);
            changeScriptPaths(run.experiment,
                              [&](const std::string& path) { return path == starter ? copy : path; });
        }
        Mark mark{true};
        for (const Claim& goal : written.goals) {
            const std::vector<double> sides = valuesOf(goal.formula, run, progress);
            mark.isRight = mark.isRight && goal.formula.holds(sides);
            mark.remark += fmt::format("\n- `{}`: {} `{}`", goal.formula.text(),
                                       goal.formula.holds(sides) ? "yes," : "no, that would be",
                                       goal.formula.filled(sides));
        }
        if (!written.standing.parts.empty()) mark.remark = fill(written.standing, {run}, progress);
        return mark;
    } catch (const std::runtime_error& error) {
        return {.remark = error.what(), .isFault = true};
    }
}

EvaluatedMoment LessonEvaluator::evaluateMoment(const LessonMoment& moment, EvaluatedStep& step,
                                                const Progress& progress) {
    EvaluatedMoment evaluated = m_lesson->onLine(moment.runLine, [&] {
        const Measurement& measured = measure(moment.run, progress);
        return EvaluatedMoment{moment.run, measured.loaded(), measured.position()};
    });
    if (moment.layers)
        m_lesson->onLine(moment.layersLine, [&] {
            const auto known = measure(moment.run, progress).layerNames(moment.run.inspection.entrant);
            for (const std::string& name : *moment.layers)
                if (!contains(known, name)) throw noSuch("layer", name, known);
        });
    if (!moment.picture.isEmpty())
        evaluated.picture = m_lesson->onLine(moment.pictureLine, [&] { return readPicture(moment.picture); });

    if (const std::string starter = m_lesson->starterIn(moment.run); !starter.empty())
        evaluated.controls.push_back({scriptEntry().parameter("path").spec, starter});
    for (const std::string& name : moment.controls)
        evaluated.controls.push_back(m_lesson->onLine(
            moment.controlsLine, [&] { return controlNamed(name, *evaluated.loaded.plan); }));
    evaluated.text = fill(moment.text, moment, progress, &step.sources);
    for (const Claim& claim : moment.claims) {
        const std::vector<double> values = valuesOf(claim.formula, claim.line, moment, progress);
        if (!claim.formula.holds(values))
            step.falseClaims.push_back(
                m_lesson->at(claim.line, fmt::format("{} does not hold. Its sides are {:.6g}.",
                                                     claim.formula.text(), fmt::join(values, " and "))));
    }
    return evaluated;
}

std::string LessonEvaluator::fill(const LessonProse& passage, const LessonMoment& moment,
                                  const Progress& progress, std::vector<FigureSource>* sources) {
    const auto filled = [&](const LessonProse::Blank& blank) {
        const double value = valuesOf(blank.formula, blank.line, moment, progress).front();
        std::string figure = blank.asPercent ? percent(value) : spelledFigure(value);
        const auto source = sources ? sourceOf(blank.formula, moment.run, progress) : std::nullopt;
        if (!source) return figure;
        sources->push_back(*source);
        return linkedFigure(figure, sources->size() - 1);
    };
    std::string text;
    for (const auto& part : passage.parts)
        text += std::visit(Overloaded{[](const std::string& words) { return words; }, filled}, part);
    return std::string(absl::StripAsciiWhitespace(text));
}

std::optional<FigureSource> LessonEvaluator::sourceOf(const Formula& formula, const Invocation& run,
                                                      const Progress& progress) {
    FigureSource source;
    std::vector<std::string> parts;
    for (const FigureCall& call : formula.figures()) {
        if (source.settings.empty()) source.settings = call.settings;
        const std::string part = call.text + " is " + spelledFigure(read(call, run, progress));
        if (!contains(parts, part)) parts.push_back(part);
    }
    const bool isPlain =
        parts.size() == 1 && formula.figures()[0].text == absl::StripAsciiWhitespace(formula.text());
    if (isPlain && source.settings.empty()) return std::nullopt;
    source.derivation =
        isPlain || parts.empty() ? formula.text() : formula.text() + ", where " + listed(parts);
    return source;
}

EvaluatedMoment LessonEvaluator::runOf(const FigureSource& source, const LessonMoment& moment,
                                       const Progress& progress) {
    Invocation run = moment.run;
    for (const auto& [name, value] : source.settings) applySetting(run, name, value);
    const Measurement& measured = measure(run, progress);
    return {run, measured.loaded(), measured.position()};
}

std::vector<double> LessonEvaluator::valuesOf(const Formula& formula, int line, const LessonMoment& moment,
                                              const Progress& progress) {
    return m_lesson->onLine(line, [&] { return valuesOf(formula, moment.run, progress); });
}

std::vector<double> LessonEvaluator::valuesOf(const Formula& formula, const Invocation& run,
                                              const Progress& progress) {
    return formula.values([&](const FigureCall& call) { return read(call, run, progress); });
}

double LessonEvaluator::read(const FigureCall& call, Invocation run, const Progress& progress) {
    for (const auto& [name, value] : call.settings) applySetting(run, name, value);
    return measure(run, progress).read(call, progress);
}

Measurement& LessonEvaluator::measure(const Invocation& run, const Progress& progress) {
    for (const auto& known : m_measured) {
        const Plan& plan = *known->loaded().plan;
        if (plan.experiment == run.experiment && known->position() == run.stopIn(*plan.data)) return *known;
    }
    const Loaded loaded =
        load(run.experiment, m_measured.empty() ? Loaded() : m_measured.back()->loaded(), progress);
    const Position position = run.stopIn(*loaded.plan->data);
    if (position.step > loaded.plan->data->size())
        throw UsageError("The stream has only {}.", counted(loaded.plan->data->size(), "item"));
    constexpr std::size_t mostKept = 12;
    if (m_measured.size() == mostKept) m_measured.pop_front();
    return *m_measured.emplace_back(
        std::make_unique<Measurement>(loaded, loaded.plan->reachable(position), progress));
}

} // namespace riffle
