#include "core/browse/novelty.h"

#include "core/base/keyed_random.h"
#include "core/base/ranges.h"
#include "core/browse/assignment.h"
#include "core/experiment/plan.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

namespace riffle {
namespace {

constexpr double kFalseAlarms = 0.002;
constexpr std::size_t kMostFinds = 8;

double sizeOf(const Period& period) {
    return period.end - period.first;
}

/// A bound on the chance that so many of `trials` succeed (Chernoff's), exact if all do.
double tailChance(double successes, double trials, double chance) {
    const double share = successes / trials;
    if (share <= chance) return 1;
    const double failures = trials - successes;
    return std::exp(successes * std::log(chance / share) +
                    (failures > 0 ? failures * std::log((1 - chance) / (1 - share)) : 0));
}

/// The terms that are at least four times as many and twenty times as frequent as before, and more so than
/// chance allows; the least likely first.
std::vector<TagId> newTermsOf(const Dataset& data, const Periods& periods) {
    std::vector<std::array<std::uint32_t, 2>> counts(data.tagNames().size());
    for (const Period* period : {&periods.earlier, &periods.later})
        for (ItemId item = period->first; item < period->end; ++item)
            for (const TagId tag : data.tags(item)) ++counts[tag][period == &periods.later ? 1 : 0];
    auto totals = mapped<std::uint32_t>(counts, [](const auto& count) { return count[0] + count[1]; });
    std::ranges::sort(totals);
    const double laterShare = sizeOf(periods.later) / (sizeOf(periods.later) + sizeOf(periods.earlier));
    std::vector<std::pair<double, TagId>> found;
    for (TagId tag = 0; tag < counts.size(); ++tag) {
        const auto [before, after] = counts[tag];
        if (after < 3 || after < 4 * before ||
            after / sizeOf(periods.later) < 20 * before / sizeOf(periods.earlier))
            continue;
        // Only terms that occur as often could have been as unlikely.
        const auto rivals = double(totals.end() - std::ranges::lower_bound(totals, after));
        if (const double chance = tailChance(after, before + after, laterShare);
            chance * rivals < kFalseAlarms)
            found.emplace_back(chance, tag);
    }
    std::ranges::sort(found);
    return mapped<TagId>(found, [](const auto& entry) { return entry.second; });
}

std::vector<NewRows> byNewTerms(const Dataset& data, const Periods& periods) {
    constexpr std::size_t mostTerms = 60;
    const std::vector<TagId> terms = newTermsOf(data, periods);
    std::vector<NewRows> finds;
    std::map<ItemId, int> termsHeld;
    for (const TagId term : std::span(terms).first(std::min(terms.size(), mostTerms))) {
        std::vector<ItemId> items;
        for (ItemId item = periods.later.first; item < periods.later.end; ++item)
            if (std::ranges::binary_search(data.tags(item), term)) items.push_back(item);
        for (const ItemId item : items) ++termsHeld[item];
        auto same = std::ranges::find_if(finds, [&](const NewRows& find) {
            return 2 * std::ranges::count_if(
                           items,
                           [&](ItemId item) { return std::ranges::binary_search(find.items, item); }) >=
                   std::ssize(items);
        });
        if (same == finds.end()) same = finds.emplace(same);
        same->terms.push_back(data.tagNames()[term]);
        same->items.insert(same->items.end(), items.begin(), items.end());
        sortUnique(same->items);
    }
    for (NewRows& find : finds)
        std::ranges::stable_sort(find.items, std::greater(), [&](ItemId item) { return termsHeld[item]; });
    return finds;
}

/// Finds crowds of later rows that lie much nearer to each other than to any earlier row.
class DistanceSearch {
public:
    DistanceSearch(const Plan& plan, const Periods& periods, const Progress& progress)
        : m_resemblance(plan), m_periods(periods), m_progress(progress),
          m_earlier(sampleOf(periods.earlier, 1'500)), m_later(sampleOf(periods.later, 1'000)) {}

