#include "core/experiment/ladder_trial.h"

#include "core/algorithms/decay/pndcit.h"
#include "core/algorithms/sieves/sieve_streaming.h"

namespace riffle {

LadderFills tryLadders(const Plan& plan, const Workload& small) {
    constexpr std::size_t mostItems = 1'000;
    ObjectiveChoice choice = plan.objective;
    choice.clients = std::min(choice.clients, kLadderTrialClients);
    Problem problem = plan.problem;
    problem.objective = choice.kind->make(choice, plan.stream);
    problem.k = static_cast<std::size_t>(small.k);
    problem.samples = 1;

    const Dataset& data = *plan.data;
    const std::vector<ItemId> sample = sampleOfFile(data, mostItems, choice.seed);
    const std::array<Moment, 1> never{kNever};
    const auto fillAt = [&](Algorithm& ladder, double eps) {
        for (const ItemId id : sample) {
            Item item = bareItem(data, plan.stream.vectors().get(), id);
            item.deaths = never;
            ladder.observe(item);
        }
        const Footprint footprint = ladder.footprint();
        Workload withoutItems = small;
        withoutItems.itemBytes = 0;
        const double ofSets =
            double(footprint.bytes) - double(footprint.items.size()) * small.itemBytes.usual;
        return LadderFill{powersWithin(2 * small.k, eps).usual,
                          std::max(0.01, ofSets / withoutItems.plainSets(1, small.k).usual)};
    };
    const auto fillOf = [&](const auto& make) {
        const auto tryAt = [&](double eps) {
            auto ladder = make(eps);
            return fillAt(ladder, eps);
        };
        const LadderFill coarse = tryAt(0.9);
        LadderFill fine = tryAt(0.2);
        fine.power =
            std::clamp(std::log(fine.sets / coarse.sets) / std::log(fine.rungs / coarse.rungs), 0.0, 1.0);
        // Real ladders take from half of this to several times it, and what fits must not be refused.
        fine.sets /= 2;
        return fine;
    };
    return {fillOf([&](double eps) {
                return Pndcit(problem, {eps, 0});
            }),
            fillOf([&](double eps) {
                return SieveStreaming(problem, {eps, problem.objective->largestSingle()});
            })};
}

} // namespace riffle
