#include "core/algorithms/geometry/diameter.h"

#include "core/algorithms/geometry/geometry_baselines.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

Plot pairStaircase(const std::map<int, Diameter::ShortPair>& pairs, Moment now, const Timescale& timescale) {
    using Style = Plot::Series::Style;
    double horizon = 0;
    for (const auto& [bucket, entry] : pairs)
        if (entry.until < kNever) horizon = std::max(horizon, entry.until - now);
    Plot::Series steps{"longest left", Style::Steps};
    Plot::Series dots{"pair", Style::Dots, Emphasis::Leading};
    for (auto entry = pairs.rbegin(); entry != pairs.rend(); entry = std::next(entry)) {
        const auto& [until, pair] = entry->second;
        if (steps.points.empty()) steps.points.push_back({0, pair.length});
        steps.points.push_back(
            {until < kNever ? until - now : std::max(1.0, 1.2 * horizon), pair.length, pair.newer});
        dots.points.push_back(steps.points.back());
    }
    return {"Pairs that end with their newer item",
            "now",
            pairs.empty() ? "" : timescale.format(pairs.begin()->second.until - now),
            {std::move(steps), std::move(dots)}};
}

} // namespace

Scene Diameter::describe(const Focus& /*focus*/) const {
    if (m_nodes.empty()) return {.note = "No point is active."};
    DistanceCounter distances(m_metric);
    const Query result = query(distances);
    const Node& first = anchor();
    const bool leansOnGhost = hasGhost() && first.back;

    Balls reaches{"reach r", Balls::Style::Faint};
    Links chain{"chain of nodes", Links::Style::Chain};
    Marks nodes{"chain of nodes", Marks::Style::Numbered};
    Bars bars{.title = "Reach r of each node, oldest first", .removedName = "ghost"};
    for (const Node& node : m_nodes) {
        const bool isGhost = expiryOf(*node.item) <= now();
        const std::string name = isGhost           ? "ghost"
                                 : &node == &first ? "anchor"
                                                   : fmt::format("node {}", nodes.items.size() + 1);
        bars.bars.push_back({.label = name,
                             .value = node.reach,
                             .emphasis = isGhost           ? Emphasis::Removed
                                         : &node == &first ? Emphasis::Leading
                                                           : Emphasis::Normal,
                             .item = node.item->id});
        if (&node != m_nodes.data()) chain.ends.emplace_back((&node - 1)->item->id, node.item->id);
        if (isGhost) continue;
        nodes.items.push_back(node.item->id);
        reaches.balls.push_back({node.item->id, node.reach});
    }

    Marks ghost{"ghost", Marks::Style::Hollow};
    Balls ghostBall{"ghost", Balls::Style::Dashed};
    if (hasGhost()) ghost.items = {m_nodes.front().item->id};
    if (leansOnGhost) ghostBall.balls = {{m_nodes.front().item->id, *first.back}};
    Links witness{"witness", Links::Style::Thick};
    if (result.witness.length > 0) witness.ends = {{result.witness.older, result.witness.newer}};
    Remarks pruned{"what happened"};
    for (const ItemId item : m_pruned) pruned.remarks.push_back({item, "pruned"});

    Scene scene{{Balls{"enclosing ball", Balls::Style::Outline, {{result.center, result.radius}}},
                 std::move(reaches), std::move(ghost), std::move(ghostBall)},
                {std::move(bars), pairStaircase(m_shortPairs, now(), m_timescale),
                 bracketGauge({result.witness.length, result.hi}, "Where the diameter lies")}};
    if (m_settings.euclidean) {
        Lenses lens{"lens"};
        Links toMate{"anchor's mate", Links::Style::Tie};
        if (first.mate != first.item) toMate.ends = {{first.item->id, first.mate->id}};
        if (leansOnGhost) lens.lenses = {{first.item->id, first.mate->id, result.anchorRadius}};
        scene.layers.insert(scene.layers.end(), {std::move(lens), std::move(toMate)});
    }
    scene.layers.insert(scene.layers.end(),
                        {std::move(witness), Marks{"anchor", Marks::Style::Box, {first.item->id}},
                         std::move(nodes), std::move(chain), std::move(pruned)});
    scene.note =
        fmt::format("The witness is {} long. A ball of radius {} holds every active point, {}.",
                    rounded(result.witness.length), rounded(result.radius),
                    leansOnGhost ? "the older ones by way of the ghost" : "as none is older than the anchor");
    return scene;
}

} // namespace riffle
