#include "core/algorithms/decay/pndcit.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"

#include <array>

namespace riffle {

Pndcit::Pndcit(const Problem& problem, Settings settings)
    : m_rules(problem, settings.eps), m_age(settings.age), m_ladder(m_rules.emptyLadder) {}

void Pndcit::add(const Item& item) {
    m_last = {.seen = item.id + 1};
    SampleMask mask = item.maskAt(item.arrival + m_age);
    trace({"mask", item.id, mask.empty() ? Fate::Refused : Fate::None}, [&] {
        return fmt::format("Item {} counts in {} of {}{}.", numberOf(item.id), mask.count(),
                           counted(item.deaths.size(), "sample"),
                           mask.empty() ? ", so it is passed over" : ", and is taken to do so for good");
    });
    if (mask.empty()) return;
    const LadderPtr before = m_ladder;
    LadderFeed feed(m_rules, item, std::move(mask), tracer().wantsWords());
    feed.feed(m_ladder);
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
    if (tracer().wantsWords()) feed.tell(tracer());
    if (!before->rungs.empty() && m_ladder->lowestExponent > before->lowestExponent)
        traceDroppedRungs(*before);
}

void Pndcit::traceDroppedRungs(const ThresholdLadder& before) const {
    const auto dropped =
        std::min<std::size_t>(m_ladder->lowestExponent - before.lowestExponent, before.rungs.size());
    trace({.line = "drop", .event = Event::PartDies}, [&] {
        return fmt::format(
            "The floor top/2k has risen to {}, which drops {}.", rounded(m_ladder->top / (2 * m_rules.k)),
            setsFor(dropped, "θ", before.rungs.front().threshold, before.rungs[dropped - 1].threshold));
    });
    if (tracer().wantsWords())
        traceLetGo(tracer(), "drop", footprintOf(std::array{&before}).footprint(0).items, footprint().items,
                   "sets below the floor");
}

Answer Pndcit::answer() const {
    traceBestSet(tracer(), *m_ladder->best);
    return {m_ladder->best->ids()};
}

SetFootprint Pndcit::heldSets() const {
    return footprintOf(std::array{m_ladder.get()});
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
    return heldSets().footprint(sizeof(*this));
}

} // namespace riffle
