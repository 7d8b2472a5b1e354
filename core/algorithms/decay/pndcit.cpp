#include "pndcit.h"

#include "phrases.h"
#include "set_scenes.h"

#include <fmt/format.h>

#include <array>

namespace riffle {

Pndcit::Pndcit(const Problem& problem, Settings settings)
    : m_rules(problem, settings.eps), m_age(settings.age), m_ladder(m_rules.emptyLadder) {}

void Pndcit::add(const Item& item) {
    m_last = {.seen = item.id + 1};
    SampleMask mask = item.maskAt(item.arrival + m_age);
    if (mask.empty()) return;
    LadderFeed feed(m_rules, item);
    feed.useMask(std::move(mask));
    feed.feed(m_ladder);
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
}

Holdings Pndcit::holdings() const {
    return holdingsOf(std::array{m_ladder.get()});
}

Scene Pndcit::describe(const Focus& /*focus*/) const {
    Scene scene{{storedMarks(footprint())},
                {describeLadder(*m_ladder, m_rules.k, "A set for each threshold")}};
    if (m_last.seen > 0)
        scene.note =
            fmt::format("Item {} {}.", grouped(m_last.seen),
                        m_last.joined > 0 ? "joins a set" : "is passed over: it meets no open threshold");
    return scene;
}

Footprint Pndcit::footprint() const {
    return holdings().footprint(sizeof(*this));
}

} // namespace riffle
