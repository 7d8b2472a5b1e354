#include "core/algorithms/sieves/sieve_streaming.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

#include <array>

namespace riffle {

Scene SieveStreaming::describe(const Focus& /*focus*/) const {
    return describeLanes(std::array{std::string("A sieve for each guess v")});
}

Scene SieveStreamingPlusPlus::describe(const Focus& /*focus*/) const {
    Scene scene = describeLanes(std::array{std::string("A sieve for each bar t")});
    if (sieveCount() == 0) return scene;
    const PowerGrid::Range whole = grid().between(floorAt(0), m().value());
    const int count = whole.last - whole.first + 1;
    const int erased = count - static_cast<int>(sieveCount());
    auto& rungs = std::get<Ladder>(scene.panels.front()).rungs;
    for (int below = erased; below-- > 0;)
        rungs.push_back(
            {.label = "t " + rounded(grid().at(whole.first + below)), .emphasis = Emphasis::Removed});
    scene.panels.emplace_back(Gauges{"The floor climbs with the best value",
                                     {{"floor " + rounded(floorAt(best().value())),
                                       fmt::format("{} of {} erased", erased, count),
                                       {{double(erased) / count, Emphasis::Leading}}}}});
    return scene;
}

} // namespace riffle
