#include "core/replay/explain/why.h"

#include "core/base/phrases.h"
#include "core/replay/explain/follower.h"

#include <fmt/format.h>

#include <utility>

namespace riffle {
namespace {

bool isAmong(ItemId item, const std::vector<ItemId>& ascending) {
    return std::binary_search(ascending.begin(), ascending.end(), item);
}

/// What became of one item, from its arrival on.
struct Biography {
    std::vector<Decision> atArrival;
    std::vector<Decision> later;
    std::optional<Step> joined;
    std::optional<Step> left;
    /// The items that came into the answer as this one left.
    std::vector<ItemId> successors;
    std::optional<Step> letGo;
};

/// Answers can be slow, so it asks at a few hundred steps, and goes over a stretch again where something
/// changed.
Biography follow(Follower follower, ItemId item, Step last, const Progress& progress) {
    Biography story;
    Trace unheard{.wantsWords = false};
    Trace arrival{.only = item};
    follower.feed(arrival);
    std::vector<ItemId> answer = follower.answer(arrival);
    story.atArrival = std::move(arrival.decisions);
    if (isAmong(item, answer)) story.joined = follower.step();
    const auto isHeld = [&] {
        const Footprint footprint = follower.algorithm().footprint();
        return footprint.buffered > 0 || isAmong(item, footprint.items);
    };

    const Step stride = (last - item) / 256 + 1;
    for (Step slowUntil = 0; !story.letGo;) {
        if (!isAmong(item, answer) && !isHeld()) story.letGo = follower.step();
        if (story.letGo || follower.step() == last) break;
        progress.report(double(follower.step() - item) / (last - item));
        const Step next =
            follower.step() < slowUntil ? follower.step() + 1 : std::min(last, follower.step() + stride);
        const bool leaps = next > follower.step() + 1;
        Follower before(follower);
        Trace trace{.only = item};
        while (follower.step() < next) follower.feed(trace);
        std::vector<ItemId> now = follower.answer(unheard);
        const bool changes = isAmong(item, now) != isAmong(item, answer);
        if (leaps && (changes || !isHeld())) {
            follower = std::move(before);
            slowUntil = next;
            continue;
        }
        if (changes) follower.answer(trace);
        story.later.insert(story.later.end(), trace.decisions.begin(), trace.decisions.end());
        if (changes && isAmong(item, now)) {
            story.joined = next;
            story.left.reset();
        } else if (changes) {
            story.left = next;
            story.successors.clear();
            std::set_difference(now.begin(), now.end(), answer.begin(), answer.end(),
                                std::back_inserter(story.successors));
        }
        answer = std::move(now);
    }
    return story;
}

std::string verdictOn(ItemId item, const Biography& story, const Plan& plan, const Question* question) {
    const std::string place(question->answerPhrase);
    const auto when = [&](Step step) {
        return step == item + 1 ? std::string("on arrival") : "at item " + grouped(step);
    };
    std::string text = "Item " + grouped(item + 1);
    if (plan.stream.isSkipped(item)) return text + " ends before it starts, so no algorithm saw it.";
    if (story.joined && !story.left)
        return fmt::format("{} is in {}: it joined {}.", text, place, when(*story.joined));
    text += " is not in " + place;
    if (story.left) {
        text += fmt::format(". It joined {} and left {}", when(*story.joined), when(*story.left));
        if (plan.stream.lastDeath(item) <= plan.stream.now(*story.left)) text += ", having expired";
        std::vector<std::string> names;
        for (const ItemId other :
             std::span(story.successors).first(std::min<std::size_t>(3, story.successors.size())))
            names.push_back(grouped(other + 1));
        if (!names.empty())
            text +=
                fmt::format(", for {} {}{}", names.size() == 1 ? "item" : "items", fmt::join(names, " and "),
                            story.successors.size() > names.size() ? " and others" : "");
    }
    if (!story.letGo) return text + ". It is still stored.";
    return text + (*story.letGo == item + 1 ? ". It was not stored."
                                            : ". It was let go " + when(*story.letGo) + '.');
}

std::vector<Step> scanForEvent(Follower follower, Step last, Event event, bool stopAtFirst,
                               const Progress& progress) {
    std::vector<Step> steps;
    for (const Step from = follower.step(); follower.step() < last && (steps.empty() || !stopAtFirst);) {
        progress.report(double(follower.step() - from) / (last - from));
        Trace trace{.wantsWords = false};
        follower.feed(trace);
        if (trace.saw(event)) steps.push_back(follower.step());
    }
    return steps;
}

} // namespace

Explanation explainStep(const Replay& replay, std::size_t entrant, const Progress& progress) {
    if (replay.position() <= replay.earliest()) return {};
    Follower follower(replay, entrant, replay.position() - 1, progress);
    Trace trace;
    follower.feed(trace);
    follower.answer(trace);
    return {.decisions = std::move(trace.decisions)};
}

Explanation explainItem(const Replay& replay, std::size_t entrant, ItemId item, const Progress& progress) {
    if (item < replay.earliest())
        return {item, fmt::format("Item {} came before the earliest step that live input can go back to.",
                                  grouped(item + 1))};
    const Plan& plan = *replay.plan();
    const Biography story =
        follow(Follower(replay, entrant, item, progress), item, replay.position(), progress);
    Explanation explanation{item, verdictOn(item, story, plan, plan.entrants[entrant].question),
                            story.atArrival};
    constexpr std::ptrdiff_t mostLater = 30;
    explanation.decisions.insert(explanation.decisions.end(),
                                 story.later.end() - std::min(mostLater, std::ssize(story.later)),
                                 story.later.end());
    return explanation;
}

std::optional<Step> findEvent(const Replay& replay, std::size_t entrant, Event event,
                              const Progress& progress) {
    const std::vector<Step> steps = scanForEvent(Follower(replay, entrant, replay.position(), progress),
                                                 replay.plan()->data->size(), event, true, progress);
    return steps.empty() ? std::nullopt : std::optional(steps.front());
}

std::vector<Step> stepsOfEvent(const PlanPtr& plan, std::size_t entrant, Event event,
                               const Progress& progress) {
    return scanForEvent(Follower(Replay(plan, 0), entrant, 0, progress), plan->data->size(), event, false,
                        progress);
}

} // namespace riffle
