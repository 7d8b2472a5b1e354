#include "core/algorithms/geometry/k_center_trace.h"

#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

using Happening = CenterRung::Event;
using What = Happening::Kind;

/// Guesses at which the same thing happened.
struct Alike {
    Happening event;
    double lowest = 0;
    double highest = 0;
    std::size_t count = 0;

    std::string guesses() const {
        if (count == 1) return "At the guess " + rounded(lowest);
        return fmt::format("At {} guesses from {} to {}", grouped(count), rounded(lowest), rounded(highest));
    }
};

/// Guesses come in ascending order.
void gatherAlike(std::vector<Alike>& groups, const Happening& event, double guess) {
    const auto gist = [](const Happening& of) {
        return std::tie(of.kind, of.item, of.list, of.other, of.representative);
    };
    auto group =
        std::ranges::find_if(groups, [&](const Alike& known) { return gist(known.event) == gist(event); });
    if (group == groups.end()) group = groups.insert(group, {event, guess});
    group->highest = guess;
    ++group->count;
}

bool isFateOfArrival(What kind) {
    return kind == What::Absorbed || kind == What::Represents || kind == What::Attracts ||
           kind == What::Dropped;
}

Ruling rulingOn(const Happening& event) {
    switch (event.kind) {
    case What::Absorbed: return {"absorb", event.item, Fate::Refused};
    case What::Represents: return {"represent", event.item, Fate::Kept};
    case What::Attracts: return {"attract", event.item, Fate::Kept};
    case What::PassedOn:
    case What::Dropped: return {"pass", event.item, Fate::Refused};
    case What::Orphaned: return {"full", event.other, Fate::Dropped};
    case What::Purged: return {"full", event.item, Fate::Dropped};
    case What::Covered: return {"cover", event.item, Fate::Dropped};
    case What::Moved: return {"move", event.item};
    }
    return {};
}

std::string clauseOn(const Happening& event, bool severalLists) {
    const std::string item = numberOf(event.item);
    const std::string list = severalLists ? " in list " + grouped(event.list + 1) : "";
    const auto near = [&] {
        return fmt::format("item {} is {} from item {}{}, within 2g", item, rounded(event.distance),
                           numberOf(event.other), list);
    };
    switch (event.kind) {
    case What::Absorbed:
        return fmt::format("{}, and is absorbed: item {} lasts as long", near(),
                           numberOf(event.representative));
    case What::Represents:
        return fmt::format("{}, and outlasts item {}, so it is the new representative", near(),
                           numberOf(event.representative));
    case What::Attracts:
        return fmt::format("no attraction point{} is within 2g of item {}, so it becomes one", list, item);
    case What::PassedOn:
    case What::Dropped: return fmt::format("every list passes item {} on", item);
    case What::Orphaned:
        return fmt::format("item {} ends first of k + 2 attraction points{}, so it stops being one",
                           numberOf(event.other), list);
    case What::Purged:
        return fmt::format(
            "the orphan item {} is dropped: k + 1 attraction points{} refute the guess for all its life",
            item, list);
    case What::Covered:
        return fmt::format(
            "item {}{} is dropped: item {}, in an earlier list, is within 2g and lasts as long", item, list,
            numberOf(event.other));
    case What::Moved:
        return fmt::format("item {} outlasts all of list {}, so it moves up there as an attraction point",
                           item, grouped(event.list + 1));
    }
    return {};
}

const char* fateAtRefutedGuesses(What kind) {
    return kind == What::Absorbed     ? "is absorbed by a point nearby"
           : kind == What::Represents ? "becomes a representative"
           : kind == What::Attracts   ? "becomes an attraction point"
                                      : "is passed on by every list, and not stored";
}

/// The item that the event took out of an entry.
std::optional<ItemId> displacedBy(const Happening& event) {
    if (event.kind == What::Represents) return event.representative;
    // An attraction point that was its own representative stays, as the orphan.
    if (event.kind == What::Orphaned)
        return event.other != event.item ? std::optional(event.other) : std::nullopt;
    if (event.kind == What::Purged || event.kind == What::Covered) return event.item;
    return std::nullopt;
}

} // namespace

