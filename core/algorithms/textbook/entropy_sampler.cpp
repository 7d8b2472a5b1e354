#include "core/algorithms/textbook/entropy_sampler.h"

#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

#include <map>
#include <numeric>

namespace riffle {

EntropySampler::EntropySampler(const Problem& problem, std::size_t copies)
    : CopyableAlgorithm(problem), m_copies(copies) {}

void EntropySampler::expire() {
    for (std::vector<Candidate>& copy : m_copies)
        while (!copy.empty() && copy.front().end <= now()) copy.erase(copy.begin());
}

void EntropySampler::take(const Item& item) {
    KeyedRandom random(seed(), Purpose::Priority, item.id);
    std::size_t stored = 0;
    for (std::vector<Candidate>& copy : m_copies) {
        Candidate arrival{item.key, -std::log(random.uniform()), item.deaths[0]};
        // Whether the winner ends the loser's chances to be the sample or the backup.
        const auto knocksOut = [](const Candidate& winner, Candidate& loser) {
            if (winner.label >= loser.label || winner.end < loser.end) return false;
            return winner.key == loser.key ||
                   std::exchange(loser.beatenBy, winner.key).value_or(winner.key) != winner.key;
        };
        bool isOut = false;
        std::size_t left = 0;
        for (Candidate& older : copy) {
            older.seen += older.key == item.key ? 1 : 0;
            isOut = isOut || knocksOut(older, arrival);
            if (!knocksOut(arrival, older)) copy[left++] = older;
        }
        copy.resize(left);
        if (!isOut) copy.push_back(arrival);
        stored += isOut ? 0 : 1;
    }
    trace(stored > 0 ? Ruling{"store", item.id, Fate::Kept} : Ruling{"count", item.id, Fate::Refused}, [&] {
        return fmt::format(
            "Item {} is counted by the samples with its key. In {} of {} copies its label could make "
            "it the sample or the backup.",
            numberOf(item.id), grouped(stored), grouped(m_copies.size()));
    });
}

std::optional<Key> EntropySampler::majorityKey() const {
    std::map<Key, std::size_t> votes;
    for (const std::vector<Candidate>& copy : m_copies)
        if (const Key key = std::ranges::min(copy, {}, &Candidate::label).key;
            2 * ++votes[key] > m_copies.size())
            return key;
    return std::nullopt;
}

EntropySampler::Reading EntropySampler::read() const {
    if (m_copies.front().empty()) return {};
    const std::optional<Key> majority = majorityKey();
    const auto bits = [](double count, double of) { return count > 0 ? count * std::log2(of / count) : 0; };
    Reading reading;
    double labels = 0;
    for (const std::vector<Candidate>& copy : m_copies) {
        const Candidate sample = std::ranges::min(
            copy, {}, [&](const Candidate& one) { return one.key == majority ? kNever : one.label; });
        if (sample.key == majority) return {.share = 0};
        labels += sample.label;
        reading.singles.push_back(bits(sample.seen, active()) - bits(sample.seen - 1.0, active()));
    }
    const auto copies = double(m_copies.size());
    const double mean = std::reduce(reading.singles.begin(), reading.singles.end()) / copies;
    double squares = 0;
    for (const double single : reading.singles) squares += (single - mean) * (single - mean);
    // The last term allows for a rare sort of item that no copy has drawn.
    const double margin =
        kStandardErrors * (std::sqrt(squares / (copies - 1) / copies) + std::log2(active()) / copies);
    if (majority) reading.share = std::min(1.0, (copies - 1) / labels / active());
    const double factor = majority ? std::exp(kStandardErrors / std::sqrt(copies)) : 1;
    const auto entropy = [&](double share, double each) {
        return std::max(0.0, bits(1 - std::min(share, 1.0), 1) + std::min(share, 1.0) * each);
    };
    reading.entropy = {
        entropy(reading.share, mean),
        {entropy(reading.share / factor, mean - margin), entropy(reading.share * factor, mean + margin)}};
    return reading;
}

std::size_t EntropySampler::entries() const {
    std::size_t entries = 0;
    for (const std::vector<Candidate>& copy : m_copies) entries += copy.size();
    return entries;
}

std::optional<double> EntropySampler::entryBound(const ActiveCounts& counts) const {
    const auto copies = double(m_copies.size());
    if (!hasWindow()) return 2 * copies;
    const double mean = 2 * copies * (1 + std::log(std::max(1.0, double(counts.peak))));
    return std::ceil(mean + 2 * kStandardErrors * std::sqrt(mean));
}

Footprint EntropySampler::footprint() const {
    return {.bytes = sizeof(*this) + m_copies.size() * sizeof(std::vector<Candidate>) +
                     entries() * sizeof(Candidate)};
}

Scene EntropySampler::describe(const Focus& /*focus*/) const {
    constexpr std::size_t mostDots = 400;
    if (arrivals() == 0) return {};
    const Reading reading = read();
    Plot::Series dots{"one copy"};
    for (std::size_t copy = 0; copy < std::min(reading.singles.size(), mostDots); ++copy)
        dots.points.push_back({double(copy), reading.singles[copy]});
    return {.panels = {Gauges{"What the copies speak for",
                              {{"active items",
                                rounded(100 * reading.share) + '%',
                                {{reading.share, Emphasis::Leading}}}}},
                       Plot{.title = "Bits for each of those items",
                            .fromLabel = "copy 1",
                            .toLabel = grouped(dots.points.size()),
                            .series = {dots}}},
            .note = reading.share == 1
                        ? "No key holds most items, so the entropy is the mean of the copies."
                        : "One key holds most items. A copy that sampled it reads its backup instead."};
}

} // namespace riffle
