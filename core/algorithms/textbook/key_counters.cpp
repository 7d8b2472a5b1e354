#include "core/algorithms/textbook/key_counters.h"

#include "core/algorithms/trace_text.h"
#include "core/base/ranges.h"

namespace riffle {

const KeyCounters::Counter* KeyCounters::counterOf(Key key) const {
    const auto found = std::ranges::find(m_counters, key, &Counter::key);
    return found == m_counters.end() ? nullptr : &*found;
}

KeyCounters::Counter& KeyCounters::leastCounter() {
    return *std::ranges::min_element(m_counters, {}, &Counter::count);
}

double KeyCounters::leastIfFull() const {
    return isFull() ? double(std::ranges::min(m_counters, {}, &Counter::count).count) : 0;
}

Evidence KeyCounters::listing() const {
    const auto all = double(m_arrivals);
    return {.count = {all, {all, all}},
            .sample =
                Sample{mapped<Pick>(m_counters, [](const Counter& counter) { return Pick{counter.item}; })}};
}

Footprint KeyCounters::footprint() const {
    auto items = mapped<ItemId>(m_counters, [](const Counter& counter) { return counter.item; });
    sortUnique(items);
    return {std::move(items), sizeof(*this) + m_counters.capacity() * sizeof(Counter)};
}

Gauges KeyCounters::gauges() const {
    constexpr std::size_t mostShown = 10;
    std::vector<Counter> sorted = m_counters;
    std::ranges::stable_sort(sorted, std::greater(), &Counter::count);
    Gauges panel{fmt::format("{} of {} in use{}", grouped(sorted.size()), counted(m_room, "counter"),
                             sorted.size() > mostShown ? "; the highest" : "")};
    for (const Counter& counter : std::span(sorted).first(std::min(sorted.size(), mostShown))) {
        const auto top = double(sorted.front().count);
        panel.gauges.push_back(
            {{},
             grouped(counter.count) +
                 (counter.inherited > 0 ? fmt::format(" ({} inherited)", grouped(counter.inherited)) : ""),
             {{double(counter.count - counter.inherited) / top,
               counter.key == m_newestKey ? Emphasis::Leading : Emphasis::Normal, counter.item},
              {double(counter.inherited) / top, Emphasis::Removed}}});
    }
    while (panel.gauges.size() < std::min(m_room, mostShown)) panel.gauges.push_back({"free"});
    return panel;
}

bool KeyCounters::countIfRoom(const Item& item) {
    ++m_arrivals;
    m_newestKey = item.key;
    if (Counter* counter = counterOf(item.key)) {
        ++counter->count;
        trace({"count", item.id, Fate::Kept}, [&] {
            return fmt::format("The key of item {} has a counter, which rises to {}.", numberOf(item.id),
                               grouped(counter->count));
        });
        return true;
    }
    if (!isFull()) {
        m_counters.push_back({item.key, item.id, 1});
        trace({"take", item.id, Fate::Kept}, [&] {
            return fmt::format("The key of item {} takes a free counter, at 1.", numberOf(item.id));
        });
        return true;
    }
    return false;
}

void MisraGries::add(const Item& item) {
    if (countIfRoom(item)) return;

    ++m_rounds;
    for (Counter& counter : m_counters) --counter.count;
    const auto freed = std::erase_if(m_counters, [](const Counter& counter) { return counter.count == 0; });
    trace({"lower", item.id, Fate::Refused}, [&] {
        return fmt::format("No counter is free for the key of item {}. All fall by one, which frees {}.",
                           numberOf(item.id), grouped(freed));
    });
}

Evidence MisraGries::evidenceAt(Moment /*at*/) const {
    Evidence evidence = listing();
    evidence.frequency = [this](Key key) {
        const Counter* counter = counterOf(key);
        const double count = counter ? double(counter->count) : 0;
        return Figure{count, {count, count + double(m_rounds)}};
    };
    evidence.frequencySlack = double(m_rounds) / std::max(1.0, double(m_arrivals));
    evidence.mostOfUnlisted = double(m_rounds);
    return evidence;
}

Scene MisraGries::describe(const Focus& /*focus*/) const {
    return {.panels = {gauges()},
            .note = m_rounds == 0 ? "Every key has found a counter, so the counts are exact."
                                  : fmt::format("All counters have been lowered {}, so no count is too low "
                                                "by more than that.",
                                                counted(m_rounds, "time"))};
}

void SpaceSaving::add(const Item& item) {
    if (countIfRoom(item)) return;

    Counter& least = leastCounter();
    trace({"replace", item.id, Fate::Kept}, [&] {
        return fmt::format(
            "The key of item {} takes the least counter from that of item {}, and inherits its {}.",
            numberOf(item.id), numberOf(least.item), grouped(least.count));
    });
    least = {item.key, item.id, least.count + 1, least.count};
}

Evidence SpaceSaving::evidenceAt(Moment /*at*/) const {
    Evidence evidence = listing();
    evidence.frequency = [this](Key key) {
        const Counter* counter = counterOf(key);
        if (!counter) return Figure{leastIfFull(), {0, leastIfFull()}};
        const auto count = double(counter->count);
        return Figure{count, {count - double(counter->inherited), count}};
    };
    evidence.mostOfUnlisted = leastIfFull();
    return evidence;
}

Scene SpaceSaving::describe(const Focus& /*focus*/) const {
    return {.panels = {gauges()},
            .note = isFull()
                        ? fmt::format("The least counter is at {}, so no count is off by more than that.",
                                      rounded(leastIfFull()))
                        : "Every key has found a counter, so the counts are exact."};
}

} // namespace riffle