void traceExpiries(const CenterLadder& ladder, Moment now, Tracer trace) {
    TraceQuota tell(kMostToldAlike);
    for (const Item* item : ladder.stored())
        if (expiryOf(*item) <= now)
            tell(trace, {"expire", item->id, Fate::Dropped}, [&] {
                return fmt::format("Item {} has expired, so every guess that stores it drops it.",
                                   numberOf(item->id));
            });
}

void traceOrphans(const CenterLadder& ladder, std::size_t centers, Moment now, Tracer trace) {
    if (!trace.wantsWords()) return trace({.line = "orphan", .event = Event::Orphaned}, [] { return ""; });
    std::vector<Alike> orphans;
    for (const RungView rung : ladder.rungs())
        if (!rung.isRefuted(centers, now))
            for (const Happening& event : rung.events())
                gatherAlike(orphans, {event.kind, event.item, 0, event.other}, rung.guess());
    for (const Alike& group : orphans)
        trace({"orphan", group.event.item, Fate::None, Event::Orphaned}, [&] {
            return fmt::format(
                "{}, the attraction point item {} has expired, so its representative, item {}, is an orphan.",
                group.guesses(), numberOf(group.event.other), numberOf(group.event.item));
        });
}

void traceInsertion(const CenterLadder& ladder, CenterRung::Method method, std::size_t centers,
                    const Item& item, Tracer trace) {
    const std::vector<const Item*> stored = ladder.stored();
    const auto isGone = [&](ItemId id) {
        const auto place = std::partition_point(stored.begin(), stored.end(),
                                                [&](const Item* held) { return held->id < id; });
        return place == stored.end() || (*place)->id != id;
    };
    std::vector<Alike> fates;
    std::vector<Alike> refutedFates;
    std::vector<Alike> effects;
    for (const RungView rung : ladder.rungs()) {
        const bool refuted = rung.isRefuted(centers, item.arrival);
        // What comes before the item's fate was done by the passing of time.
        bool arrived = false;
        for (const Happening& event : rung.events()) {
            const bool isFate = isFateOfArrival(event.kind);
            arrived = arrived || isFate;
            if (!arrived) continue;
            if (isFate)
                gatherAlike(refuted ? refutedFates : fates,
                            refuted ? Happening{event.kind, event.item, 0} : event, rung.guess());
            const std::optional<ItemId> displaced = displacedBy(event);
            if ((displaced && isGone(*displaced)) ||
                (!refuted && (event.kind == What::Covered || event.kind == What::Moved)))
                gatherAlike(effects, event, rung.guess());
        }
    }

    const bool severalLists = method == CenterRung::Method::Substreams;
    const auto sentenceOn = [&](const Alike& group) {
        return fmt::format("{}, {}.", group.guesses(), clauseOn(group.event, severalLists));
    };
    for (const Alike& group : fates) trace(rulingOn(group.event), [&] { return sentenceOn(group); });
    for (const Alike& group : refutedFates)
        trace(rulingOn(group.event), [&] {
            return fmt::format("{}, refuted for now, item {} {}.", group.guesses(), numberOf(item.id),
                               fateAtRefutedGuesses(group.event.kind));
        });
    TraceQuota tell(kMostToldAlike);
    for (const Alike& group : effects) {
        if (group.event.kind != What::Represents) {
            tell(trace, rulingOn(group.event), [&] { return sentenceOn(group); });
            continue;
        }
        tell(trace, {"represent", group.event.representative, Fate::Dropped}, [&] {
            return fmt::format(
                "{}, item {} gave way to item {} as representative, and now no guess stores it.",
                group.guesses(), numberOf(group.event.representative), numberOf(item.id));
        });
    }
}

void traceChoice(const KCenter::Query& query, double guess, double refutedGuess, std::size_t centers,
                 Tracer trace) {
    if (query.chosen > 0)
        trace({"refute"}, [&] {
            return fmt::format(
                "Every guess up to {} fails: {} active points are more than 2 × {} apart, too many for {}.",
                rounded(refutedGuess), grouped(query.refuted.certificate.size()), rounded(refutedGuess),
                counted(centers, "centre"));
        });
    trace({"choose"}, [&] {
        return fmt::format("The guess g = {} is the lowest that nothing refutes, so it is chosen.",
                           rounded(guess));
    });
}

} // namespace riffle
