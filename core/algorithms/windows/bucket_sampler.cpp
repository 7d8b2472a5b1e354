#include "core/algorithms/windows/bucket_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/algorithms/windows/bucket_scenes.h"

namespace riffle {

void BucketSampler::take(const Item& item) {
    m_buckets.show(item, tracker());
    m_buckets.add(
        item.id, item.deaths[0], KeyedRandom(seed(), Purpose::BucketMerge, item.id),
        [&](std::uint32_t copy) { return tracker().pick(item, copy); }, tracer());
}

Buckets::Draw BucketSampler::drawOf(std::size_t copy) const {
    // Not keyed by the moment, so that the sample holds still between arrivals.
    return m_buckets.draw(copy, present(), KeyedRandom(seed(), Purpose::WindowQuery, step(), copy));
}

Figure BucketSampler::count() const {
    if (countsItems()) return exactCount();
    WindowStart start(step());
    m_buckets.narrow(start, present());
    return start.count();
}

Evidence BucketSampler::presentEvidence() const {
    Sample sample{.withReplacement = true};
    if (m_buckets.all().empty()) return {{}, std::move(sample)};
    sample.picks.reserve(sampleSize());
    TraceQuota tell(kMostToldAlike);
    for (std::size_t copy = 0; copy < sampleSize(); ++copy) {
        const Buckets::Draw draw = drawOf(copy);
        sample.picks.push_back(draw.pick);
        if (copy == 0)
            m_buckets.traceDraw(draw, present(), "Copy 1", tracer());
        else
            tell(tracer(), {draw.fromStraddler ? "coins" : "bucket", draw.pick.item}, [&] {
                return fmt::format("In the same way, copy {} of {} draws item {}, from {}.",
                                   grouped(copy + 1), grouped(sampleSize()), numberOf(draw.pick.item),
                                   draw.fromStraddler ? "the straddler" : "a whole bucket");
            });
        if (tracker().isOn())
            m_buckets.addTerms(copy, present(), 1.0 / sampleSize(), sample.groups++, sample);
    }
    return {count(), std::move(sample)};
}

Footprint BucketSampler::footprint() const {
    std::vector<ItemId> items;
    m_buckets.listItems(items);
    return {distinctItems(std::move(items)), m_buckets.bytes()};
}

std::optional<double> BucketSampler::entryBound(const ActiveCounts& counts) const {
    return 2.0 * sampleSize() * Buckets::mostBuckets(counts.active);
}

Readout BucketSampler::coins() const {
    const Buckets::Draw draw = drawOf(0);
    const std::string item = "item " + numberOf(draw.pick.item);
    const std::string beta = grouped(m_buckets.covered());
    if (!m_buckets.hasStraddler())
        return {"",
                {{"No straddler, so no coins", ""},
                 {"a bucket by its size, of " + beta, "", Emphasis::Normal, {}, 1},
                 {"its pick R", item, Emphasis::Leading, draw.pick.item, 2}}};

    const Buckets::Pins& pins = m_buckets.pins(0, 0);
    Readout tree{"",
                 {{"Q active, and wins both its coins?", draw.alive                ? "yes"
                                                         : present() < pins.qDeath ? "no: lost"
                                                                                   : "no: gone"}}};
    const auto ask = [&](std::string question, bool reached, bool yes) {
        tree.lines.push_back({std::move(question),
                              !reached ? "not asked"
                              : yes    ? "yes"
                                       : "no",
                              reached ? Emphasis::Normal : Emphasis::Removed,
                              {},
                              tree.lines.size()});
    };
    ask(fmt::format("if no: a coin of {} in {}?", grouped(m_buckets.all()[0].size), beta), !draw.alive,
        draw.triesStraddler);
    ask("if yes: straddler's R active?", draw.triesStraddler, draw.fromStraddler);
    tree.lines.push_back({draw.fromStraddler ? "Draw the straddler's R" : "Draw a whole bucket's R", item,
                          Emphasis::Leading, draw.pick.item});
    return tree;
}

Scene BucketSampler::presentScene() const {
    const std::vector<Buckets::Bucket>& all = m_buckets.all();
    if (all.empty()) return emptyWindowScene();
    const AgeAxis axis(step());
    Strips sizes = axis.strips("", all[0].first);
    Strips::Row& row = sizes.rows.emplace_back(axis.rowOf(m_buckets));
    for (std::size_t place = 0; place < all.size(); ++place) {
        const Buckets::Pins& pins = m_buckets.pins(place, 0);
        row.pins.push_back({axis.at(pins.r.item), Strips::Pin::Style::Dot,
                            present() < pins.rDeath ? Emphasis::Leading : Emphasis::Removed, pins.r.item,
                            0.8});
    }
    sizes.pinNames[0] = fmt::format("pick R of {}, in copy 1", counted(all.size(), "bucket"));

    std::string note = m_buckets.lastMerges() == 0 ? fmt::format("Item {} opens a bucket. ", grouped(step()))
                                                   : fmt::format("Item {} makes {} merge. ", grouped(step()),
                                                                 counted(m_buckets.lastMerges(), "pair"));
    if (m_buckets.hasStraddler()) {
        WindowStart start(step());
        m_buckets.narrow(start, present());
        const Bracket active = start.count().truth;
        const auto inStraddler = [&](double count) {
            return grouped(std::llround(count) - m_buckets.covered());
        };
        note +=
            active.lo == active.hi
                ? fmt::format(
                      "The picks show that {} of the straddler's {} are active; the coins do not use this.",
                      inStraddler(active.lo), grouped(all[0].size))
                : fmt::format("You see where the window cuts the straddler; the sampler only knows that {} "
                              "to {} are left.",
                              inStraddler(active.lo), inStraddler(active.hi));
    } else {
        note += "Every bucket lies wholly in the window.";
    }
    return {bucketLayers(m_buckets),
            {bucketsOnTheClock(m_buckets, present(), length(), timescale()), std::move(sizes), coins()},
            std::move(note)};
}

} // namespace riffle
