#pragma once

#include "offline.h"
#include "offline_geometry.h"
#include "question.h"

namespace riffle {

/// The offline answer to a geometric question; see offline_geometry.h for the methods and their guarantees.
Answer offlineAnswer(Question question, Points points, const Problem& problem,
                     const std::stop_token& stop = {}, Tracer trace = {});

/// What an answer claims: the balls that cover all points, or the pair that is farthest apart.
Layer answerLayer(Question question, const Answer& answer);

/// One of those in a race.
class GeometryBaseline final : public OfflineAlgorithm<GeometryBaseline> {
public:
    GeometryBaseline(Problem problem, Question question)
        : OfflineAlgorithm(std::move(problem)), m_question(question) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;

private:
    Question m_question;
};

/// A track from zero to hi, on which the stretch from lo is lit.
Gauges bracketGauge(const Bracket& bracket, std::string title);

} // namespace riffle
