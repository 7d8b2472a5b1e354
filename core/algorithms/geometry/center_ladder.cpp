#include "core/algorithms/geometry/center_ladder.h"

namespace riffle {
namespace {

/// From the item to each distinct point of the rung.
template <class Visit>
void forEachDistance(const CenterRung& rung, const Newcomer& item, DistanceCounter& distances, Visit visit) {
    std::size_t points = 0;
    for (const CenterRung::Substream& list : rung.lists()) {
        points += list.entries.size();
        for (const CenterRung::Entry& entry : list.entries) {
            visit(item.distanceTo(entry.representative.slot));
            if (!entry.attraction || entry.attraction == entry.representative) continue;
            visit(item.distanceTo(entry.attraction.slot));
            ++points;
        }
    }
    distances.charge(points);
}

std::vector<const Item*> distinctById(std::vector<const Item*> items) {
    std::sort(items.begin(), items.end(), [](const Item* a, const Item* b) { return a->id < b->id; });
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return items;
}

} // namespace

std::vector<const Item*> RungView::stored() const {
    std::vector<const Item*> items;
    m_state->collectItems(items);
    return distinctById(std::move(items));
}

CenterLadder::CenterLadder(CenterRung::Method method, std::size_t k, double eps)
    : m_grid(eps), m_zero(method, k, 0) {}

template <class Work>
void CenterLadder::onZeroRung(DistanceCounter& distances, Work work) {
    const std::uint64_t before = distances.count();
    work();
    distances.charge((distances.count() - before) * m_sharing.size());
}

template <class Visit>
void CenterLadder::forEachState(Visit visit) const {
    visit(m_zero);
    for (const OwnRung& own : m_own) visit(own.rung);
}

void CenterLadder::advance(Moment now, DistanceCounter& distances) {
    shareWhatIsAlike(now);
    onZeroRung(distances, [&] { m_zero.advance(now, distances); });
    for (OwnRung& own : m_own) own.rung.advance(now, distances);
}

void CenterLadder::shareWhatIsAlike(Moment now) {
    while (m_own.size() > 1 && m_own.front().apartFrom <= now && m_own.front().rung.hasStateOf(m_zero)) {
        m_sharing.push_back(m_own.front().rung.guess());
        m_own.pop_front();
    }
}

void CenterLadder::insert(const Item& item, DistanceCounter& distances) {
    Newcomer newcomer(item, m_store, distances.metric());
    double near = kNever;
    double far = 0;
    forEachDistance(m_zero, newcomer, distances, [&](double distance) {
        if (distance > 0) near = std::min(near, distance);
    });
    forEachDistance(m_own.empty() ? m_zero : m_own.back().rung, newcomer, distances,
                    [&](double distance) { far = std::max(far, distance); });
    grow(near, far);

    for (; !m_sharing.empty() && 2 * m_sharing.back() >= near; m_sharing.pop_back())
        m_own.push_front({m_zero.withGuess(m_sharing.back())});
    onZeroRung(distances, [&] { m_zero.insert(newcomer, distances); });
    for (OwnRung& own : m_own) {
        if (2 * own.rung.guess() >= near) own.apartFrom = std::max(own.apartFrom, expiryOf(item));
        own.rung.insert(newcomer, distances);
    }
    if (m_store.wantsSweep()) sweepStore();
}

/// A guess under every distance so far has decided as the zero rung has, and one over them all as the top
/// rung.
void CenterLadder::grow(double near, double far) {
    if (m_own.empty()) {
        if (near == kNever) return;
        m_lowestExponent = m_grid.between(near / 2, near / 2).last;
        m_own.push_back({m_zero.withGuess(m_grid.at(m_lowestExponent))});
    }
    while (2 * (*this)[1].guess() >= near) m_sharing.push_front(m_grid.at(--m_lowestExponent));
    while (2 * m_own.back().rung.guess() < far) {
        const double guess = m_grid.at(m_lowestExponent + static_cast<int>(size()) - 1);
        m_own.push_back({m_own.back().rung.withGuess(guess), m_zero.lists().front().last});
    }
}

void CenterLadder::sweepStore() {
    std::vector<StoredPoint*> inUse;
    m_zero.collectPoints(inUse);
    for (OwnRung& own : m_own) own.rung.collectPoints(inUse);
    m_store.sweep(inUse);
}

RungView CenterLadder::operator[](std::size_t index) const {
    if (index > m_sharing.size()) return RungView(m_own[index - 1 - m_sharing.size()].rung);
    return {index == 0 ? 0 : m_sharing[index - 1], m_zero};
}

std::vector<RungView> CenterLadder::rungs() const {
    std::vector<RungView> rungs;
    rungs.reserve(size());
    for (std::size_t index = 0; index < size(); ++index) rungs.push_back((*this)[index]);
    return rungs;
}

bool CenterLadder::hasOrphaned(std::size_t centers, Moment now) const {
    bool orphaned = false;
    forEachState([&](const CenterRung& rung) {
        orphaned = orphaned || (!rung.events().empty() && !RungView(rung).isRefuted(centers, now));
    });
    return orphaned;
}

std::vector<const Item*> CenterLadder::stored() const {
    std::vector<const Item*> items;
    forEachState([&](const CenterRung& rung) { rung.collectItems(items); });
    return distinctById(std::move(items));
}

std::size_t CenterLadder::bytes() const {
    std::size_t bytes = m_store.bytes() + m_sharing.size() * sizeof(double);
    forEachState([&](const CenterRung& rung) {
        bytes += sizeof(rung);
        for (const CenterRung::Substream& list : rung.lists())
            bytes += sizeof(list) + sizeof(CenterRung::Certificate) +
                     list.entries.size() * (sizeof(CenterRung::Entry) + 2 * sizeof(ItemId));
    });
    return bytes;
}

} // namespace riffle
