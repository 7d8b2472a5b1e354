#include "core/objectives/log_det/gain_screen.h"

#include "core/objectives/log_det/log_det_set.h"

#include <absl/container/flat_hash_map.h>

#include <numeric>

namespace riffle {
namespace {

constexpr double kUnreachable = std::numeric_limits<double>::infinity();

/// A hair low, so that rounding in exp and log cannot rule out a gain that just meets the bar.
double pivotNeededFor(double bar) {
    const double need = std::exp(2 * bar) * (1 - 1e-12);
    return need > 1 ? need : -kUnreachable;
}

struct ScreenNumbers {
    /// By member's place; NaN until needed.
    double* similarities;
    double* entries;
    /// By slot, starting with the item's diagonal.
    double* pivots;
};

/// Returns how many thresholds it wrote to `passed`.
template <class Similarity>
RIFFLE_VECTORISED std::size_t walkScreen(std::span<const GainScreen::Node> nodes, Similarity similarityTo,
                                         ScreenNumbers numbers, std::uint32_t* passed) {
    const auto [similarities, entries, pivots] = numbers;
    std::size_t count = 0;
    for (std::size_t i = 0; i < nodes.size();) {
        const GainScreen::Node& node = nodes[i++];
        if (!node.row.member) {
            if (pivots[node.slot] >= node.need) passed[count++] = node.link;
        } else if (pivots[node.slot] < node.need) {
            i = node.link;
        } else {
            double& similarity = similarities[node.place];
            if (std::isnan(similarity)) similarity = similarityTo(node);
            const double entry = node.row.entry(similarity, entries, node.slot);
            entries[node.slot] = entry;
            pivots[node.slot + 1] = pivots[node.slot] - entry * entry;
            if (pivots[node.slot + 1] < node.need) i = node.link;
        }
    }
    return count;
}

/// The screen while it is put together. A twig comes after its parent; the first is the empty set.
class ScreenTree {
public:
    ScreenTree() : m_twigs(1), m_path(1) { m_twigs.reserve(512); }

    void add(const LogDetSet* set, double need, std::uint32_t threshold) {
        // Neighbours mostly begin alike, so the search starts from the last one's path.
        for (; set->size() > 0 && (set->size() >= m_path.size() || m_twigs[m_path[set->size()]].set != set);
             set = set->previous())
            m_branch.push_back(set);
        m_path.resize(set->size() + 1);
        for (; !m_branch.empty(); m_branch.pop_back())
            m_path.push_back(childOf(m_path.back(), m_branch.back()));
        m_twigs.push_back({.need = need, .parent = m_path.back(), .threshold = threshold});
    }

    std::vector<GainScreen::Node> flattened() {
        for (std::size_t i = m_twigs.size(); i-- > 1;) {
            Twig& parent = m_twigs[m_twigs[i].parent];
            parent.need = std::min(parent.need, m_twigs[i].need);
            parent.beneath += 1 + m_twigs[i].beneath;
        }
        std::vector<GainScreen::Node> nodes(m_twigs.size() - 1);
        for (Twig& twig : std::span(m_twigs).subspan(1)) {
            Twig& parent = m_twigs[twig.parent];
            const std::uint32_t place = parent.nextPlace;
            twig.nextPlace = place + 1;
            parent.nextPlace += 1 + twig.beneath;
            const std::uint32_t slot = parent.set ? parent.set->size() : 0;
            nodes[place] = twig.set
                               ? GainScreen::Node{twig.set->newestRow(), twig.need, slot, parent.nextPlace}
                               : GainScreen::Node{{}, twig.need, slot, twig.threshold};
        }
        return nodes;
    }

private:
    struct Twig {
        /// Null for a threshold.
        const LogDetSet* set = nullptr;
        double need = kUnreachable;
        std::uint32_t parent = 0;
        std::uint32_t threshold = 0;
        /// Among sets; 0 is none.
        std::uint32_t firstChild = 0;
        std::uint32_t sibling = 0;
        std::uint32_t beneath = 0;
        std::uint32_t nextPlace = 0;
    };

