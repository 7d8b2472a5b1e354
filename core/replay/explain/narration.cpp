#include "core/replay/explain/narration.h"

#include "core/replay/explain/follower.h"

#include <algorithm>
#include <iterator>

namespace riffle {

Step narrationSpan(const Plan& plan, std::size_t entrant) {
    const Entrant& planned = plan.entrants[entrant];
    const bool answersSlowly = planned.entry->isOffline || plan.comparesRows();
    // Balls and sketches are watched for what each item does inside them.
    return answersSlowly || !planned.question->usesObjective ? 1 : 48;
}

Narration narrate(Follower follower, const InspectedAlgorithm& inspection, Step last,
                  const Progress& progress) {
    Trace unheard{.wantsWords = false};
    const auto movedTo = [&](Step step) {
        progress.report(1);
        Follower moved(follower);
        while (moved.step() < step) moved.feed(unheard);
        return moved;
    };
    std::vector<ItemId> before = follower.answer(unheard);
    if (follower.step() + 1 < last) {
        const std::vector<ItemId> after = movedTo(last).answer(unheard);
        // Bisects for a step that leads to the last answer; without a change, that leaves the last step.
        while (follower.step() + 1 < last) {
            Follower middle = movedTo(before == after ? last - 1 : (follower.step() + last) / 2);
            std::vector<ItemId> answer = middle.answer(unheard);
            if (answer == after && before != after) {
                last = middle.step();
            } else {
                before = std::move(answer);
                follower = std::move(middle);
            }
        }
    }

    Trace trace;
    follower.feed(trace);
    Trace query;
    const std::vector<ItemId> after = follower.answer(query);
    const Footprint footprint = follower.algorithm().footprint();
    Narration told{.entrant = inspection.entrant,
                   .step = last,
                   .storesNewest = std::ranges::binary_search(footprint.items, last - 1),
                   .event = follower.algorithm().describe(inspection.focus).event};
    std::ranges::set_difference(after, before, std::back_inserter(told.joined));
    std::ranges::set_difference(before, after, std::back_inserter(told.left));
    for (const Decision& decision : trace.decisions) told.onArrival.push_back(decision.ruling);
    for (const Decision& decision : query.decisions) told.onQuery.push_back(decision.ruling);
    return told;
}

} // namespace riffle
