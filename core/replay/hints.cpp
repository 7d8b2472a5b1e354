#include "core/replay/hints.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/offline.h"
#include "core/base/keyed_random.h"
#include "core/base/phrases.h"
#include "core/replay/replay.h"

#include <fmt/format.h>

namespace riffle {
namespace {

using Hint = std::optional<std::string>;

/// A few hundred of the items that are more likely than not to count at that step, evenly spread.
std::vector<HeldItem> likelyItems(const Plan& plan, Step step) {
    std::vector<ItemId> likely;
    for (ItemId item = plan.stream.firstLikely(step, 0.5); item < step; ++item)
        if (plan.stream.chance(item, plan.stream.now(step)) > 0.5) likely.push_back(item);
    const std::size_t count = std::min(likely.size(), 300 + 2 * plan.problem.k);
    std::vector<HeldItem> items;
    for (std::size_t i = 0; i < count; ++i)
        items.push_back(plan.stream.held(likely[i * likely.size() / count]));
    return items;
}

/// Sets of these items drawn at random are as good as Greedy's.
bool scoreAlike(const Plan& plan, std::vector<HeldItem> items, const Progress& progress) {
    constexpr int draws = 8;
    const Problem& problem = plan.problem;
    const SetPtr empty = problem.emptyPlainSet();
    const double greedy =
        lazyGreedy({empty, viewsOf(items), std::nullopt, problem.k, progress.stop}).set->value();

    KeyedRandom random(problem.seed, Purpose::FileSample, 1);
    double mean = 0;
    for (int draw = 0; draw < draws; ++draw) {
        for (std::size_t i = 0; i < problem.k; ++i)
            std::swap(items[i], items[i + random.below(items.size() - i)]);
        mean += withAll(empty, std::span(items).first(problem.k))->value() / draws;
    }
    // Under facility location, a pick that serves no client but itself makes all sets equally poor.
    const double clients = std::min<double>(plan.experiment.clients, plan.data->size());
    return mean >= 0.98 * greedy || (plan.objective.kind->usesClients && greedy < 1.05 * problem.k / clients);
}

Hint allScoreAlike(const Plan& plan, const Progress& progress) {
    bool judged = false;
    for (const std::uint64_t quarter : {4, 3, 2}) {
        std::vector<HeldItem> items = likelyItems(plan, static_cast<Step>(plan.data->size() * quarter / 4));
        if (items.size() < 2 * plan.problem.k) continue;
        if (!scoreAlike(plan, std::move(items), progress)) return std::nullopt;
        judged = true;
    }
    if (!judged) return std::nullopt;
    const double usual = plan.objective.kind->usualLengthScale(*plan.data);
    const double advised = plan.objective.kind->usesClients ? usual : usual / 2;
    const bool tooShort = plan.objective.lengthScale < advised;
    return fmt::format(
        "At a length scale of {}, {}, so every summary scores about the same. Try a {} one, near {}.",
        rounded(plan.objective.lengthScale), tooShort ? "no two items are alike" : "all items are alike",
        tooShort ? "longer" : "shorter", rounded(advised));
}

Hint firstRowsWin(const Plan& plan) {
    std::vector<std::string> titles;
    for (const Entrant& entrant : plan.entrants)
        if (entrant.entry->pitfalls.takesFirstRowsAtHalfOfM &&
            entrant.parameters.at("m") == ParameterValue("known"))
            titles.push_back(entrant.title);
    if (titles.empty()) return std::nullopt;
    SetPtr set = plan.problem.emptyPlainSet();
    for (ItemId id = 0; id < plan.problem.k; ++id) {
        const HeldItem item = plan.stream.held(id);
        if (set->gain(*item, plainMask()) < plan.problem.largestSingle() / 2) return std::nullopt;
        set = set->with(item, plainMask());
    }
    return fmt::format("The first {} rows are so unlike each other that {} will take just those, and ignore "
                       "the rest. Try a longer length scale.",
                       plan.problem.k, fmt::join(titles, " and "));
}

Hint cannotFill(const Plan& plan, const Entrant& entrant, const Progress& progress) {
    const auto algorithm = entrant.entry->make(plan.problem, entrant.parameters);
    std::vector<Moment> deaths(plan.stream.samples());
    for (ItemId item = 0; item < plan.data->size(); ++item) {
        progress.report(double(item) / plan.data->size());
        offerTo(*algorithm, plan.stream.item(item, deaths), plan.stream);
    }
    const std::size_t size = algorithm->answer().items.size();
    if (size == plan.problem.k) return std::nullopt;
    return fmt::format("{} will hold only {} of {} items when the stream ends: {}.", entrant.title, size,
                       plan.problem.k, entrant.entry->pitfalls.whyShort(entrant.parameters));
}

} // namespace

std::vector<std::string> raceHints(const Plan& plan, const Progress& progress) {
    if (plan.problem.isSteered() || plan.problem.weighsItems) return {}; // its trials know nothing of those
    std::vector<std::string> hints;
    const auto add = [&](const Hint& hint) {
        if (hint) hints.push_back(*hint);
    };
    if (plan.data->isLive() || !plan.summarises() || plan.problem.k >= plan.data->size()) return hints;
    // With few rows to spare, or k = 1 under log-det, sets score alike at any length scale.
    const bool scaleMatters = plan.objective.similarity == Similarity::Rbf && !plan.problem.budgeted &&
                              plan.problem.k > 1 && 2 * plan.problem.k <= plan.data->size() &&
                              plan.data->rmsDistance() > 0;
    if (scaleMatters) add(allScoreAlike(plan, progress));
    if (scaleMatters && hints.empty()) add(firstRowsWin(plan));
    for (const Entrant& entrant : plan.entrants)
        if (entrant.entry->pitfalls.whyShort) add(cannotFill(plan, entrant, progress));
    return hints;
}

} // namespace riffle
