#include "core/algorithms/windows/staggered_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/algorithms/windows/bucket_scenes.h"

#include <absl/container/flat_hash_set.h>

namespace riffle {
namespace {

constexpr std::size_t kStaggeredRowsDrawn = 4;

} // namespace

StaggeredSampler::StaggeredSampler(const Problem& problem)
    : CopyableAlgorithm(problem),
      m_lanes(problem.sketch.tracker.isOn() ? std::min(problem.k, kMostLanes) : 1) {}

void StaggeredSampler::dropExpired() {
    const Moment now = present();
    for (std::size_t delay = 0; delay < m_rows.size(); ++delay)
        m_rows[delay].advance(now, tracerOfRow(delay));
    // A row whose newest item has gone is empty, so no row is ever handed an item that expired while waiting.
    while (!m_ring.empty() && m_ring.back().death <= now) m_ring.pop_back();
    m_recentPicks.resize(m_ring.size() * m_lanes);
    m_rows.resize(m_ring.size());
}

void StaggeredSampler::take(const Item& item) {
    if (tracker().isOn()) {
        for (Pick& pick : m_recentPicks) tracker().show(item, pick);
        for (Buckets& row : m_rows) row.show(item, tracker());
    }
    m_ring.push_front({item.id, item.deaths[0]});
    for (auto lane = static_cast<std::uint32_t>(m_lanes); lane-- > 0;)
        m_recentPicks.push_front(tracker().pick(item, lane));
    m_ring.resize(std::min(m_ring.size(), sampleSize()));
    m_recentPicks.resize(m_ring.size() * m_lanes);
    m_rows.resize(m_ring.size());
    trace({"ring", item.id, Fate::Kept}, [&] {
        return fmt::format("Item {} joins the ring of the newest {}, from which each row takes its next "
                           "item. Row 0, followed here, takes it at once.",
                           numberOf(item.id), grouped(m_ring.size()));
    });
    for (std::size_t delay = 0; delay < m_rows.size(); ++delay)
        m_rows[delay].add(
            m_ring[delay].item, m_ring[delay].death,
            KeyedRandom(seed(), Purpose::BucketMerge, item.id, delay),
            [&](std::uint32_t /*copy*/) { return recentPick(delay, delay % m_lanes); }, tracerOfRow(delay));
}

std::vector<StaggeredSampler::RowDraw> StaggeredSampler::drawRows() const {
    std::vector<RowDraw> draws(m_rows.size());
    absl::flat_hash_set<ItemId> taken(m_rows.size());
    TraceQuota tellDraw(kMostToldAlike);
    TraceQuota tellClash(kMostToldAlike);
    // With fewer than k active items there are as many rows, and this yields them all.
    for (std::size_t delay = m_rows.size(); delay-- > 0;) {
        const Buckets::Draw draw =
            m_rows[delay].draw(0, present(), KeyedRandom(seed(), Purpose::WindowQuery, step(), delay));
        const Pick& pick = draw.pick;
        if (delay == 0) m_rows[0].traceDraw(draw, present(), "Row 0", tracer());
        if (taken.insert(pick.item).second) {
            draws[delay] = {pick};
            tellDraw(tracer(), {"row", pick.item}, [&] {
                return fmt::format("Row {} draws item {}, which is not yet taken, so it is in the sample.",
                                   grouped(delay), numberOf(pick.item));
            });
        } else {
            draws[delay] = {recentPick(delay, delay % m_lanes), pick.item};
            tellClash(tracer(), {"clash", m_ring[delay].item}, [&] {
                return fmt::format(
                    "Row {} draws item {}, which is taken, so the row gives its newest instead: item {}.",
                    grouped(delay), numberOf(pick.item), numberOf(m_ring[delay].item));
            });
            taken.insert(m_ring[delay].item);
        }
    }
    return draws;
}

Figure StaggeredSampler::count() const {
    if (countsItems()) return exactCount();
    const double held = m_ring.size();
    if (m_ring.size() < sampleSize()) return {held, {held, held}};
    WindowStart start(step());
    for (const Buckets& row : m_rows) row.narrow(start, present());
    return start.count();
}

void StaggeredSampler::addTerms(Sample& sample) const {
    const std::size_t rows = m_rows.size();
    for (std::uint32_t lane = 0; lane < m_lanes && rows > 0; ++lane, ++sample.groups) {
        if (sample.complete) {
            for (std::size_t age = 0; age < rows; ++age)
                sample.terms.push_back({recentPick(age, lane), 1.0 / m_lanes, lane});
            continue;
        }
        // Row d stands for all but the newest d items, and those are in the ring.
        const std::size_t rowsInLane = (rows - lane + m_lanes - 1) / m_lanes;
        const double scale = 1.0 / (m_lanes * rowsInLane);
        std::size_t laterRows = 0;
        for (std::size_t delay = rows; delay-- > 0;) {
            if (laterRows > 0) sample.terms.push_back({recentPick(delay, lane), scale * laterRows, lane});
            if (delay % m_lanes != lane) continue;
            m_rows[delay].addTerms(0, present(), scale, lane, sample);
            ++laterRows;
        }
    }
}

Evidence StaggeredSampler::presentEvidence() const {
    const Figure active = count();
    Sample sample{.complete = active.truth.hi <= m_ring.size()};
    sample.picks.reserve(m_rows.size());
    for (const RowDraw& draw : drawRows()) sample.picks.push_back(draw.pick);
    if (tracker().isOn()) addTerms(sample);
    return {active, std::move(sample)};
}

std::size_t StaggeredSampler::entries() const {
    std::size_t entries = m_ring.size();
    for (const Buckets& row : m_rows) entries += row.entries();
    return entries;
}

std::optional<double> StaggeredSampler::entryBound(const ActiveCounts& counts) const {
    return std::min(sampleSize(), counts.active) * (1 + 2.0 * Buckets::mostBuckets(counts.active));
}

Footprint StaggeredSampler::footprint() const {
    std::vector<ItemId> items;
    std::size_t bytes = m_ring.size() * sizeof(Recent) + m_recentPicks.size() * sizeof(Pick);
    for (const Recent& recent : m_ring) items.push_back(recent.item);
    for (const Buckets& row : m_rows) {
        row.listItems(items);
        bytes += sizeof(Buckets) + row.bytes();
    }
    return {distinctItems(std::move(items)), bytes};
}

Scene StaggeredSampler::presentScene() const {
    if (m_rows.empty()) return emptyWindowScene();
    using Style = Strips::Pin::Style;
    const std::vector<RowDraw> draws = drawRows();
    const auto clashes = [](const RowDraw& draw) { return draw.clash.has_value(); };
    std::vector<std::size_t> delays;
    for (std::size_t delay = 0; delay < std::min(m_rows.size(), kStaggeredRowsDrawn); ++delay)
        delays.push_back(delay);
    // Clashes are rare in a long window, so the last place goes to the first row that has one.
    const auto firstClash = static_cast<std::size_t>(std::ranges::find_if(draws, clashes) - draws.begin());
    if (firstClash < draws.size()) delays.back() = std::max(delays.back(), firstClash);

    ItemId oldest = step();
    for (const std::size_t delay : delays) oldest = std::min(oldest, m_rows[delay].all()[0].first);
    const AgeAxis axis(step());
    Strips strips = axis.strips("", oldest);
    strips.pinNames = {"drawn", "", "taken already"};
    strips.arrowName = "takes instead";
    for (const std::size_t delay : delays) {
        const RowDraw& draw = draws[delay];
        Strips::Row& row = strips.rows.emplace_back(axis.rowOf(m_rows[delay]));
        row.label = grouped(delay) + " late";
        row.pins.push_back({axis.at(draw.pick.item), Style::Dot, Emphasis::Leading, draw.pick.item});
        if (!draw.clash) continue;
        row.pins.push_back({axis.at(*draw.clash), Style::Hollow, Emphasis::Leading, draw.clash});
        row.arrows.emplace_back(axis.at(*draw.clash), axis.at(draw.pick.item));
    }
    strips.rows.push_back({.label = "ring",
                           .blocks = {{axis.before(m_ring.back().item), 0, Emphasis::Leading, false,
                                       "newest " + grouped(m_ring.size()),
                                       "The newest items, which wait here for the late rows"}}});

    const auto clashCount = static_cast<std::uint64_t>(std::ranges::count_if(draws, clashes));
    std::string note =
        m_rows.size() < sampleSize()
            ? fmt::format("The window holds just {}, so the sample is all of it.",
                          counted(m_rows.size(), "item"))
            : fmt::format("Each of {} runs one item later than the last, and draws once; {} drew a taken "
                          "item. Stronger colour marks a fresh merge.",
                          counted(m_rows.size(), "row"), clashCount == 0 ? "none" : grouped(clashCount));
    return {bucketLayers(m_rows[0]),
            {bucketsOnTheClock(m_rows[0], present(), length(), timescale()), std::move(strips)},
            std::move(note)};
}

} // namespace riffle
