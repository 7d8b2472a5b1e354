#include "core/algorithms/entries.h"
#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/estimators/estimate_scenes.h"
#include "core/estimators/key_tally.h"
#include "core/estimators/sample_statistic.h"
#include "core/estimators/statistics.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace riffle {
namespace {

/// So that 7 of 100 items reach a share of 0.07.
constexpr double kShareRounding = 1 - 1e-12;

class Frequency final : public Estimator {
public:
    Frequency(const ItemAttributes& attributes, ItemId item)
        : m_key(attributes.key(item)), m_label(keyLabel(attributes, item)) {}

    std::optional<Reading> estimate(const Population& population, const Evidence& evidence) const override {
        if (!evidence.frequency && !evidence.sample) return std::nullopt;
        const Figure figure = evidence.frequency
                                  ? evidence.frequency(m_key)
                                  : scaledUp(matches(population, drawnItems(evidence)).size(), evidence);
        return readingWithin(figure.value, figure.truth);
    }

    std::optional<Reading> exact(const Population& population) const override {
        return Reading{double(matches(population, population.active).size())};
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        const std::optional<Reading> reading = estimate(population, evidence);
        if (!reading || population.active.empty() || evidence.count.value <= 0)
            return {.note = "Nothing is active."};
        const double share = std::min(1.0, reading->value / evidence.count.value);
        const double truth =
            double(matches(population, population.active).size()) / double(population.active.size());
        return {.layers = {Marks{"sampled, with the key", Marks::Style::Box,
                                 matches(population, evidence.items())}},
                .panels = {Gauges{"Its share of the active items",
                                  {shareGauge("estimate", percent(share), share, Emphasis::Leading),
                                   shareGauge("exact", percent(truth), truth, Emphasis::Normal)}}},
                .note = evidence.frequency
                            ? "The sketch's own count of the key."
                            : "The key's share of the sample, times the count of active items."};
    }

    std::string valueName() const override { return "items with the key " + inQuotes(m_label); }
    void configure(SketchSettings& sketch) const override { sketch.askedKey = m_key; }

private:
    std::vector<ItemId> matches(const Population& population, std::span<const ItemId> items) const {
        return itemsWithKey(population.stream.attributes(), items, m_key);
    }

    Key m_key;
    std::string m_label;
};

class HeavyHitters final : public Estimator {
public:
    HeavyHitters(double share, std::string column) : m_share(share), m_column(std::move(column)) {}

    std::optional<Reading> estimate(const Population& population, const Evidence& evidence) const override {
        if (!evidence.sample) return std::nullopt;
        const ItemAttributes& attributes = population.stream.attributes();
        std::vector<std::pair<std::string, double>> parts;
        Bracket truth;
        for (const Suspect& suspect : suspects(attributes, evidence)) {
            if (suspect.isListed) parts.emplace_back(keyLabel(attributes, suspect.item), suspect.count.value);
            truth.lo += isHeavy(suspect.count.truth.lo, evidence.count.truth.hi) ? 1 : 0;
            truth.hi += isHeavy(suspect.count.truth.hi, evidence.count.truth.lo) ? 1 : 0;
        }
        // A small sample can miss a heavy key altogether. Count-Min's is made large enough.
        const bool mayMiss =
            isHeavy(evidence.frequency ? evidence.mostOfUnlisted : scaledUp(0, evidence).truth.hi,
                    evidence.count.truth.lo);
        const double most = std::floor(1 / (m_share * kShareRounding));
        truth.hi = mayMiss ? most : std::min(truth.hi, most);
        Reading reading = readingWithin(double(parts.size()), truth);
        reading.parts = std::move(parts);
        return reading;
    }

    std::optional<Reading> exact(const Population& population) const override {
        const ItemAttributes& attributes = population.stream.attributes();
        Reading reading;
        for (const KeyCount& key : tallyKeys(attributes, population.active))
            if (isHeavy(double(key.count), double(population.active.size())))
                reading.parts.emplace_back(keyLabel(attributes, key.item), key.count);
        reading.value = double(reading.parts.size());
        return reading;
    }