    std::uint32_t childOf(std::uint32_t parent, const LogDetSet* set) {
        for (std::uint32_t child = m_twigs[parent].firstChild; child != 0; child = m_twigs[child].sibling)
            if (m_twigs[child].set == set) return child;
        m_twigs.push_back({.set = set, .parent = parent, .sibling = m_twigs[parent].firstChild});
        return m_twigs[parent].firstChild = m_twigs.size() - 1;
    }

    std::vector<Twig> m_twigs;
    /// The twig for each beginning of the last set, by size.
    std::vector<std::uint32_t> m_path;
    std::vector<const LogDetSet*> m_branch;
};

} // namespace

GainScreen::GainScreen(std::span<const Threshold> thresholds, const GainScreen* earlier)
    : m_thresholds(thresholds.size()) {
    const auto* first = thresholds.empty() ? nullptr : dynamic_cast<const LogDetSet*>(thresholds.front().set);
    if (!first) return;
    m_kernel = first->kernel();

    ScreenTree tree;
    std::vector<GainBoundFilter::Need> needs;
    for (const Threshold& threshold : thresholds) {
        needs.push_back({static_cast<const LogDetSet*>(threshold.set), pivotNeededFor(threshold.bar)});
        tree.add(needs.back().set, needs.back().pivot, needs.size() - 1);
        m_depth = std::max(m_depth, threshold.set->size());
    }
    m_balls.emplace(needs, earlier && earlier->m_balls ? &*earlier->m_balls : nullptr);
    m_nodes = tree.flattened();
    placeMembers(earlier);
}

void GainScreen::placeMembers(const GainScreen* earlier) {
    absl::flat_hash_map<ItemId, std::uint32_t> places(earlier ? earlier->m_members + 1 : 0);
    std::vector<const Item*> members;
    for (Node& node : m_nodes) {
        if (!node.row.member) continue;
        node.place = places.try_emplace(node.row.member->id, members.size()).first->second;
        if (node.place == members.size()) members.push_back(node.row.member);
    }
    m_members = members.size();
    if (!members.empty()) m_rough = RoughKernel::of(*m_kernel, members.front()->point.size());
    if (!m_rough) return;

    m_roughMembers.resize(m_members);
    if (earlier)
        for (const RoughMember& known : earlier->m_roughMembers)
            if (const auto place = places.find(known.id); place != places.end())
                m_roughMembers[place->second] = known;
    for (std::size_t place = 0; place < m_members; ++place) {
        if (m_roughMembers[place].point) continue;
        const auto point = std::make_shared<RoughKernel::Point>();
        m_rough->round(*members[place], *point);
        m_roughMembers[place] = {members[place]->id, point};
    }
}

void GainScreen::sift(const Item& item, std::vector<std::uint32_t>& passed) const {
    if (m_balls && m_balls->allHold(item)) return passed.clear();
    passed.resize(m_thresholds);
    if (!m_kernel) return std::iota(passed.begin(), passed.end(), 0);
    thread_local std::vector<double> scratch;
    scratch.resize(m_members + 2 * m_depth + 1);
    const ScreenNumbers numbers{scratch.data(), &scratch[m_members], &scratch[m_members + m_depth]};
    std::fill_n(numbers.similarities, m_members, std::numeric_limits<double>::quiet_NaN());
    numbers.pivots[0] = m_kernel->diagonal(item);

    if (m_rough) {
        constexpr double mostUsefulError = 1e-3; // a greater benefit of the doubt lets too many items through
        thread_local RoughKernel::Point point;
        m_rough->round(item, point);
        if (const double error = m_rough->pivotError(point, m_depth); error < mostUsefulError) {
            numbers.pivots[0] += error;
            const auto roughly = [&](const Node& node) {
                return (*m_rough)(point, *m_roughMembers[node.place].point);
            };
            return passed.resize(walkScreen(m_nodes, roughly, numbers, passed.data()));
        }
    }
    const auto exactly = [&](const Node& node) __attribute__((always_inline)) {
        return (*m_kernel)(item, *node.row.member);
    };
    passed.resize(walkScreen(m_nodes, exactly, numbers, passed.data()));
}

} // namespace riffle
