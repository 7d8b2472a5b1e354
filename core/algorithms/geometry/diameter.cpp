#include "core/algorithms/geometry/diameter.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

#include <cmath>

// tests/traps plants the known mistakes in a copy of this file, by text. It says so if it no longer finds a
// line.
namespace riffle {
namespace {

std::vector<double> partWay(std::span<const double> from, std::span<const double> to, double share) {
    std::vector<double> point(from.size());
    for (std::size_t axis = 0; axis < point.size(); ++axis)
        point[axis] = from[axis] + share * (to[axis] - from[axis]);
    return point;
}

} // namespace

Diameter::Diameter(const Problem& problem, Settings settings)
    : m_settings(settings), m_metric(problem.metric), m_timescale(problem.timescale),
      m_base(1 + settings.eps / 4) {
    if (settings.euclidean && m_metric != Metric::L2)
        throw UsageError("The Euclidean improvement needs the metric l2. Set euclid=false.");
}

void Diameter::expire() {
    m_pruned.clear();
    while (!m_nodes.empty() && expiryOf(*m_nodes[m_nodes.size() > 1 ? 1 : 0].item) <= now()) {
        trace({"expire", m_nodes[0].item->id, Fate::Dropped, Event::PartDies}, [&] {
            if (m_nodes.size() == 1)
                return fmt::format("The last node, item {}, has expired, so no point is active.",
                                   numberOf(m_nodes[0].item->id));
            return fmt::format(
                "Item {} has expired and becomes the ghost, so the ghost before it, item {}, is dropped.",
                numberOf(m_nodes[1].item->id), numberOf(m_nodes[0].item->id));
        });
        m_nodes.erase(m_nodes.begin());
    }
    std::erase_if(m_shortPairs, [&](const auto& entry) {
        if (entry.second.until > now()) return false;
        const Pair& pair = entry.second.pair;
        trace({"expire", pair.newer, Fate::Dropped}, [&] {
            return fmt::format("Item {} has expired, and with it its pair with item {}, of length {}.",
                               numberOf(pair.newer), numberOf(pair.older), rounded(pair.length));
        });
        return true;
    });
}

void Diameter::add(const Item& item) {
    if (expiryOf(item) <= item.arrival) return;
    DistanceCounter distances(m_metric);
    for (Node& node : m_nodes) measure(node, item, distances);
    countCalls(distances.count());

    // A pair is of no use if a longer one lasts as long.
    Moment latest = -kNever;
    for (auto entry = m_shortPairs.end(); entry != m_shortPairs.begin();) {
        if ((--entry)->second.until > latest) {
            latest = entry->second.until;
            continue;
        }
        const Pair& pair = entry->second.pair;
        if (pair.newer != item.id)
            trace({"outdone", pair.newer, Fate::Dropped}, [&] {
                return fmt::format("The pair of items {} and {}, of length {}, is dropped: item {} has a "
                                   "longer one that lasts as long.",
                                   numberOf(pair.older), numberOf(pair.newer), rounded(pair.length),
                                   numberOf(item.id));
            });
        entry = m_shortPairs.erase(entry);
    }
    if (tracer().wantsWords()) traceShortPairsOf(item.id);

    const HeldItem held = hold(item);
    if (m_nodes.empty() || expiryOf(item) > expiryOf(*m_nodes.back().item)) {
        m_nodes.push_back({held, held});
        trace({"append", item.id, Fate::Kept}, [&] {
            return fmt::format(
                "Item {} {} and outlasts every other point, so it becomes the chain's newest node.",
                numberOf(item.id), endsIn(expiryOf(item), now(), m_timescale));
        });
    } else {
        trace({"short", item.id, Fate::Refused}, [&] {
            return fmt::format(
                "Item {} {} and does not outlast the newest node, item {}, so it does not join the chain.",
                numberOf(item.id), endsIn(expiryOf(item), now(), m_timescale),
                numberOf(m_nodes.back().item->id));
        });
    }
    prune(held);
}

void Diameter::measure(Node& node, const Item& item, DistanceCounter& distances) {
    const bool outlives = expiryOf(item) > expiryOf(*node.item);
    const double direct = distances(*node.item, item);
    const double viaMate = m_settings.euclidean ? distances(*node.mate, item) : 0;
    const Pair pair =
        viaMate > direct ? Pair{node.mate->id, item.id, viaMate} : Pair{node.item->id, item.id, direct};
    if (outlives) {
        if (direct > node.reach)
            trace({"reach", item.id}, [&] {
                return fmt::format("Item {} outlasts the node at item {} and is {} from it, so that node's "
                                   "reach grows from {}.",
                                   numberOf(item.id), numberOf(node.item->id), rounded(direct),
                                   rounded(node.reach));
            });
        if (viaMate > direct && viaMate > node.best.length)
            trace({"mate", item.id}, [&] {
                return fmt::format("Item {} is {} from item {}, the mate of the node at item {}: that node's "
                                   "longest pair so far.",
                                   numberOf(item.id), rounded(viaMate), numberOf(node.mate->id),
                                   numberOf(node.item->id));
            });
        node.reach = std::max(node.reach, direct);
        if (pair.length > node.best.length) node.best = pair;
    } else if (pair.length > 0) {
        const auto bucket = static_cast<int>(std::floor(std::log(pair.length) / std::log(m_base)));
        const auto [entry, isNew] = m_shortPairs.try_emplace(bucket);
        if (!isNew && expiryOf(item) <= entry->second.until) return;
        if (const Pair& old = entry->second.pair; !isNew)
            trace({"outdone", old.newer, Fate::Dropped}, [&] {
                return fmt::format("The pair of items {} and {}, of length {}, is dropped: item {} has one "
                                   "about as long that lasts longer.",
                                   numberOf(old.older), numberOf(old.newer), rounded(old.length),
                                   numberOf(item.id));
            });
        entry->second = {expiryOf(item), pair};
    }
}

void Diameter::prune(const HeldItem& item) {
    for (std::ptrdiff_t i = 0; i + 2 < std::ssize(m_nodes); ++i) {
        for (std::ptrdiff_t j = std::ssize(m_nodes) - 1; j >= i + 2; --j) {
            if (m_nodes[i].reach > m_base * m_nodes[j].reach) continue;
            m_nodes[j].back = m_nodes[i].reach;
            m_nodes[j].mate = item;
            for (std::ptrdiff_t between = i + 1; between < j; ++between) {
                m_pruned.push_back(m_nodes[between].item->id);
                trace({"prune", m_pruned.back(), Fate::Dropped, Event::PartDies}, [&] {
                    return fmt::format("Item {} is pruned: it lies between items {} and {}, and the older's "
                                       "reach {} is at most {:.5g} times the newer's {}.",
                                       numberOf(m_pruned.back()), numberOf(m_nodes[i].item->id),
                                       numberOf(m_nodes[j].item->id), rounded(m_nodes[i].reach), m_base,
                                       rounded(m_nodes[j].reach));
                });
            }
            m_nodes.erase(m_nodes.begin() + i + 1, m_nodes.begin() + j);
            break;
        }
    }
}

Diameter::Query Diameter::query(DistanceCounter& distances) const {
    const Node& node = anchor();
    Query query{.witness = node.best, .center = {node.item->point.begin(), node.item->point.end()}};
    double reach = node.best.length;
    if (!m_shortPairs.empty()) {
        const auto& [bucket, longest] = *m_shortPairs.rbegin();
        if (longest.pair.length > query.witness.length) query.witness = longest.pair;
        reach = std::max(reach, std::pow(m_base, bucket + 1));
    }
    query.radius = query.anchorRadius = reach;
    query.hi = 2 * reach;
    if (!hasGhost() || !node.back) return query;

    // The active items older than the anchor lie within `back` of the ghost.
    const Item& ghost = *m_nodes.front().item;
    const double back = *node.back;
    if (!m_settings.euclidean) {
        const double toGhost = distances(ghost, *node.item);
        query.hi = std::max({2 * reach, 2 * back, back + toGhost + reach});
        query.radius = std::max(reach, toGhost + back);
        return query;
    }

    // The newer ones lie in a lens around the anchor and its mate. The ball holds the lens's ball and the
    // ghost's.
    const std::vector<double> middle = partWay(node.item->point, node.mate->point, 0.5);
    const double lens =
        std::sqrt(std::max(0.0, reach * reach - std::pow(distances(*node.item, *node.mate), 2) / 4));
    const double apart = distances(middle, ghost.point);
    query.radius = std::max({lens, back, (apart + back + lens) / 2});
    query.center = partWay(middle, ghost.point,
                           apart + back <= lens   ? 0
                           : apart + lens <= back ? 1
                                                  : (query.radius - lens) / apart);
    query.hi = 2 * query.radius;
    return query;
}

Answer Diameter::answer() const {
    if (m_nodes.empty()) return {.bracket = Bracket{}};
    DistanceCounter distances(m_metric);
    const Query result = query(distances);
    if (tracer().wantsWords()) traceAnswer(result);
    const Pair& witness = result.witness;
    if (m_settings.answersBall)
        return {{anchor().item->id},
                distances.count(),
                Bracket{witness.length / 2, result.radius},
                result.center};
    return {witness.length > 0 ? std::vector{witness.older, witness.newer} : std::vector{anchor().item->id},
            distances.count(), Bracket{witness.length, result.hi}};
}

void Diameter::traceShortPairsOf(ItemId item) const {
    for (const auto& entry : m_shortPairs) {
        const Pair& pair = entry.second.pair;
        if (pair.newer == item)
            trace({"pair", item, Fate::Kept}, [&] {
                return fmt::format("Item {} is {} from item {}, and ends no later. No longer such pair lasts "
                                   "as long, so this one is kept.",
                                   numberOf(item), rounded(pair.length), numberOf(pair.older));
            });
    }
}

void Diameter::traceAnswer(const Query& result) const {
    const Pair& witness = result.witness;
    const ItemId first = anchor().item->id;
    trace({"anchor", first}, [&] {
        return fmt::format("Item {} is the oldest active node, the anchor. Every active point from it on is "
                           "within {} of it.",
                           numberOf(first), rounded(result.anchorRadius));
    });
    if (witness.length > 0)
        trace({"witness", witness.newer}, [&] {
            return fmt::format(
                "Items {} and {} are the longest pair known to be active, so the diameter is at least {}.",
                numberOf(witness.older), numberOf(witness.newer), rounded(witness.length));
        });
    if (hasGhost() && anchor().back)
        trace({"ghost", m_nodes.front().item->id}, [&] {
            return fmt::format(
                "Active points older than the anchor are within {} of the ghost, item {}, which has expired.",
                rounded(*anchor().back), numberOf(m_nodes.front().item->id));
        });
    trace({"bound"}, [&] {
        if (m_settings.answersBall)
            return fmt::format("So a ball of radius {} holds every active point. No ball can be below {}.",
                               rounded(result.radius), rounded(witness.length / 2));
        return fmt::format("So the diameter is from {} to {}.", rounded(witness.length), rounded(result.hi));
    });
}

Footprint Diameter::footprint() const {
    Footprint footprint{.bytes = m_shortPairs.size() * 2 * sizeof(ShortPair)};
    std::vector<ItemId>& items = footprint.items;
    for (const Node& node : m_nodes) {
        items.push_back(node.item->id);
        if (m_settings.euclidean) items.push_back(node.mate->id);
        if (node.best.length > 0) items.insert(items.end(), {node.best.older, node.best.newer});
        footprint.bytes += sizeof(node) + 2 * node.item->bytes();
    }
    for (const auto& [bucket, entry] : m_shortPairs)
        items.insert(items.end(), {entry.pair.older, entry.pair.newer});
    items = distinctItems(std::move(items));
    return footprint;
}

} // namespace riffle
