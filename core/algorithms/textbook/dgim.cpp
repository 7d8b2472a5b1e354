#include "core/algorithms/textbook/dgim.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

Dgim::Dgim(const Problem& problem, std::size_t mostOfSize)
    : CopyableAlgorithm(problem), m_key(problem.sketch.askedKey.value_or(0)), m_mostOfSize(mostOfSize) {}

void Dgim::expire() {
    while (!m_levels.empty() && m_levels.back().front().end <= now()) {
        trace({"expire"}, [&] {
            return fmt::format("The oldest bucket, of {}, has left the window with its newest item.",
                               grouped(std::uint64_t{1} << (m_levels.size() - 1)));
        });
        m_levels.back().erase(m_levels.back().begin());
        if (m_levels.back().empty()) m_levels.pop_back();
    }
}

void Dgim::take(const Item& item) {
    if (item.key != m_key)
        return trace({"skip", item.id, Fate::Refused}, [&] {
            return fmt::format("Item {} has another key, so it is a 0.", numberOf(item.id));
        });
    trace({"open", item.id, Fate::Kept}, [&] {
        return fmt::format("Item {} has the key, and opens a bucket of size 1.", numberOf(item.id));
    });
    Bucket bucket{item.id, item.deaths[0]};
    for (std::size_t level = 0;; ++level) {
        if (level == m_levels.size()) m_levels.emplace_back();
        std::vector<Bucket>& buckets = m_levels[level];
        buckets.push_back(bucket);
        if (buckets.size() <= m_mostOfSize) return;
        bucket = buckets[1];
        buckets.erase(buckets.begin(), buckets.begin() + 2);
        trace({"merge"}, [&] {
            return fmt::format("That makes {} buckets of size {}, so the two oldest merge.", m_mostOfSize + 1,
                               grouped(std::uint64_t{1} << level));
        });
    }
}

Figure Dgim::statistic() const {
    double total = 0;
    double size = 0;
    for (std::size_t level = 0; level < m_levels.size(); ++level) {
        size = std::ldexp(1, static_cast<int>(level));
        total += size * double(m_levels[level].size());
    }
    const double least = double(arrivals()) > active() && size > 0 ? total - size + 1 : total;
    return {(least + total) / 2, {least, total}};
}

std::size_t Dgim::entries() const {
    std::size_t entries = 0;
    for (const std::vector<Bucket>& buckets : m_levels) entries += buckets.size();
    return entries;
}

std::optional<double> Dgim::entryBound(const ActiveCounts& counts) const {
    return double(m_mostOfSize) * (std::floor(std::log2(std::max(1.0, double(counts.peak)))) + 1);
}

Footprint Dgim::footprint() const {
    return {.bytes =
                sizeof(*this) + entries() * sizeof(Bucket) + m_levels.size() * sizeof(std::vector<Bucket>)};
}

Scene Dgim::describe(const Focus& /*focus*/) const {
    if (arrivals() == 0) return {};
    const double edge = double(arrivals()) - active();
    Strips strips{.title = counted(entries(), "bucket"),
                  .from = edge - (edge > 0 ? 0.08 * active() : 0),
                  .to = double(arrivals()),
                  .fromLabel = "older",
                  .toLabel = "now"};
    if (edge > 0) {
        strips.line = edge;
        strips.lineName = "the window's edge";
        strips.hatchedName = "may be partly gone";
    }
    double start = strips.from;
    for (std::size_t level = m_levels.size(); level-- > 0;) {
        const std::string size = grouped(std::uint64_t{1} << level);
        Strips::Row row{.label = "size " + size, .remark = "× " + grouped(m_levels[level].size())};
        for (const Bucket& bucket : m_levels[level])
            row.blocks.push_back({.from = start,
                                  .to = bucket.item + 1.0,
                                  .hatched = std::exchange(start, bucket.item + 1.0) < edge && level > 0,
                                  .label = size,
                                  .tip = "items with the key, up to item " + numberOf(bucket.item)});
        strips.rows.push_back(std::move(row));
    }
    const Bracket truth = statistic().truth;
    return {.panels = {std::move(strips)},
            .note =
                truth.lo == truth.hi
                    ? fmt::format("The buckets hold {}, all of which are active.", rounded(truth.hi))
                    : fmt::format("The buckets hold {}. Of the oldest, anything from one to all {} may be "
                                  "left, so half is counted.",
                                  rounded(truth.hi), rounded(truth.hi - truth.lo + 1))};
}

} // namespace riffle
