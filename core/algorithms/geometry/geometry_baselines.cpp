#include "geometry_baselines.h"

#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

Answer offlineAnswer(Question question, Points points, const Problem& problem, const std::stop_token& stop,
                     Tracer trace) {
    if (question == Question::Centers)
        return farthestFirstAnswer(points, problem.centers, problem.metric, stop, trace);
    return question == Question::Diameter ? exactDiameter(points, problem.metric, stop, trace)
                                          : nearExactBall(points, problem.metric, stop, trace);
}

Layer answerLayer(Question question, const Answer& answer) {
    if (question == Question::Diameter) {
        Links witness{"witness", Links::Style::Thick};
        if (answer.items.size() == 2) witness.ends = {{answer.items[0], answer.items[1]}};
        return witness;
    }
    Balls cover{question == Question::Centers ? "covering balls" : "enclosing ball", Balls::Style::Outline};
    if (question == Question::Centers)
        for (const ItemId item : answer.items) cover.balls.push_back({item, answer.bracket->hi});
    else if (!answer.center.empty())
        cover.balls.push_back({answer.center, answer.bracket->hi});
    return cover;
}

Gauges bracketGauge(const Bracket& bracket, std::string title) {
    const double below = bracket.hi > 0 ? bracket.lo / bracket.hi : 0;
    if (bracket.lo == bracket.hi)
        return {std::move(title), {{"exactly", rounded(bracket.hi), {{1, Emphasis::Leading}}}}};
    return {std::move(title),
            {{"bounds",
              rounded(bracket.lo) + " … " + rounded(bracket.hi),
              {{below, Emphasis::Removed}, {1 - below, Emphasis::Leading}}}}};
}

Answer GeometryBaseline::answer() const {
    traceLiveItems();
    return offlineAnswer(m_question, liveItems(), problem(), {}, tracer());
}

Scene GeometryBaseline::describe(const Focus& /*focus*/) const {
    const Answer result = answer();
    return {{answerLayer(m_question, result)},
            {bracketGauge(*result.bracket, "Where the optimum lies")},
            fmt::format("It starts afresh over {} and measures {}.",
                        counted(liveItems().size(), "active point"),
                        counted(result.oracleCalls, "distance"))};
}

} // namespace riffle
