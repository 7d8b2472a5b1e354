#include "app/lessons/lesson_evaluator.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"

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

} // namespace

EvaluatedStep LessonEvaluator::evaluate(std::size_t step, const Progress& progress) {
    const LessonStep& written = m_lesson->steps.at(step);
    EvaluatedStep evaluated;
    evaluated.opening = evaluateMoment(written.opening, evaluated.falseClaims, progress);
    evaluated.question = fill(written.question, written.opening, progress);
    for (const LessonProse& choice : written.choices)
        evaluated.choices.push_back(fill(choice, written.opening, progress));
    if (written.outcome)
        evaluated.outcome = evaluateMoment(*written.outcome, evaluated.falseClaims, progress);
    return evaluated;
}

EvaluatedMoment LessonEvaluator::evaluateMoment(const LessonMoment& moment,
                                                std::vector<std::string>& falseClaims,
                                                const Progress& progress) {
    EvaluatedMoment evaluated = m_lesson->onLine(moment.runLine, [&] {
        const Measurement& measured = measure(moment.run, progress);
        return EvaluatedMoment{measured.loaded(), measured.position()};
    });
    for (const std::string& name : moment.controls)
        evaluated.controls.push_back(m_lesson->onLine(
            moment.controlsLine, [&] { return controlNamed(name, *evaluated.loaded.plan); }));
    evaluated.text = fill(moment.text, moment, progress);
    for (const Claim& claim : moment.claims) {
        const std::vector<double> values = valuesOf(claim.formula, claim.line, moment, progress);
        if (!claim.formula.holds(values))
            falseClaims.push_back(
                m_lesson->at(claim.line, fmt::format("{} does not hold. Its sides are {:.6g}.",
                                                     claim.formula.text(), fmt::join(values, " and "))));
    }
    return evaluated;
}

std::string LessonEvaluator::fill(const LessonProse& passage, const LessonMoment& moment,
                                  const Progress& progress) {
    std::string text;
    for (const auto& part : passage.parts)
        text += std::visit(Overloaded{[](const std::string& words) { return words; },
                                      [&](const LessonProse::Blank& blank) {
                                          const double value =
                                              valuesOf(blank.formula, blank.line, moment, progress).front();
                                          return blank.asPercent ? percent(value) : spelledFigure(value);
                                      }},
                           part);
    return std::string(absl::StripAsciiWhitespace(text));
}

std::vector<double> LessonEvaluator::valuesOf(const Formula& formula, int line, const LessonMoment& moment,
                                              const Progress& progress) {
    return m_lesson->onLine(line, [&] {
        return formula.values([&](const FigureCall& call) {
            Invocation run = moment.run;
            for (const auto& [name, value] : call.settings) applySetting(run, name, value);
            return measure(run, progress).read(call, progress);
        });
    });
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
