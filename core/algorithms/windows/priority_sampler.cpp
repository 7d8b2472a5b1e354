#include "core/algorithms/windows/priority_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/algorithms/windows/bucket_scenes.h"
#include "core/base/keyed_random.h"

namespace riffle {
namespace {

std::string shownKey(std::uint64_t key) {
    return rounded(key * 0x1p-64);
}

} // namespace

void PrioritySampler::dropExpired() {
    const Moment now = present();
    TraceQuota tell(kMostToldAlike);
    for (std::size_t copy = 0; copy < m_staircases.size(); ++copy) {
        std::vector<Stair>& stairs = m_staircases[copy];
        auto stair = stairs.begin();
        for (; stair != stairs.end() && stair->death <= now; ++stair) {
            m_earliest = std::max(m_earliest, stair->pick.item + 1);
            tell(tracer(), {"expire", stair->pick.item, Fate::Dropped}, [&] {
                return fmt::format("Item {} had the lowest key in copy {}, {}, but it leaves the window.",
                                   numberOf(stair->pick.item), grouped(copy + 1), shownKey(stair->key));
            });
        }
        stairs.erase(stairs.begin(), stair);
    }
}

void PrioritySampler::take(const Item& item) {
    if (isEmpty()) {
        m_earliest = item.id;
        m_openingDeath = item.deaths[0];
    }
    const std::size_t before = m_staircases[0].size();
    KeyedRandom random(seed(), Purpose::Priority, item.id);
    TraceQuota tell(kMostToldAlike);
    for (std::uint32_t copy = 0; copy < m_staircases.size(); ++copy) {
        std::vector<Stair>& stairs = m_staircases[copy];
        const std::uint64_t key = random.bits();
        if (copy == 0)
            trace({"key", item.id, Fate::Kept}, [&] {
                return fmt::format("Item {} draws the key {} in copy 1 of {}. Every copy stores it, as it "
                                   "will outlast all older items.",
                                   numberOf(item.id), shownKey(key), grouped(sampleSize()));
            });
        for (; !stairs.empty() && stairs.back().key > key; stairs.pop_back())
            tell(tracer(), {"beat", stairs.back().pick.item, Fate::Dropped}, [&] {
                return fmt::format("Copy {} drops item {}: its key {} is above the {} of item {}, so it can "
                                   "never be the lowest again.",
                                   grouped(copy + 1), numberOf(stairs.back().pick.item),
                                   shownKey(stairs.back().key), shownKey(key), numberOf(item.id));
            });
        if (tracker().isOn())
            for (Stair& stair : stairs) tracker().show(item, stair.pick);
        stairs.push_back({tracker().pick(item, copy), item.deaths[0], key});
    }
    m_lastBeaten = before + 1 - m_staircases[0].size();
}

Figure PrioritySampler::count() const {
    if (countsItems()) return exactCount();
    WindowStart start(step());
    start.noteGoneBefore(m_earliest);
    if (present() < m_openingDeath) start.noteActive(m_earliest);
    for (const std::vector<Stair>& stairs : m_staircases) start.noteActive(stairs.front().pick.item);
    return start.count();
}

Evidence PrioritySampler::presentEvidence() const {
    Sample sample{.withReplacement = true};
    if (isEmpty()) return {{}, std::move(sample)};
    sample.picks.reserve(m_staircases.size());
    TraceQuota tell(kMostToldAlike);
    for (const std::vector<Stair>& stairs : m_staircases) {
        sample.picks.push_back(stairs.front().pick);
        tell(tracer(), {"draw", stairs.front().pick.item}, [&] {
            return fmt::format("Copy {} of {} draws item {}, whose key {} is the lowest in the window.",
                               grouped(sample.picks.size()), grouped(sampleSize()),
                               numberOf(stairs.front().pick.item), shownKey(stairs.front().key));
        });
    }
    if (tracker().isOn() && countsItems()) {
        weighPicksEvenly(sample, activeCount());
    } else if (tracker().isOn()) {
        // The r-th newest item is held with chance 1/r, so it stands for r items, and no count is needed.
        for (const std::vector<Stair>& stairs : m_staircases) {
            for (const Stair& stair : stairs)
                sample.terms.push_back(
                    {stair.pick, double(step() - stair.pick.item) / sampleSize(), sample.groups});
            ++sample.groups;
        }
    }
    return {count(), std::move(sample)};
}

std::size_t PrioritySampler::entries() const {
    std::size_t entries = 0;
    for (const std::vector<Stair>& stairs : m_staircases) entries += stairs.size();
    return entries;
}

Footprint PrioritySampler::footprint() const {
    std::vector<ItemId> items;
    for (const std::vector<Stair>& stairs : m_staircases)
        for (const Stair& stair : stairs) items.push_back(stair.pick.item);
    return {distinctItems(std::move(items)),
            entries() * sizeof(Stair) + sampleSize() * sizeof(std::vector<Stair>)};
}

Scene PrioritySampler::presentScene() const {
    if (isEmpty()) return emptyWindowScene();
    using Style = Plot::Series::Style;
    const std::vector<Stair>& stairs = m_staircases[0];
    Plot::Series outline{"", Style::Steps};
    Plot::Series waiting{"waiting", Style::Dots};
    Plot::Series drawn{"drawn", Style::Dots, Emphasis::Leading};
    Links order{"next in line, first copy", Links::Style::Arrow};
    for (const Stair& stair : stairs) {
        const Plot::Point point{stair.death - present(), stair.key * 0x1p-64, stair.pick.item, 1.4};
        if (outline.points.empty()) {
            outline.points.push_back({0, point.y});
            drawn.points.push_back(point);
        } else {
            order.ends.emplace_back(*outline.points.back().item, stair.pick.item);
            waiting.points.push_back(point);
        }
        outline.points.push_back(point);
    }
    std::size_t tallest = 0;
    for (const std::vector<Stair>& other : m_staircases) tallest = std::max(tallest, other.size());
    return {{std::move(order)},
            {Plot{.title = sampleSize() > 1
                               ? fmt::format("Staircase of keys, copy 1 of {}", grouped(sampleSize()))
                               : "Staircase of keys",
                  .fromLabel = timescale().format(length()) + " ago",
                  .toLabel = "now",
                  .series = {std::move(outline), std::move(waiting), std::move(drawn)},
                  .yName = "key",
                  .logarithmic = true,
                  .line = length()},
             Readout{"",
                     {{"items in a copy, on average", rounded(double(entries()) / sampleSize())},
                      {"in the fullest", grouped(tallest)}}}},
            fmt::format("Item {} drew the key {} and displaced {} with higher keys. The lowest key in the "
                        "window is the pick.",
                        grouped(step()), shownKey(stairs.back().key), counted(m_lastBeaten, "item"))};
}

} // namespace riffle
