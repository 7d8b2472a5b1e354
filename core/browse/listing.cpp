#include "core/browse/listing.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/table/conditions.h"
#include "core/data/table/tokens.h"
#include "core/experiment/steering.h"

#include <cmath>

namespace riffle {
namespace {

using Ranked = std::vector<std::pair<double, ItemId>>;

bool isFound(const Dataset& data, const Notes& notes, ItemId item, std::span<const std::string> words) {
    const auto note = notes.find(data.rowNumber(item));
    return std::ranges::all_of(words, [&](const std::string& word) {
        return rowHasWords(data.table(), data.row(item), {&word, 1}) ||
               (note != notes.end() && foldedCase(note->second).find(word) != std::string::npos);
    });
}

/// By the cosine of idf-weighted terms; those that share none are left out. The few directions in which
/// groups are found would blur what a rare word says.
Ranked byTerms(const Digest& digest, std::span<const TagId> terms) {
    const Dataset& data = *digest.plan->data;
    const std::vector<Assignment::Member>& members = digest.assignment.members;
    std::vector<double> squares(data.tagNames().size());
    for (const Assignment::Member& member : members)
        for (const TagId tag : data.tags(member.item)) ++squares[tag];
    for (double& count : squares)
        count = std::pow(std::log(1 + double(members.size()) / std::max(1.0, count)), 2);
    Ranked ranked;
    for (const Assignment::Member& member : members) {
        double shared = 0;
        double own = 0;
        for (const TagId tag : data.tags(member.item)) {
            own += squares[tag];
            shared += std::ranges::binary_search(terms, tag) ? squares[tag] : 0;
        }
        if (shared > 0) ranked.emplace_back(-shared / std::sqrt(own), member.item);
    }
    return ranked;
}

Ranked byLikeness(const Digest& digest, const Likeness& like) {
    const Plan& plan = *digest.plan;
    const Dataset& data = *plan.data;
    if (const auto* text = std::get_if<std::string>(&like)) {
        std::vector<std::string> words = contentWords(*text);
        std::ranges::copy(foldedWords(*text), std::back_inserter(words));
        words.push_back(foldedCase(*text));
        std::vector<TagId> terms;
        for (TagId tag = 0; tag < data.tagNames().size(); ++tag)
            if (contains(words, foldedCase(data.tagNames()[tag]))) terms.push_back(tag);
        return byTerms(digest, terms);
    }
    const auto item = itemOfRow(data, std::get<std::size_t>(like));
    if (!item) return {};
    const auto& vectors = plan.stream.vectors();
    const AlikeColumns* alike = vectors ? &vectors->space().settings().columns : nullptr;
    const bool ofTerms =
        alike ? alike->texts.size() + alike->tags.size() == alike->all().size() : plan.space == Space::Sets;
    Ranked ranked;
    if (ofTerms && !data.tags(*item).empty()) {
        ranked = byTerms(digest, data.tags(*item));
    } else {
        const Resemblance resemblance(plan);
        for (const Assignment::Member& member : digest.assignment.members)
            ranked.emplace_back(resemblance.remoteness(*item, member.item), member.item);
    }
    for (auto& [key, other] : ranked) key = other == *item ? -kNever : key;
    return ranked;
}

Ranked byNearnessToCards(const Digest& digest, const ListQuery& query) {
    const bool worst = query.kind == ListQuery::Kind::Worst;
    Ranked ranked;
    for (const Assignment::Member& member : digest.assignment.members) {
        const auto itsOwn = digest.representativeOf(member);
        const bool picked = itsOwn && digest.faceOf(member.representative) == member.item;
        if (worst ? picked || itsOwn == member.item : query.representative && itsOwn != query.representative)
            continue;
        // A card's own row comes first, before any duplicates.
        ranked.emplace_back(worst ? -member.remoteness : picked ? -1 : member.remoteness, member.item);
    }
    return ranked;
}

void sortByColumn(std::vector<ItemId>& items, const Dataset& data, const SortOrder& order) {
    const Column& column = data.table().columns[data.table().indexOf(order.column)];
    const auto sortBy = [&](const auto& keyOf) {
        using Keyed = std::pair<decltype(keyOf(0)), ItemId>;
        auto keyed = mapped<Keyed>(items, [&](ItemId item) { return Keyed(keyOf(data.row(item)), item); });
        std::ranges::stable_sort(keyed, [&](const Keyed& a, const Keyed& b) {
            return a.first && (!b.first || (order.descending ? b.first < a.first : a.first < b.first));
        });
        items = mapped<ItemId>(keyed, [](const Keyed& entry) { return entry.second; });
    };
    if (column.isNumeric())
        sortBy([&](std::size_t row) {
            return std::isnan(column.numbers[row]) ? std::nullopt : std::optional(column.numbers[row]);
        });
    else
        sortBy([&](std::size_t row) {
            return column.lacks(column.cells[row]) ? std::nullopt
                                                   : std::optional(foldedCase(column.cells[row]));
        });
}

} // namespace

std::vector<ItemId> listItems(const Digest& digest, const ListQuery& query, const Notes& notes,
                              const Progress& progress) {
    const Dataset& data = *digest.plan->data;
    const bool ofMembers = query.kind == ListQuery::Kind::Members;
    Ranked ranked;
    if (query.kind == ListQuery::Kind::Noted) {
        for (const ItemId item : data.items())
            if (notes.contains(data.rowNumber(item))) ranked.emplace_back(0, item);
    } else if (ofMembers && query.like != Likeness()) {
        ranked = byLikeness(digest, query.like);
    } else if (ofMembers && query.among) {
        for (const ItemId item : *query.among)
            if (data.items().holds(item)) ranked.emplace_back(ranked.size(), item);
    } else {
        ranked = byNearnessToCards(digest, query);
    }
    const std::vector<std::string> words = foldedWords(query.search);
    std::size_t done = 0;
    std::erase_if(ranked, [&, total = double(ranked.size())](const auto& entry) {
        if (++done % 1'024 == 0) progress.report(double(done) / total);
        return !words.empty() && !isFound(data, notes, entry.second, words);
    });
    std::ranges::sort(ranked);
    auto items = mapped<ItemId>(ranked, [](const auto& entry) { return entry.second; });
    if (query.sort) sortByColumn(items, data, *query.sort);
    return items;
}

std::string describeOrder(const ListQuery& query) {
    const auto* row = std::get_if<std::size_t>(&query.like);
    const auto* text = std::get_if<std::string>(&query.like);
    const std::string like = row ? " like row " + grouped(*row) : text ? " like " + inQuotes(*text) : "";
    return like + (query.sort ? (query.sort->descending ? " by falling " : " by ") + query.sort->column : "");
}

} // namespace riffle
