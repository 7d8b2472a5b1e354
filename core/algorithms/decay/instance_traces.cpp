#include "core/algorithms/decay/instance_traces.h"

#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

std::string instanceName(Moment until, Moment now, const Timescale& timescale) {
    return fmt::format("instance “{}”", aheadLabel(until, now, timescale));
}

void tracePastInstances(Tracer tracer, std::span<const Instance> instances, std::size_t past) {
    const std::span<const Instance> rest = instances.subspan(past);
    tracer({.line = "expire", .event = Event::PartDies}, [&] {
        return fmt::format(
            "The moment of the first instance, worth {}, is past, so it is dropped{}, leaving {}.",
            rounded(instances.front().value()), past > 1 ? " with " + grouped(past - 1) + " more" : "",
            grouped(rest.size()));
    });
    if (!tracer.wantsWords()) return;
    if (!rest.empty())
        traceLeavers(tracer, "expire", *instances.front().ladder->best, *rest.front().ladder->best,
                     "the next instance's");
    traceLetGo(tracer, "expire", footprintOf(instances).footprint(0).items,
               footprintOf(rest).footprint(0).items, "instances now past");
}

void traceLifetimes(Tracer tracer, const Item& item, const Timescale& timescale) {
    tracer({"lives", item.id}, [&] {
        const auto life = [&](Moment death) {
            return death == kNever ? std::string("ever") : timescale.format(death - item.arrival);
        };
        const Moment first = *std::min_element(item.deaths.begin(), item.deaths.end());
        if (first == item.lastDeath())
            return fmt::format("Item {} will count for {}.", numberOf(item.id), life(first));
        return fmt::format("Item {} has a life in each of {}: the shortest lasts for {}, the longest for {}.",
                           numberOf(item.id), counted(item.deaths.size(), "sample"), life(first),
                           life(item.lastDeath()));
    });
}

void traceReach(Tracer tracer, ItemId item, const LastFeed& last, std::size_t instances) {
    tracer({"feed", item, last.joined > 0 ? Fate::Kept : Fate::Refused}, [&] {
        if (last.fed == 0)
            return fmt::format("Item {} ends before any instance's moment, so it is passed over.",
                               numberOf(item));
        return fmt::format("In all, item {} lives to see {} of {}, and joins a set in {}.", numberOf(item),
                           grouped(last.fed), counted(instances, "instance"),
                           last.joined > 0 ? grouped(last.joined) : "none");
    });
}

void traceFirstInstance(Tracer tracer, const Instance& first, Moment now, const Timescale& timescale) {
    tracer({"answer"}, [&] {
        return fmt::format("The earliest is {}; its best set holds {}, worth {} at that moment.",
                           instanceName(first.until, now, timescale),
                           counted(first.ladder->best->size(), "item"), rounded(first.value()));
    });
}

} // namespace riffle
