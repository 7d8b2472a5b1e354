#include "core/algorithms/typical/unusual_rows.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

std::vector<HeldItem>::const_iterator placeAmong(const std::vector<HeldItem>& ascending, ItemId id) {
    return std::partition_point(ascending.begin(), ascending.end(),
                                [&](const HeldItem& item) { return item->id < id; });
}

} // namespace

void UnusualRows::followTypical(const std::function<void()>& call) {
    const std::vector<HeldItem> before = m_typical.cards();
    const std::uint64_t callsBefore = m_typical.oracleCalls();
    call();
    countCalls(m_typical.oracleCalls() - callsBefore);
    if (before == m_typical.cards()) return;
    // Rows were passed over for being near a card, so one that is no longer typical stands in for them.
    for (const HeldItem& card : before) {
        const auto place = placeAmong(m_pool, card->id);
        if (std::ranges::count(m_typical.cards(), card) > 0 ||
            (place != m_pool.end() && (*place)->id == card->id))
            continue;
        m_pool.insert(place, card);
        m_firstEnd = std::min(m_firstEnd, LiveSample::endOf(*card));
    }
}

void UnusualRows::expire() {
    followTypical([&] { m_typical.advance(now()); });
    if (now() < m_firstEnd) return;
    m_firstEnd = kNever;
    std::erase_if(m_pool, [&](const HeldItem& item) {
        if (LiveSample::endOf(*item) > now()) {
            m_firstEnd = std::min(m_firstEnd, LiveSample::endOf(*item));
            return false;
        }
        trace({"expire", item->id, Fate::Dropped},
              [&] { return fmt::format("Item {} has ended, and leaves the pool.", numberOf(item->id)); });
        return true;
    });
    if (m_pool.size() < poolSize(m_k) / 2) m_bar = 0;
}

void UnusualRows::add(const Item& item) {
    FarRow row{item.id};
    for (const HeldItem& card : m_typical.cards())
        if (!item.vector.empty())
            row.distance =
                std::min(row.distance, weightOf(item) * distanceBetween(item.vector, card->vector));
    countCalls(m_typical.cards().size());
    m_newest = item.vector.empty() || m_typical.cards().empty() ? std::nullopt : std::optional(row);
    const bool enters = !item.vector.empty() && row.distance > m_bar;
    trace({enters ? "join" : "pass", item.id, enters ? Fate::Kept : Fate::Refused}, [&] {
        if (!m_newest)
            return fmt::format(
                fmt::runtime(
                    enters ? "There is no card yet, so item {} enters the pool."
                           : "Item {} has no known word or value to be compared by, so it is passed over."),
                numberOf(item.id));
        const auto [distance, bar] = toldApart(row.distance, m_bar);
        return fmt::format("Item {} lies {} from the nearest typical card, and the bar is {}, so it {}.",
                           numberOf(item.id), distance, bar, enters ? "enters the pool" : "is passed over");
    });
    if (enters) {
        m_pool.push_back(hold(item));
        m_firstEnd = std::min(m_firstEnd, LiveSample::endOf(item));
    }
    followTypical([&] { m_typical.observe(item); });
    if (m_pool.size() >= 2 * poolSize(m_k)) thinPool();
}

void UnusualRows::thinPool() {
    std::uint64_t calls = 0;
    const std::vector<FarRow> kept = farthest(poolSize(m_k), calls);
    countCalls(calls);
    m_bar = kept.size() < poolSize(m_k) ? 0 : kept.back().distance;
    std::erase_if(m_pool, [&](const HeldItem& item) {
        if (std::ranges::any_of(kept, [&](const FarRow& row) { return row.item == item->id; })) return false;
        trace({"thin", item->id, Fate::Dropped}, [&] {
            return fmt::format("Item {} lies within {} of a card or a row that stays, so it leaves the pool.",
                               numberOf(item->id), rounded(m_bar));
        });
        return true;
    });
}

std::vector<FarRow> UnusualRows::farthest(std::size_t count, std::uint64_t& calls) const {
    FarthestTask task{.anchors = m_typical.commonCards(), .count = count};
    for (const HeldItem& card : m_typical.cards())
        if (std::ranges::count(task.anchors, card->id) == 0) task.candidates.push_back({card->id});
    for (const HeldItem& item : m_pool)
        if (std::ranges::count(m_typical.cards(), item->id, &Item::id) == 0)
            task.candidates.push_back({item->id});
    for (const HeldItem& item : m_kept) task.anchors.push_back(item->id);
    const auto itemOf = [this](ItemId id) -> const Item& {
        for (const std::vector<HeldItem>* ascending : {&m_pool, &m_kept})
            if (const auto place = placeAmong(*ascending, id);
                place != ascending->end() && (*place)->id == id)
                return **place;
        return **std::ranges::find(m_typical.cards(), id, &Item::id);
    };
    task.vectorOf = [&](ItemId id) { return itemOf(id).vector; };
    if (m_weighsItems) task.weightOf = [&](ItemId id) { return weightOf(itemOf(id)); };
    return farthestRows(std::move(task), calls);
}

Answer UnusualRows::answer() const {
    Answer answer;
    for (const FarRow& row : farthest(m_k, answer.oracleCalls)) {
        answer.items.push_back(row.item);
        trace({"pick", row.item, Fate::Kept}, [&] {
            return fmt::format("Item {} lies {} from every card and earlier pick, the farthest in the pool, "
                               "so it is pick {}.",
                               numberOf(row.item), rounded(row.distance), answer.items.size());
        });
    }
    return answer;
}

Scene UnusualRows::describe(const Focus& /*focus*/) const {
    if (m_typical.cards().empty()) return {};
    Marks pool{"in the pool", Marks::Style::Dot};
    for (const HeldItem& item : m_pool) pool.items.push_back(item->id);
    Bars distances{.title = "Distance from the cards and earlier picks",
                   .level = m_bar,
                   .levelName = "to enter the pool"};
    std::uint64_t uncounted = 0;
    for (const FarRow& row : farthest(m_k, uncounted))
        distances.bars.push_back({.label = rounded(row.distance), .value = row.distance, .item = row.item});
    return {.layers = {pool, Marks{"typical cards", Marks::Style::Box, m_typical.commonCards()}},
            .panels = {distances},
            .note = m_newest ? fmt::format("Item {} lay {} from the nearest typical card.",
                                           numberOf(m_newest->item), rounded(m_newest->distance))
                             : "The newest item could not be measured against a card."};
}

Footprint UnusualRows::footprint() const {
    Footprint footprint = m_typical.footprint();
    for (const HeldItem& item : m_pool) {
        footprint.items.push_back(item->id);
        footprint.bytes += sizeof(item) + item->bytes();
    }
    footprint.items = distinctItems(std::move(footprint.items));
    return footprint;
}

} // namespace riffle
