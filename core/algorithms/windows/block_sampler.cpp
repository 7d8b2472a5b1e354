#include "core/algorithms/windows/block_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/sampling/slots.h"
#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

constexpr std::size_t kBlockSlotsDrawn = 10;
constexpr std::size_t kBlockCopiesDrawn = 3;

} // namespace

BlockSampler::BlockSampler(const Problem& problem, bool withReplacement)
    : CopyableAlgorithm(problem), m_withReplacement(withReplacement),
      m_blocks(lengthInItems(), withReplacement ? 1 : problem.k, withReplacement ? problem.k : 1) {}

void BlockSampler::take(const Item& item) {
    m_blocks.add(item, tracker(), KeyedRandom(seed(), Purpose::WindowSlot, item.id), tracer());
}

Evidence BlockSampler::presentEvidence() const {
    Sample sample{.withReplacement = m_withReplacement};
    sample.picks.reserve(m_blocks.old().copies() *
                         std::min<std::size_t>(m_blocks.old().capacity(), activeCount()));
    for (std::size_t copy = 0; copy < m_blocks.old().copies(); ++copy) m_blocks.draw(copy, sample.picks);
    if (tracer().wantsWords()) traceDraws(sample.picks);
    sample.complete = !m_withReplacement && sample.picks.size() == activeCount();
    if (tracker().isOn()) weighPicksEvenly(sample, activeCount());
    return {exactCount(), std::move(sample)};
}

void BlockSampler::traceDraws(const std::vector<Pick>& picks) const {
    const ReservoirSlots& old = m_blocks.old();
    trace({"draw"}, [&] {
        if (old.filled() == 0)
            return fmt::format("No block is full yet, so the sample is the new block's {}.",
                               counted(picks.size(), "pick"));
        const auto active =
            std::ranges::count_if(old.picks(), [&](const Pick& pick) { return m_blocks.isActive(pick); });
        return fmt::format(
            "The sample takes {} still in the window from the old block, and {} from the new one.",
            counted(active, "pick"), counted(picks.size() - active, "stand-in"));
    });
    if (old.filled() == 0) return;
    TraceQuota tell(kMostToldAlike);
    for (std::size_t place = 0; place < picks.size(); ++place) {
        const Pick& pick = old.at(place % old.filled(), place / old.filled());
        if (m_blocks.isActive(pick)) continue;
        tell(tracer(), {"standin", picks[place].item}, [&] {
            return fmt::format("Item {} of the new block stands in for item {}, which has left the window.",
                               numberOf(picks[place].item), numberOf(pick.item));
        });
    }
}

Footprint BlockSampler::footprint() const {
    std::vector<ItemId> items;
    m_blocks.listItems(items);
    return {distinctItems(std::move(items)), entries() * sizeof(Pick)};
}

std::optional<double> BlockSampler::entryBound(const ActiveCounts& /*counts*/) const {
    return 2.0 * m_blocks.old().capacity() * m_blocks.old().copies();
}

Strips::Row BlockSampler::rowOf(std::size_t copy) const {
    using Style = Strips::Pin::Style;
    const ReservoirSlots& old = m_blocks.old();
    const ReservoirSlots& current = m_blocks.current();
    const double n = m_blocks.length();
    const double end = step();
    const double border = end - current.seen();
    Strips::Row row{.label = m_withReplacement ? fmt::format("copy {}", copy + 1) : ""};
    if (old.filled() > 0 && current.seen() > 0)
        row.blocks.push_back({border - n, end - n, Emphasis::Removed, true, "", "Gone from the old block"});
    if (old.filled() > 0)
        row.blocks.push_back(
            {end - n, border, Emphasis::Normal, false, "old", "What is left of the old block"});
    if (current.seen() > 0)
        row.blocks.push_back({border, end, Emphasis::Leading, false, "new", "The block being filled"});

    std::size_t standIns = 0;
    for (std::size_t slot = 0; slot < std::min(old.filled(), kBlockSlotsDrawn); ++slot) {
        const Pick& pick = old.at(slot, copy);
        const bool active = m_blocks.isActive(pick);
        row.pins.push_back(
            {pick.item + 0.5, active ? Style::Dot : Style::Hollow, Emphasis::Leading, pick.item});
        if (!active) row.arrows.emplace_back(pick.item + 0.5, current.at(standIns++, copy).item + 0.5);
    }
    for (std::size_t slot = 0; slot < std::min(current.filled(), kBlockSlotsDrawn); ++slot) {
        const ItemId item = current.at(slot, copy).item;
        const bool drawn = old.filled() == 0 || slot < standIns;
        row.pins.push_back({item + 0.5, drawn ? Style::Dot : Style::Hollow, Emphasis::Leading, item});
    }
    return row;
}

Scene BlockSampler::presentScene() const {
    const ReservoirSlots& old = m_blocks.old();
    const ReservoirSlots& current = m_blocks.current();
    const double n = m_blocks.length();
    const double from = double(step()) - current.seen() - old.seen();
    const std::size_t filled = std::max(old.filled(), current.filled());
    Strips strips{.title = filled > kBlockSlotsDrawn ? fmt::format("Two blocks: the first {} of {} slots",
                                                                   kBlockSlotsDrawn, grouped(filled))
                                                     : "Two blocks under the window",
                  .from = from,
                  .to = from + 2 * n,
                  .fromLabel = "item " + grouped(std::llround(from) + 1),
                  .toLabel = grouped(std::llround(from + 2 * n)),
                  .line = double(step() - activeCount()),
                  .lineName = "window starts",
                  .pinNames = {"drawn", "", "unused"},
                  .hatchedName = "gone",
                  .arrowName = "stand-in"};
    for (std::size_t copy = 0; copy < std::min(old.copies(), kBlockCopiesDrawn); ++copy)
        strips.rows.push_back(rowOf(copy));

    Marks waiting{"in the new block's reservoir", Marks::Style::Hollow};
    std::vector<ItemId> items = itemsOfPicks(current.picks());
    const bool kept = contains(items, step() - 1);
    waiting.items = distinctItems(std::move(items));
    const auto expired = static_cast<std::uint64_t>(
        std::ranges::count_if(old.picks(), [&](const Pick& pick) { return !m_blocks.isActive(pick); }));

    std::string note =
        current.seen() == 0
            ? fmt::format("Item {} fills the block, which now becomes the old one.", grouped(step()))
            : fmt::format("The new block {} item {}. ", kept ? "keeps" : "passes over", grouped(step()));
    if (current.seen() > 0)
        note += old.filled() == 0 ? "Until it is full, its reservoir is the sample."
                                  : fmt::format("Its picks stand in for {} of the old block's {}.",
                                                grouped(expired), counted(old.picks().size(), "pick"));
    const Evidence evidence = presentEvidence();
    return {{std::move(waiting)},
            {std::move(strips), describeAges(evidence.sample->picks, step(), activeCount())},
            std::move(note)};
}

} // namespace riffle
