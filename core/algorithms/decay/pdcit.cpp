#include "core/algorithms/decay/pdcit.h"

#include "core/algorithms/decay/instance_traces.h"
#include "core/algorithms/set_traces.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {

Pdcit::Pdcit(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_settings(settings), m_rules(m_problem, settings.eps) {}

void Pdcit::expire() {
    dropPastInstances(m_instances, now(), tracer());
    const std::size_t opening = m_settings.horizon - m_instances.size();
    while (m_instances.size() < m_settings.horizon) {
        const Moment from = m_instances.empty() ? now() : m_instances.back().until;
        m_instances.push_back(
            {std::max(from + m_settings.tick, std::nextafter(from, kNever)), m_rules.emptyLadder});
    }
    if (opening > 0)
        trace({"open"}, [&] {
            return fmt::format("To keep L = {} ready, {} opens empty{}.",
                               counted(m_settings.horizon, "moment"),
                               instanceName(m_instances.back().until, now(), m_problem.timescale),
                               opening > 1 ? ", and " + grouped(opening - 1) + " before it" : "");
        });
}

void Pdcit::add(const Item& item) {
    m_last = {.seen = item.id + 1};
    const bool traced = tracer().wantsWords();
    const Footprint before = traced ? footprint() : Footprint();
    traceLifetimes(tracer(), item, m_problem.timescale);
    LadderFeed feed(m_rules, item, SampleMask::all(item.deaths.size()), traced);
    const std::span<const SampleDeath> deaths = deathsInOrder(item, -kNever, kNever);
    auto death = deaths.begin();
    for (Instance& instance : m_instances) {
        for (; death != deaths.end() && death->moment < instance.until; ++death)
            feed.dropSample(death->sample);
        if (death == deaths.end()) break;
        feed.feed(instance.ladder);
        if (traced && feed.worthTelling())
            feed.tell(tracer(), instanceName(instance.until, now(), m_problem.timescale));
        ++m_last.fed;
    }
    m_last.joined = feed.laddersJoined();
    countCalls(feed.oracleCalls());
    if (!traced) return;
    traceReach(tracer(), item.id, m_last, m_instances.size());
    traceLetGo(tracer(), "top", before.items, footprint().items, "sets now outgrown");
}

Answer Pdcit::answer() const {
    if (m_instances.empty()) return {};
    traceFirstInstance(tracer(), m_instances.front(), now(), m_problem.timescale);
    return {m_instances.front().ladder->best->ids()};
}

Scene Pdcit::describe(const Focus& focus) const {
    return describeInstances(m_instances, m_last, m_problem, now(), focus);
}

Footprint Pdcit::footprint() const {
    return footprintOf(m_instances).footprint(sizeof(*this));
}

} // namespace riffle
