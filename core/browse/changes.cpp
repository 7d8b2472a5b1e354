#include "core/browse/changes.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/browse/novelty.h"
#include "core/data/item_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace riffle {
namespace {

constexpr double kFalseChanges = 0.005;

/// The p-value of a G-test, that two shares are one.
double chanceOfDifference(double hits, double rows, double otherHits, double otherRows) {
    const double pooled = (hits + otherHits) / (rows + otherRows);
    const auto term = [](double seen, double expected) {
        return seen > 0 ? seen * std::log(seen / expected) : 0;
    };
    const double halfG = term(hits, rows * pooled) + term(rows - hits, rows * (1 - pooled)) +
                         term(otherHits, otherRows * pooled) +
                         term(otherRows - otherHits, otherRows * (1 - pooled));
    return std::erfc(std::sqrt(std::max(0.0, halfG)));
}

void countAlongTime(Changes& changes, const Digest& digest, std::span<const Assignment::Member> members) {
    const TimeAxis axis(*digest.plan->data);
    changes.edges = axis.binEdges({axis.of(members.front().item), axis.of(members.back().item)});
    changes.counts.assign(changes.edges.size() - 1, std::vector<std::uint32_t>(digest.summary.size()));
    for (std::size_t bin = 0; const Assignment::Member& member : members) {
        while (bin + 1 < changes.counts.size() && axis.of(member.item) >= changes.edges[bin + 1]) ++bin;
        if (member.representative != Assignment::kNobody) ++changes.counts[bin][member.representative];
    }
}

void compareGroups(Changes& changes, const Digest& digest, std::span<const Assignment::Member> members) {
    const auto& [earlier, later] = *changes.periods;
    const double rowsBefore = earlier.end - earlier.first;
    const double rowsAfter = later.end - later.first;
    std::vector<std::pair<double, double>> hits(digest.summary.size());
    for (const Assignment::Member& member : members) {
        if (member.representative == Assignment::kNobody) continue;
        hits[member.representative].first += earlier.holds(member.item) ? 1 : 0;
        hits[member.representative].second += later.holds(member.item) ? 1 : 0;
    }
    for (std::size_t place = 0; place < hits.size(); ++place) {
        const auto [before, after] = hits[place];
        Changes::GroupChange change{
            place, digest.groups.empty() ? digest.cards[place].title : digest.groups[place].name(),
            before / rowsBefore, after / rowsAfter};
        change.isClear =
            std::abs(change.later - change.earlier) >= 0.2 * std::min(change.earlier, 1 - change.earlier) &&
            chanceOfDifference(before, rowsBefore, after, rowsAfter) * double(hits.size()) < kFalseChanges;
        changes.groups.push_back(std::move(change));
    }
    std::ranges::stable_sort(changes.groups, std::greater(), [](const Changes::GroupChange& change) {
        const double rise = change.later - change.earlier;
        return rise + (change.isClear ? std::copysign(1.0, rise) : 0);
    });
}

void addNovelties(Changes& changes, const Digest& digest, const Progress& progress) {
    constexpr std::size_t termsInName = 4;
    std::vector<NewRows> finds = newRowsOf(*digest.plan, *changes.periods, progress);
    const std::vector<Group> groups =
        digest.groups.empty()
            ? std::vector<Group>()
            : describeRows(digest, mapped<std::vector<ItemId>>(finds, std::mem_fn(&NewRows::items)));
    for (std::size_t i = 0; i < finds.size(); ++i) {
        NewRows& find = finds[i];
        const std::string title = itemTitle(*digest.plan->data, find.items.front());
        find.terms.resize(std::min(find.terms.size(), termsInName));
        changes.novelties.push_back({!find.terms.empty() ? fmt::to_string(fmt::join(find.terms, " · "))
                                     : groups.empty()    ? title
                                                         : groups[i].name(),
                                     std::move(find.items), groups.empty() ? title : groups[i].faceText,
                                     find.mayBeChance});
    }
}

std::string verdictOn(const Changes& changes) {
    const auto count = [&](std::string_view verdict) {
        return std::ranges::count(changes.groups, verdict, &Changes::GroupChange::verdict);
    };
    std::vector<ItemId> rows;
    for (const Changes::Novelty& novelty : changes.novelties)
        if (!novelty.mayBeChance) rows.insert(rows.end(), novelty.items.begin(), novelty.items.end());
    sortUnique(rows);
    const bool groupsChanged = count("grew") + count("shrank") > 0;
    if (!groupsChanged && changes.novelties.empty()) return "No change beyond chance.";
    const std::string groups = groupsChanged ? fmt::format("{} grew and {} shrank.",
                                                           counted(count("grew"), "group"), count("shrank"))
                                             : "No group changed beyond chance.";
    if (rows.empty())
        return groups + (changes.novelties.empty() ? " Nothing is new."
                                                   : " A few rows stand out, which may be chance.");
    return fmt::format("{} {} are like nothing earlier.", groups, counted(rows.size(), "row"));
}

} // namespace

Changes changesOf(const Digest& digest, const std::string& later, const std::string& earlier,
                  const Progress& progress) {
    const Plan& plan = *digest.plan;
    Changes changes;
    const bool holdsAll = digest.scope == Scope::Arrived || plan.stream.model() == Model::None;
    Assignment own;
    if (!holdsAll) {
        std::vector<ItemId> ascending = digest.summary;
        std::ranges::sort(ascending);
        own = assign(plan, ascending, digest.position, Scope::Arrived, progress.part(0, 0.5));
        own.reorder(digest.summary);
    }
    std::span<const Assignment::Member> members = (holdsAll ? digest.assignment : own).members;
    // A card of live input may be far older than the rows in view.
    while (!members.empty() && members.front().item < plan.data->firstInView(digest.position.step))
        members = members.subspan(1);
    if (!members.empty()) countAlongTime(changes, digest, members);
    if (later.empty()) return changes;

    const Periods& periods =
        changes.periods.emplace(periodsOf(*plan.data, digest.position.step, later, earlier));
    if (periods.later.first == periods.later.end || periods.earlier.first == periods.earlier.end) {
        changes.verdict = periods.later.first == periods.later.end
                              ? "The later period has no row."
                              : "There is no earlier row to compare with.";
        return changes;
    }
    const auto wordsFor = [&](const Period& period) {
        return fmt::format("{} ({})", TimeAxis(*plan.data).words(period.range),
                           counted(period.end - period.first, "row"));
    };
    changes.heading = wordsFor(periods.later) + " against " + wordsFor(periods.earlier);
    compareGroups(changes, digest, members);
    addNovelties(changes, digest, progress.part(0.5, 1));
    changes.verdict = verdictOn(changes);
    return changes;
}

} // namespace riffle
