#include "core/algorithms/windows/bucket_scenes.h"

#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

Strips::Block blockOfBucket(const Buckets& buckets, std::size_t place, double from, double to) {
    const Buckets::Bucket& bucket = buckets.all()[place];
    const bool straddles = place == 0 && buckets.hasStraddler();
    const std::size_t later = buckets.all().size() - 1 - place;
    const bool merged = !straddles && later >= 2 && later < 2 + buckets.lastMerges();
    return {from,
            to,
            merged ? Emphasis::Leading : Emphasis::Normal,
            straddles,
            grouped(bucket.size),
            fmt::format("{}, from item {}{}", counted(bucket.size, "item"), numberOf(bucket.first),
                        straddles ? ". The sampler does not know how many of them are active."
                        : merged  ? ", just merged"
                                  : "")};
}

} // namespace

Strips bucketsOnTheClock(const Buckets& buckets, Moment now, double length, const Timescale& timescale) {
    using Style = Strips::Pin::Style;
    // The axis is the share of its life that an item has left, so the window is from 0 to 1.
    const auto placeOf = [&](Moment death) { return (death - now) / length; };
    const std::vector<Buckets::Bucket>& all = buckets.all();
    Strips::Row row;
    for (std::size_t place = 0; place < all.size(); ++place) {
        const double from = placeOf(all[place].firstDeath);
        const double to = place + 1 < all.size() ? placeOf(all[place + 1].firstDeath) : from;
        row.blocks.push_back(blockOfBucket(buckets, place, from, to));
        if (to - from < 0.04 && !row.blocks.back().hatched) continue;
        const Buckets::Pins& pins = buckets.pins(place, 0);
        const auto emphasisOf = [&](Moment death) {
            return now < death ? Emphasis::Leading : Emphasis::Removed;
        };
        row.pins.push_back({placeOf(pins.rDeath), Style::Dot, emphasisOf(pins.rDeath), pins.r.item});
        row.pins.push_back({placeOf(pins.qDeath), Style::Diamond, emphasisOf(pins.qDeath), pins.q});
    }
    return {.rows = {std::move(row)},
            .from = -0.5,
            .to = 1,
            .fromLabel = timescale.format(1.5 * length) + " ago",
            .toLabel = "now",
            .line = 0,
            .lineName = "window starts",
            .pinNames = {"pick R", "probe Q", ""},
            .hatchedName = "straddler"};
}

Strips AgeAxis::strips(std::string title, ItemId oldest) const {
    return {.title = std::move(title),
            .from = before(oldest),
            .to = 0,
            .fromLabel = counted(std::llround(m_step - oldest), "item") + " back (log scale)",
            .toLabel = "newest"};
}

Strips::Row AgeAxis::rowOf(const Buckets& buckets) const {
    Strips::Row row;
    for (const Buckets::Bucket& bucket : buckets.all())
        row.blocks.push_back(blockOfBucket(buckets, row.blocks.size(), before(bucket.first),
                                           before(bucket.first + bucket.size)));
    return row;
}

std::vector<Layer> bucketLayers(const Buckets& buckets) {
    Marks picks{"a bucket's pick R, first copy", Marks::Style::Hollow};
    for (std::size_t place = 0; place < buckets.all().size(); ++place)
        picks.items.push_back(buckets.pins(place, 0).r.item);
    return {std::move(picks)};
}

Scene emptyWindowScene() {
    return {.panels = {Readout{"An empty window", {{"active items", "0"}, {"entries held", "0"}}}},
            .note = "Every item has expired, so nothing is held and the sample is empty."};
}

} // namespace riffle
