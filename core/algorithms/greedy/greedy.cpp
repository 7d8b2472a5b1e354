#include "core/algorithms/greedy/greedy.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/set_scenes.h"
#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

/// The newest candidates, shaded by their gain against the set, from the least gain to the greatest.
Marks gainShading(const GreedyTask& task, const CandidateSet& set) {
    constexpr std::size_t most = 1'500;
    Marks marks{fmt::format("gain for pick {}", set.size() + 1), Marks::Style::Shade};
    for (const Item* item : task.candidates.last(std::min(most, task.candidates.size()))) {
        if (set.contains(item->id)) continue;
        marks.items.push_back(item->id);
        marks.strengths.push_back(set.gain(*item, task.now ? item->maskAt(*task.now) : plainMask()));
    }
    if (marks.items.empty()) return marks;
    const double least = *std::min_element(marks.strengths.begin(), marks.strengths.end());
    const double range = *std::max_element(marks.strengths.begin(), marks.strengths.end()) - least;
    for (double& strength : marks.strengths) strength = range > 0 ? (strength - least) / range : 1;
    return marks;
}

Bars boundBars(const GreedyTask& task, std::size_t round) {
    GreedyTask shorter = task;
    shorter.k = round + 1;
    auto bounds = lazyGreedy(shorter).bounds;
    const auto shown = bounds.begin() + std::min<std::ptrdiff_t>(60, std::ssize(bounds));
    std::partial_sort(bounds.begin(), shown, bounds.end(), [](const auto& a, const auto& b) {
        return std::pair(-a.gain, a.candidate) < std::pair(-b.gain, b.candidate);
    });
    Bars panel{.title = fmt::format("Highest bounds of the rest, at pick {}", round + 1),
               .removedName = "stale"};
    for (auto bound = bounds.begin(); bound != shown; ++bound)
        panel.bars.push_back({.label = fmt::format("rank {}", panel.bars.size() + 2),
                              .value = bound->gain,
                              .emphasis = bound->round == round ? Emphasis::Normal : Emphasis::Removed,
                              .item = task.candidates[bound->candidate]->id});
    return panel;
}

Scene describeGreedy(const Problem& problem, const GreedyTask& task, const Focus& focus) {
    const GreedyResult result = offlineGreedy(problem, task);
    const CandidateSet& set = *result.set;
    Scene scene{.note = fmt::format("It starts afresh over {} and spends {}.",
                                    counted(task.candidates.size(), "item"),
                                    counted(result.oracleCalls, "oracle call"))};
    if (set.size() == 0) return scene;
    const std::size_t round =
        std::min(set.size() - 1, focus.part ? static_cast<std::size_t>(*focus.part) : set.size());
    scene.layers.emplace_back(gainShading(task, prefixOf(set, round)));
    scene.panels.emplace_back(gainBars(set, round, "Gain of each pick, in order"));
    if (problem.budgeted) {
        scene.panels.emplace_back(budgetGauges(problem, set.members()));
        return scene;
    }
    scene.panels.emplace_back(boundBars(task, round));

    const auto callsFor = [&](const Item& item) { return task.now ? item.maskAt(*task.now).count() : 1; };
    std::uint64_t plainCalls = 0;
    for (const Item* item : task.candidates) plainCalls += callsFor(*item) * set.size();
    std::size_t roundsLeft = set.size();
    for (const HeldItem& member : set.members()) plainCalls -= callsFor(*member) * --roundsLeft;
    if (plainCalls > result.oracleCalls)
        scene.note += fmt::format(" Laziness saves {}.", grouped(plainCalls - result.oracleCalls));
    return scene;
}

} // namespace

Answer Greedy::answer() const {
    traceLiveItems();
    const GreedyResult result =
        offlineGreedy(problem(), {problem().emptySet(), liveItems(), now(), problem().k}, tracer());
    return {result.set->ids(), result.oracleCalls};
}

Scene Greedy::describe(const Focus& focus) const {
    return describeGreedy(problem(), {problem().emptySet(), liveItems(), now(), problem().k}, focus);
}

void WindowGreedy::add(const Item& item) {
    m_items.push_back(hold(item));
    trace({"store", item.id}, [&] {
        return fmt::format("Item {} is stored, which makes {} for a window of {}.", numberOf(item.id),
                           counted(m_items.size(), "item"), grouped(m_window));
    });
    if (m_items.size() <= m_window) return;
    trace({"expire", m_items.front()->id, Fate::Dropped}, [&] {
        return fmt::format("Item {} is the oldest, so it makes way for item {}.",
                           numberOf(m_items.front()->id), numberOf(item.id));
    });
    m_items.pop_front();
}

std::vector<const Item*> WindowGreedy::items() const {
    return mapped<const Item*>(m_items, [&](const HeldItem& item) { return item.get(); });
}

Answer WindowGreedy::answer() const {
    const GreedyResult result =
        offlineGreedy(m_problem, {m_problem.emptyPlainSet(), items(), std::nullopt, m_problem.k}, tracer());
    return {result.set->ids(), result.oracleCalls};
}

Scene WindowGreedy::describe(const Focus& focus) const {
    return describeGreedy(m_problem, {m_problem.emptyPlainSet(), items(), std::nullopt, m_problem.k}, focus);
}

Footprint WindowGreedy::footprint() const {
    Footprint footprint;
    for (const HeldItem& item : m_items) {
        footprint.items.push_back(item->id);
        footprint.bytes += sizeof(item) + item->bytes();
    }
    return footprint;
}

} // namespace riffle
