#include "core/algorithms/decay/instances.h"

#include "core/algorithms/decay/instance_traces.h"
#include "core/algorithms/set_scenes.h"
#include "core/base/phrases.h"
#include "core/base/vector_loops.h"

#include <fmt/format.h>

namespace riffle {
namespace {

/// Up to here, counting each death's rank beats sorting, whose branches cannot be foreseen.
constexpr std::size_t kMostRankedSamples = 32;

RIFFLE_VECTORISED void placeByRank(std::span<const Moment> deaths, std::span<SampleDeath> ordered) {
    std::array<Moment, kMostRankedSamples> padded{};
    std::copy(deaths.begin(), deaths.end(), padded.begin());
    std::array<std::uint8_t, kMostRankedSamples> tied{};
    for (std::size_t first = 0; first < deaths.size(); first += 4) {
        const Quad four = *quadAt(&padded[first]);
        decltype(four < 0) ranks{};
        for (const Moment other : deaths) ranks -= other < four; // true is -1
        for (std::size_t sample = first; sample < std::min(first + 4, deaths.size()); ++sample) {
            const auto rank = static_cast<std::size_t>(ranks[sample - first]);
            ordered[rank + tied[rank]++] = {deaths[sample], sample};
        }
    }
}

std::string feedNote(const LastFeed& last) {
    if (last.seen == 0) return {};
    const std::string item = "Item " + grouped(last.seen);
    if (last.fed == 0) return item + " ends before any instance's moment.";
    std::string note = last.joined > 0 ? fmt::format("{} joins a set in {} of the {} that it lives to see.",
                                                     item, last.joined, counted(last.fed, "instance"))
                                       : fmt::format("{} is passed over: it meets no open threshold in {}.",
                                                     item, counted(last.fed, "instance"));
    if (!last.removed.empty())
        note += fmt::format(" {} removed as redundant.", counted(last.removed.size(), "instance"));
    return note;
}

} // namespace

std::string aheadLabel(Moment until, Moment now, const Timescale& timescale) {
    const double ahead = until - now - (timescale.clock == Clock::Items ? 1 : 0);
    if (ahead <= 0) return "now";
    return until == kNever ? "for ever" : "in " + timescale.format(ahead);
}

std::span<const SampleDeath> deathsInOrder(const Item& item, Moment now, Moment latest) {
    thread_local std::vector<SampleDeath> ordered;
    const std::span<const Moment> deaths = item.deaths;
    ordered.resize(deaths.size());
    if (deaths.size() <= kMostRankedSamples) {
        placeByRank(deaths, ordered);
    } else {
        for (std::size_t sample = 0; sample < deaths.size(); ++sample)
            ordered[sample] = {deaths[sample], sample};
        std::sort(ordered.begin(), ordered.end(),
                  [](const SampleDeath& a, const SampleDeath& b) { return a.moment < b.moment; });
    }
    const auto first =
        std::ranges::find_if(ordered, [&](const SampleDeath& death) { return death.moment > now; });
    for (SampleDeath& death : ordered) death.moment = std::min(death.moment, latest);
    return {first, ordered.end()};
}

SetFootprint footprintOf(std::span<const Instance> instances) {
    auto ladders = mapped<const ThresholdLadder*>(
        instances, [&](const Instance& instance) { return instance.ladder.get(); });
    SetFootprint footprint = footprintOf(ladders);
    footprint.bytes += instances.size_bytes();
    return footprint;
}

void dropPastInstances(std::vector<Instance>& instances, Moment now, Tracer tracer) {
    const auto alive =
        std::ranges::find_if(instances, [&](const Instance& instance) { return instance.until > now; });
    if (alive == instances.begin()) return;
    tracePastInstances(tracer, instances, alive - instances.begin());
    instances.erase(instances.begin(), alive);
}

Ladder describeLadder(const ThresholdLadder& ladder, std::size_t k, std::string title) {
    Ladder panel{.title = std::move(title), .slotCount = k};
    for (const auto& [threshold, set] : ladder.rungs)
        panel.rungs.push_back({"θ " + rounded(threshold), set->ids(), set->value()});
    std::reverse(panel.rungs.begin(), panel.rungs.end());
    markLeader(panel, *ladder.best);
    return panel;
}

Scene describeInstances(std::span<const Instance> instances, const LastFeed& last, const Problem& problem,
                        Moment now, const Focus& focus) {
    Scene scene{.note = feedNote(last)};
    if (instances.empty()) return scene;
    // A picked instance that has been removed is stood in for by the next.
    const Instance* shown = instances.data();
    while (focus.part && shown->until < *focus.part && shown != &instances.back()) ++shown;

    Bars values{.title = fmt::format("Value of {}, by future moment", counted(instances.size(), "instance")),
                .whiskerName = "doubt",
                .removedName = "removed"};
    auto removed = last.removed.begin();
    for (const Instance& instance : instances) {
        for (; removed != last.removed.end() && removed->first < instance.until; ++removed)
            values.bars.push_back({.label = aheadLabel(removed->first, now, problem.timescale),
                                   .value = removed->second,
                                   .emphasis = Emphasis::Removed});
        values.bars.push_back({instance.until, aheadLabel(instance.until, now, problem.timescale),
                               instance.value(), instance.doubt,
                               &instance == shown ? Emphasis::Leading : Emphasis::Normal});
    }
    const bool isFirst = shown == instances.data();
    scene.panels.emplace_back(std::move(values));
    scene.panels.emplace_back(
        describeLadder(*shown->ladder, problem.k,
                       isFirst ? "Thresholds of the first instance"
                               : "Thresholds " + aheadLabel(shown->until, now, problem.timescale)));
    scene.layers.emplace_back(storedMarks(footprintOf(instances).footprint(0)));
    if (!isFirst)
        scene.layers.emplace_back(
            Marks{"that instance's set", Marks::Style::Box, shown->ladder->best->ids()});
    return scene;
}

} // namespace riffle