    Scene describe(const Population& population, const Evidence& evidence) const override {
        constexpr std::size_t mostLines = 8;
        if (drawnItems(evidence).empty()) return nothingToShow();
        const ItemAttributes& attributes = population.stream.attributes();
        const auto active = double(population.active.size());
        const std::vector<KeyCount> tally = tallyKeys(attributes, population.active);
        std::map<Key, Suspect> listedKeys;
        for (const Suspect& suspect : suspects(attributes, evidence))
            if (suspect.isListed) listedKeys.emplace(attributes.key(suspect.item), suspect);

        Readout keys{"Keys: estimate / exact"};
        std::size_t missed = 0;
        std::size_t light = 0;
        for (const KeyCount& key : tally) {
            const auto found = listedKeys.find(key.key);
            const bool isListed = found != listedKeys.end();
            const bool heavy = isHeavy(double(key.count), active);
            if (!isListed && !heavy) continue;
            missed += isListed ? 0 : 1;
            light += heavy ? 0 : 1;
            if (keys.lines.size() < mostLines)
                keys.lines.push_back({keyLabel(attributes, key.item),
                                      (isListed ? rounded(std::round(found->second.count.value)) : "missed") +
                                          " / " + grouped(key.count),
                                      !isListed ? Emphasis::Normal
                                      : heavy   ? Emphasis::Leading
                                                : Emphasis::Removed,
                                      isListed ? found->second.item : key.item});
        }
        if (const std::size_t more = listedKeys.size() + missed - keys.lines.size(); more > 0)
            keys.title += " (" + grouped(more) + " not shown)";
        if (keys.lines.empty()) keys.lines.push_back({"no key is heavy", "", Emphasis::Removed});

        return {.panels = {keys},
                .note = fmt::format(
                    "Heavy means {} or more: {} missed, {} listed though lighter.",
                    counted(static_cast<std::uint64_t>(std::ceil(m_share * kShareRounding * active)), "item"),
                    missed, light)};
    }

    std::string valueName() const override {
        return fmt::format("keys of {} with {:g}% or more", m_column, 100 * m_share);
    }
    void configure(SketchSettings& sketch) const override { sketch.heavyShare = m_share; }

private:
    struct Suspect {
        ItemId item = 0;
        Figure count;
        bool isListed = false;
    };

    bool isHeavy(double count, double of) const {
        return count > 0 && count >= m_share * kShareRounding * of;
    }

    /// The sample's keys, commonest first.
    std::vector<Suspect> suspects(const ItemAttributes& attributes, const Evidence& evidence) const {
        const bool asksCells = evidence.frequency && !holdsAll(evidence);
        const double slack = asksCells ? evidence.frequencySlack * evidence.count.value : 0;
        std::vector<Suspect> found;
        for (const KeyCount& key : tallyKeys(attributes, drawnItems(evidence))) {
            const Figure count = asksCells ? evidence.frequency(key.key) : scaledUp(key.count, evidence);
            found.push_back({key.item, count, isHeavy(count.value + slack, evidence.count.value)});
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const Suspect& a, const Suspect& b) { return a.count.value > b.count.value; });
        return found;
    }

    double m_share;
    std::string m_column;
};

ItemId itemAskedAbout(const Stream& stream, std::size_t row) {
    std::vector<ItemId> items(stream.data().fitted());
    std::iota(items.begin(), items.end(), 0);
    if (row == 0 && !items.empty()) return tallyKeys(stream.attributes(), items).front().item;
    for (const ItemId item : items)
        if (stream.data().rowNumber(item) == row) return item;
    throw UsageError(
        "The {} has no row {} to take a key from. Name one of its rows, or 0 for the commonest key.",
        stream.data().isLive() ? "warm-up" : "stream", grouped(row));
}

} // namespace

EstimatorPtr makeFrequency(const EstimatorConfig& config) {
    return std::make_shared<Frequency>(config.stream.attributes(),
                                       itemAskedAbout(config.stream, countOf(config.parameters, "row")));
}

EstimatorPtr makeHeavyHitters(const EstimatorConfig& config) {
    return std::make_shared<HeavyHitters>(
        realOf(config.parameters, "phi"),
        columnName(config.stream, *config.stream.attributes().columns().key));
}

} // namespace riffle
