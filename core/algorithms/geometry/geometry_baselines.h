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

/// offlineAnswer in a race: farthest-first (Gonzalez, 1985), within a factor of 2; the exact diameter; or a
/// ball within 0.1 % of the smallest under L2 (Yildirim, 2008), and else within a factor of 2.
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