    /// Leaves out the rows that earlier finds hold.
    void addTo(std::vector<NewRows>& finds) const {
        std::set<ItemId> found;
        for (const NewRows& find : finds) found.insert(find.items.begin(), find.items.end());
        const double laterShare = double(m_later.size()) / double(m_later.size() + m_earlier.size());
        const auto isCrowd = [&](std::size_t others) {
            return std::pow(laterShare, others) * double(m_later.size()) < kFalseAlarms;
        };
        // Of a short period, even one row is worth showing if it lies far beyond what the earlier ones did.
        const double beyond =
            4 * sizeOf(m_periods.later) <= sizeOf(m_periods.earlier) ? 1.5 * loneliestEarlier() : kNever;

        auto gaps = mapped<std::pair<double, ItemId>>(
            m_later, [&](ItemId item) { return std::pair(nearestAmong(m_earlier, item), item); });
        std::ranges::sort(gaps, std::greater());
        for (std::size_t tried = 0; const auto& [sampledGap, item] : gaps) {
            if (!(sampledGap > 0 && sampledGap < kNever) || found.contains(item)) continue;
            if (sampledGap <= beyond && !isCrowd(othersWithin(item, sampledGap / 2))) continue;
            if (++tried > 3 * kMostFinds) break;
            const double gap = nearestEarlier(item);
            const bool crowded = gap > 0 && isCrowd(othersWithin(item, gap / 2));
            if (!crowded && gap <= beyond) continue;
            NewRows find{.items = {item}, .mayBeChance = !crowded};
            found.insert(item);
            for (ItemId other = m_periods.later.first; other < m_periods.later.end; ++other)
                if (m_resemblance.remoteness(item, other) < gap / 2 && found.insert(other).second)
                    find.items.push_back(other);
            finds.push_back(std::move(find));
        }
    }

private:
    /// One from each of as many equal stretches.
    static std::vector<ItemId> sampleOf(const Period& period, std::size_t most) {
        const std::size_t size = period.end - period.first;
        const std::size_t count = std::min(size, most);
        std::vector<ItemId> items;
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t from = i * size / count;
            items.push_back(static_cast<ItemId>(
                period.first + from +
                KeyedRandom(0, Purpose::FileSample, i, 3).below((i + 1) * size / count - from)));
        }
        return items;
    }

    double nearestAmong(std::span<const ItemId> others, ItemId item) const {
        m_progress.report(1);
        double nearest = kNever;
        for (const ItemId other : others)
            if (other != item) nearest = std::min(nearest, m_resemblance.remoteness(item, other));
        return nearest;
    }

    double nearestEarlier(ItemId item) const {
        double nearest = kNever;
        for (ItemId other = m_periods.earlier.first; other < m_periods.earlier.end; ++other)
            nearest = std::min(nearest, m_resemblance.remoteness(item, other));
        return nearest;
    }

    double loneliestEarlier() const {
        double farthest = 0;
        for (const ItemId item : m_earlier)
            if (const double gap = nearestAmong(m_earlier, item); gap < kNever)
                farthest = std::max(farthest, gap);
        return farthest;
    }

    std::size_t othersWithin(ItemId item, double reach) const {
        return std::ranges::count_if(m_later, [&](ItemId other) {
            return other != item && m_resemblance.remoteness(item, other) < reach;
        });
    }

    Resemblance m_resemblance;
    const Periods& m_periods;
    const Progress& m_progress;
    std::vector<ItemId> m_earlier;
    std::vector<ItemId> m_later;
};

} // namespace

std::vector<NewRows> newRowsOf(const Plan& plan, const Periods& periods, const Progress& progress) {
    if (sizeOf(periods.earlier) == 0 || sizeOf(periods.later) == 0) return {};
    std::vector<NewRows> finds = byNewTerms(*plan.data, periods);
    DistanceSearch(plan, periods, progress).addTo(finds);
    std::ranges::stable_sort(finds, std::greater(), [](const NewRows& find) {
        return std::pair(!find.mayBeChance, find.items.size());
    });
    finds.resize(std::min(finds.size(), kMostFinds));
    return finds;
}

} // namespace riffle
