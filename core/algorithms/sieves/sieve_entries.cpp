#include "entries.h"

#include "greedy.h"

namespace riffle {

std::vector<CatalogEntry> sieveEntries() {
    return {{
        .name = "greedy",
        .title = "Greedy",
        .summary =
            "Stores every live item and picks the best one k times over. The yardstick, not the optimum.",
        .paper = "Nemhauser, Wolsey and Fisher, 1978; lazy evaluation by Minoux, 1978",
        .guarantee = "1 − 1/e",
        .models = everyModel(),
        .make = [](const Problem& problem, const Parameters&) { return std::make_unique<Greedy>(problem); },
    }};
}

} // namespace riffle
