#include "core/algorithms/textbook/wedge_sampler.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

#include <queue>

namespace riffle {

bool WedgeSampler::Wedge::see(Vertex from, Neighbour to) {
    const auto sideOf = [this](Vertex vertex) {
        return std::ranges::find(sides, vertex, &Neighbour::vertex);
    };
    if (from == centre) { // the list repeats an edge, which makes new wedges
        isSuperseded = isSuperseded || sideOf(to.vertex) != sides.end();
        return false;
    }
    auto* const side = sideOf(from);
    if (side == sides.end()) return false;
    if (to.vertex == centre) {
        side->end = to.end;
        isSuperseded = isSuperseded || (closedFrom && closedFrom != from);
    }
    if (sideOf(to.vertex) == sides.end()) return false;
    closingEnd = to.end;
    return !std::exchange(closedFrom, closedFrom.value_or(from));
}

bool WedgeSampler::Wedge::counts(Moment now) const {
    return !isSuperseded && std::min({closingEnd, sides[0].end, sides[1].end}) > now;
}

WedgeSampler::WedgeSampler(const Problem& problem, std::size_t size)
    : CopyableAlgorithm(problem), m_size(size), m_thinAt(2 * size) {}

void WedgeSampler::take(const Item& item) {
    if (item.edge.isLoop())
        return trace({"skip", item.id, Fate::Refused},
                     [&] { return fmt::format("Item {} is no edge.", numberOf(item.id)); });
    const Neighbour to{item.edge.a == item.edgeStart ? item.edge.b : item.edge.a, item.deaths[0]};
    std::size_t closed = 0;
    for (Wedge& wedge : m_wedges) closed += wedge.see(item.edgeStart, to) ? 1 : 0;
    if (std::exchange(m_centre, item.edgeStart) != item.edgeStart) m_list.clear();
    std::erase_if(m_list, [&](const Neighbour& earlier) { return earlier.vertex == to.vertex; });
    KeyedRandom random(seed(), Purpose::Priority, item.id);
    for (const Neighbour& earlier : m_list) {
        m_wedges.push_back({m_centre, {earlier, to}, random.uniform(), to.end});
        if (m_wedges.size() >= m_thinAt) thin();
    }
    trace({"pair", item.id, Fate::Kept}, [&] {
        return fmt::format("Item {} makes {} with the earlier edges of its list.", numberOf(item.id),
                           counted(m_list.size(), "wedge"));
    });
    if (closed > 0)
        trace({"close", item.id, Fate::Kept}, [&] {
            return fmt::format("Item {} closes {}.", numberOf(item.id), counted(closed, "stored wedge"));
        });
    m_list.push_back(to);
}

/// A wedge stays while fewer than size + 1 that last as long have lower labels.
void WedgeSampler::thin() {
    std::ranges::sort(m_wedges, {}, [](const Wedge& wedge) { return std::pair(-wedge.end, wedge.label); });
    std::priority_queue<double> lowest;
    std::size_t left = 0;
    for (const Wedge& wedge : m_wedges) {
        if (wedge.end <= now() || (lowest.size() > m_size && lowest.top() < wedge.label)) continue;
        lowest.push(wedge.label);
        if (lowest.size() > m_size + 1) lowest.pop();
        m_wedges[left++] = wedge;
    }
    m_wedges.resize(left);
    m_thinAt = left + m_size;
}

WedgeSampler::Tally WedgeSampler::tally() const {
    std::vector<std::pair<double, bool>> labels;
    for (const Wedge& wedge : m_wedges)
        if (wedge.end > now()) labels.emplace_back(wedge.label, wedge.counts(now()));
    std::ranges::sort(labels);
    Tally tally{.sampled = std::min(labels.size(), m_size),
                .chance = labels.size() > m_size ? labels[m_size].first : 1};
    for (std::size_t i = 0; i < tally.sampled; ++i) tally.closed += labels[i].second ? 1 : 0;
    return tally;
}

Figure WedgeSampler::statistic() const {
    const Tally seen = tally();
    const auto hits = double(seen.closed);
    if (seen.chance == 1) return {hits, {hits, hits}};
    // The score interval of a Poisson count.
    const double centre = hits + kStandardErrors * kStandardErrors / 2;
    const double margin = kStandardErrors * std::sqrt(hits + kStandardErrors * kStandardErrors / 4);
    return {hits / seen.chance, {(centre - margin) / seen.chance, (centre + margin) / seen.chance}};
}

std::size_t WedgeSampler::entries() const {
    return m_wedges.size() + m_list.size();
}

std::optional<double> WedgeSampler::entryBound(const ActiveCounts& /*counts*/) const {
    return std::nullopt; // it holds one vertex's list, however long
}

Footprint WedgeSampler::footprint() const {
    return {.bytes = sizeof(*this) + m_wedges.size() * sizeof(Wedge) + m_list.size() * sizeof(Neighbour)};
}

Scene WedgeSampler::describe(const Focus& /*focus*/) const {
    if (arrivals() == 0) return {};
    const Tally seen = tally();
    return {.panels = {Gauges{
                "Wedges: two edges at one vertex",
                {{"sampled",
                  fmt::format("{} of about {}", grouped(seen.sampled),
                              rounded(double(seen.sampled) / seen.chance)),
                  {{seen.chance, Emphasis::Normal}}},
                 {"count a triangle",
                  fmt::format("{} of {}", grouped(seen.closed), grouped(seen.sampled)),
                  {{double(seen.closed) / std::max(1.0, double(seen.sampled)), Emphasis::Leading}}}}}},
            .note = fmt::format("Each sampled wedge that counts a triangle stands for {}.",
                                rounded(1 / seen.chance))};
}

} // namespace riffle
