#include "core/algorithms/set_traces.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

std::string setsFor(std::size_t count, std::string_view symbol, double lowest, double highest) {
    return fmt::format("the {} for {} = {}{}", count == 1 ? "set" : counted(count, "set"), symbol,
                       rounded(lowest), lowest == highest ? "" : " to " + rounded(highest));
}

void traceLetGo(Tracer tracer, std::string_view line, std::span<const ItemId> before,
                std::span<const ItemId> after, std::string_view cause) {
    std::vector<ItemId> gone;
    std::set_difference(before.begin(), before.end(), after.begin(), after.end(), std::back_inserter(gone));
    TraceQuota quota(2);
    for (const ItemId item : gone)
        quota(tracer, {line, item, Fate::Dropped}, [&] {
            return fmt::format("Item {} is let go{}: only {} held it.", numberOf(item),
                               gone.size() > 2 ? ", like " + counted(gone.size() - 1, "other") : "", cause);
        });
}

void traceLeavers(Tracer tracer, std::string_view line, const CandidateSet& before, const CandidateSet& after,
                  std::string_view successor) {
    TraceQuota quota(2);
    for (const ItemId item : before.ids())
        if (!after.contains(item))
            quota(tracer, {line, item, Fate::Dropped}, [&] {
                return fmt::format("Item {} was in the best set, but is not in {}, which is worth {}.",
                                   numberOf(item), successor, rounded(after.value()));
            });
}

void traceLead(Tracer tracer, const CandidateSet& before, const CandidateSet& after, std::string_view where) {
    if (&before == &after || after.size() == 0) return;
    tracer({"best", after.newest()->id}, [&] {
        const auto [was, is] = toldApart(before.value(), after.value());
        return sentenceIn(where,
                          fmt::format("with item {}, a set of {} is worth {}, more than the best so far, {}",
                                      numberOf(after.newest()->id), counted(after.size(), "item"), is, was));
    });
    traceLeavers(tracer, "best", before, after, "the new best");
}

void traceBestSet(Tracer tracer, const CandidateSet& best) {
    tracer({"answer"}, [&] {
        return fmt::format("The best set holds {} and is worth {}.", counted(best.size(), "item"),
                           rounded(best.value()));
    });
}

void traceRefinement(Tracer tracer, const CandidateSet& own, const CandidateSet& greedy, std::size_t stored) {
    const bool better = greedy.value() > own.value();
    tracer({"refine"}, [&] {
        const auto [refined, plain] = toldApart(greedy.value(), own.value());
        return fmt::format("Greedy over the {} reaches {}, {} than the best set's {}, so {}.",
                           counted(stored, "stored item"), refined, better ? "more" : "no more", plain,
                           better ? "its picks are the answer" : "that set stays the answer");
    });
    if (!better) return;
    TraceQuota added(1);
    for (const CandidateSet* set = &greedy; set->size() > 0; set = set->parent())
        if (const ItemId item = set->newest()->id; !own.contains(item))
            added(tracer, {"refine", item, Fate::Kept}, [&] {
                return fmt::format(
                    "Item {} is not in the best set, but Greedy takes it as pick {}, for a gain of {}.",
                    numberOf(item), set->size(), rounded(set->value() - set->parent()->value()));
            });
    TraceQuota removed(1);
    for (const ItemId item : own.ids())
        if (!greedy.contains(item))
            removed(tracer, {"refine", item, Fate::Dropped}, [&] {
                return fmt::format("Item {} is in the best set, but Greedy does better without it.",
                                   numberOf(item));
            });
}

} // namespace riffle
