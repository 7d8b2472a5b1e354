#include "rehearsal.h"

#include "overloaded.h"
#include "phrases.h"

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

Knob controlNamed(const std::string& name, const Plan& plan) {
    std::vector<std::string> known;
    for (const Knob& knob : knobsOf(plan)) {
        if (knob.spec.name == name) return knob;
        known.push_back(knob.spec.name);
    }
    throw UsageError(fmt::format("This experiment has no control {}. It has: {}.", inQuotes(name),
                                 fmt::join(known, ", ")));
}

} // namespace

StagedStep Rehearsal::stage(std::size_t step, const Progress& progress) {
    const LessonStep& written = m_lesson->steps.at(step);
    StagedStep staged;
    staged.opening = stageBeat(written.opening, staged.falseClaims, progress);
    staged.question = fill(written.question, written.opening, progress);
    for (const LessonProse& choice : written.choices)
        staged.choices.push_back(fill(choice, written.opening, progress));
    if (written.outcome) staged.outcome = stageBeat(*written.outcome, staged.falseClaims, progress);
    return staged;
}

StagedBeat Rehearsal::stageBeat(const Beat& beat, std::vector<std::string>& falseClaims,
                                const Progress& progress) {
    StagedBeat staged = m_lesson->onLine(beat.runLine, [&] {
        const Measurement& measured = measure(beat.run, progress);
        return StagedBeat{measured.loaded(), measured.position()};
    });
    for (const std::string& name : beat.controls)
        staged.controls.push_back(
            m_lesson->onLine(beat.controlsLine, [&] { return controlNamed(name, *staged.loaded.plan); }));
    staged.text = fill(beat.text, beat, progress);
    for (const Claim& claim : beat.claims) {
        const std::vector<double> values = valuesOf(claim.formula, claim.line, beat, progress);
        if (!claim.formula.holds(values))
            falseClaims.push_back(
                m_lesson->at(claim.line, fmt::format("{} does not hold. Its sides are {:.6g}.",
                                                     claim.formula.text(), fmt::join(values, " and "))));
    }
    return staged;
}

std::string Rehearsal::fill(const LessonProse& passage, const Beat& beat, const Progress& progress) {
    std::string text;
    for (const auto& part : passage.parts)
        text += std::visit(Overloaded{[](const std::string& words) { return words; },
                                      [&](const LessonProse::Blank& blank) {
                                          const double value =
                                              valuesOf(blank.formula, blank.line, beat, progress).front();
                                          return blank.asPercent ? percent(value) : spelledFigure(value);
                                      }},
                           part);
    return std::string(absl::StripAsciiWhitespace(text));
}

std::vector<double> Rehearsal::valuesOf(const Formula& formula, int line, const Beat& beat,
                                        const Progress& progress) {
    return m_lesson->onLine(line, [&] {
        return formula.values([&](const FigureCall& call) {
            Invocation run = beat.run;
            for (const auto& [name, value] : call.settings) applySetting(run, name, value);
            return measure(run, progress).read(call, progress);
        });
    });
}

Measurement& Rehearsal::measure(const Invocation& run, const Progress& progress) {
    for (const auto& known : m_measured) {
        const Plan& plan = *known->loaded().plan;
        if (plan.experiment == run.experiment && known->position() == run.position(*plan.data)) return *known;
    }
    const Loaded loaded =
        load(run.experiment, m_measured.empty() ? Loaded() : m_measured.back()->loaded(), progress);
    const Position position = run.position(*loaded.plan->data);
    if (position.step > loaded.plan->data->size())
        throw UsageError(fmt::format("The stream has only {}.", counted(loaded.plan->data->size(), "item")));
    constexpr std::size_t mostKept = 12;
    if (m_measured.size() == mostKept) m_measured.pop_front();
    return *m_measured.emplace_back(
        std::make_unique<Measurement>(loaded, loaded.plan->reachable(position), progress));
}

} // namespace riffle
