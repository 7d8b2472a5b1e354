#include "core/questions/question.h"

namespace riffle {

AlgorithmResult AnswerQuestion::ask(const ProblemInstance& instance, const CatalogEntry& /*entry*/,
                                    const Algorithm& algorithm, Position position,
                                    AlgorithmScenes* /*scenes*/) const {
    const Stopwatch stopwatch;
    const Answer answer = algorithm.answer();
    return score(instance, answer, position, stopwatch.elapsed());
}

AlgorithmResult AnswerQuestion::score(const ProblemInstance& instance, const Answer& answer,
                                      Position position, Elapsed time) const {
    CurvePoint point{.step = position.step,
                     .queryCalls = answer.oracleCalls,
                     .bracket = answer.bracket,
                     .at = instance.stream.now(position)};
    measure(instance, answer, position, point);
    return {
        .items = answer.items, .center = answer.center, .now = point, .time = time, .fault = answer.fault};
}

const Question* questionFor(QuestionId id) {
    switch (id) {
    case QuestionId::Summary: break;
    case QuestionId::Centers: return centersQuestion();
    case QuestionId::Diameter: return diameterQuestion();
    case QuestionId::Ball: return ballQuestion();
    case QuestionId::Estimate: return estimateQuestion();
    }
    return summaryQuestion();
}

} // namespace riffle
