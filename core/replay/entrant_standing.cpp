#include "entrant_standing.h"

#include "estimates.h"
#include "scoring.h"

namespace riffle {

Standing entrantStanding(const Plan& plan, std::size_t entrant, const Algorithm& algorithm, Position position,
                         Frame* attending) {
    if (attending) attending->scene = algorithm.describe(attending->attention.focus);
    const Question question = plan.entrants[entrant].question;
    const Stopwatch stopwatch;
    Standing standing;
    if (question == Question::Estimate) {
        const Estimation estimation(plan, dynamic_cast<const Sketch&>(algorithm), position);
        standing = estimation.standing();
        standing.time = stopwatch.elapsed();
        if (attending) estimation.describe(*attending);
        // A sampler that is blind to this forgetting promises nothing.
        if (const auto& models = plan.entrants[entrant].entry->models;
            std::count(models.begin(), models.end(), plan.stream.model()) == 0)
            standing.now.bracket.reset();
    } else {
        const Answer answer = algorithm.answer();
        standing = {.items = answer.items, .center = answer.center, .time = stopwatch.elapsed()};
        standing.now = score(plan, question, answer, position);
    }
    const Footprint footprint = algorithm.footprint();
    standing.now.observeCalls = algorithm.oracleCalls();
    standing.now.stored = footprint.items.size();
    standing.now.buffered = footprint.buffered;
    return standing;
}

} // namespace riffle
