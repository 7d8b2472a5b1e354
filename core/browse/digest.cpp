#include "core/browse/digest.h"

#include "core/algorithms/picks.h"
#include "core/base/running_spread.h"
#include "core/browse/profile.h"
#include "core/data/features/feature_space.h"
#include "core/data/item_text.h"
#include "core/data/table/tokens.h"
#include "core/questions/row_scoring.h"

#include "core/base/ranges.h"
#include <cmath>
#include <set>
#include <utility>

namespace riffle {
namespace {

constexpr std::size_t kMostTraits = 4;

using Words = std::set<std::string, std::less<>>;

/// F of all but one item, for each item: halving shares the work, so it takes k log k insertions, not k^2.
void valuesWithoutEach(const SetPtr& others, std::span<const HeldItem> items, Moment now,
                       const Progress& progress, std::vector<double>& values) {
    progress.report(1);
    if (items.size() == 1) values.push_back(others->value());
    if (items.size() <= 1) return;
    const auto left = items.first(items.size() / 2);
    const auto right = items.subspan(left.size());
    valuesWithoutEach(setAt(others, right, now), left, now, progress, values);
    valuesWithoutEach(setAt(others, left, now), right, now, progress, values);
}

std::vector<double> exemplarGainsOf(const Digest& digest) {
    const Plan& plan = *digest.plan;
    const ExemplarClients clients = clientsOf(plan, testItems(plan, digest.position));
    const auto distances = clients.distancesToEach(
        mapped<RowVector>(digest.summary, [&](ItemId item) { return plan.stream.vectors()->of(item); }));
    ExemplarSet set(clients);
    for (const std::vector<float>& card : distances) set.add(card);
    return set.losses();
}

std::vector<double> gainsOf(const Digest& digest, const Progress& progress) {
    const Plan& plan = *digest.plan;
    if (plan.objective.kind == &kOutlier) return {};
    if (plan.comparesRows()) return exemplarGainsOf(digest);
    const Moment now = plan.stream.now(digest.position);
    std::vector<HeldItem> held;
    for (const ItemId item : digest.summary) held.push_back(plan.stream.held(item));
    std::vector<double> gains;
    valuesWithoutEach(plan.problem.emptySet(), held, now, progress, gains);
    const double whole = setAt(plan.problem.emptySet(), held, now)->value();
    for (double& gain : gains) gain = std::max(0.0, whole - gain);
    return gains;
}

std::vector<Passage> markedText(std::string_view text, const Words& own) {
    const auto inWord = [](unsigned char c) { return c >= 0x80 || c == '\'' || std::isalnum(c) != 0; };
    std::vector<Passage> passages;
    while (!text.empty()) {
        const auto end =
            std::ranges::find_if(text, [&](char c) { return inWord(c) != inWord(text.front()); });
        const std::string_view run(text.begin(), end);
        const std::vector<std::string> words = contentWords(run);
        const bool contributed =
            std::ranges::any_of(words, [&](const std::string& word) { return own.contains(word); });
        if (passages.empty() || passages.back().contributed != contributed)
            passages.push_back({{}, contributed});
        passages.back().text += run;
        text.remove_prefix(run.size());
    }
    return passages;
}

std::vector<Passage> markedTags(const Dataset& data, ItemId item, const Words& own) {
    std::vector<Passage> tags;
    for (const std::string& tag : itemTags(data, item))
        if (const Passage passage{tag, own.contains(tag)}; std::count(tags.begin(), tags.end(), passage) == 0)
            tags.push_back(passage);
    std::stable_partition(tags.begin(), tags.end(), [](const Passage& tag) { return tag.contributed; });
    return tags;
}

void addWords(Digest& digest) {
    const Dataset& data = *digest.plan->data;
    std::map<TagId, int> holders;
    for (const ItemId item : digest.summary)
        for (const TagId tag : data.tags(item)) ++holders[tag];
    for (CardContent& card : digest.cards) {
        Words own;
        for (const TagId tag : data.tags(card.item))
            if (holders[tag] == 1) own.insert(data.tagNames()[tag]);
        card.tags = markedTags(data, card.item, own);
        if (const auto text = data.roles().text)
            card.text = markedText(data.table().columns[*text].shownText(data.row(card.item)), own);
    }
}

/// A place alone says little, so there all the row's numbers are looked at.
std::vector<std::size_t> traitColumns(const Dataset& data) {
    const Roles& roles = data.roles();
    std::vector<std::size_t> columns = roles.features;
    for (std::size_t index = 0; roles.lat && index < data.table().columns.size(); ++index)
        if (data.table().columns[index].type == ColumnType::Number && index != roles.time &&
            index != roles.label)
            columns.push_back(index);
    return columns;
}

/// Measured against evenly spaced items, which is as good for the eye and does not grow with the file.
void addTraits(Digest& digest) {
    constexpr Step mostItems = 20'000;
    const Dataset& data = *digest.plan->data;
    const Step stride = data.fitted() / mostItems + 1;
    for (const std::size_t index : traitColumns(data)) {
        RunningSpread spread;
        for (ItemId item = 0; item < data.fitted(); item += stride) spread.add(data.number(item, index));
        const Column& column = data.table().columns[index];
        for (CardContent& card : digest.cards)
            if (const double deviations =
                    (data.number(card.item, index) - spread.mean()) / spread.deviation();
                std::isfinite(deviations))
                card.traits.push_back({column.name, shortCell(column, data.row(card.item)), deviations});
    }
    for (CardContent& card : digest.cards) {
        std::stable_sort(card.traits.begin(), card.traits.end(), [](const Trait& a, const Trait& b) {
            return std::abs(a.deviations) > std::abs(b.deviations);
        });
        card.traits.resize(std::min(card.traits.size(), kMostTraits));
    }
}

/// From oldest first to the order in which typical or unusual cards are read.
void orderGroups(Digest& digest, std::span<const ItemId> answer) {
    const std::vector<double> shares = groupShares(digest);
    const std::vector<ItemId> ascending = digest.summary;
    const auto rankOf = [&](ItemId item) {
        return digest.plan->objective.kind == &kOutlier
                   ? double(std::ranges::find(answer, item) - answer.begin())
                   : -shares[std::ranges::lower_bound(ascending, item) - ascending.begin()];
    };
    std::ranges::stable_sort(digest.summary, {}, rankOf);
    digest.assignment.reorder(digest.summary);
}

Colouring colouringByCard(const Digest& digest) {
    const ItemSlots& items = digest.plan->data->items();
    Colouring colouring{.labels = std::vector<std::string>(Colouring::kMostClasses),
                        .restLabel = digest.headline.rowsWithoutCard > 0 ? "no card" : "",
                        .classes = std::vector<std::uint8_t>(items.count(), Colouring::kRest),
                        .items = items};
    for (const Assignment::Member& member : digest.assignment.members)
        if (member.representative != Assignment::kNobody)
            colouring.classes[items.slotOf(member.item)] = digest.cards[member.representative].colour;
    return colouring;
}

} // namespace

std::string Digest::headingOf(const Group& group) const {
    return (plan->problem.isKept(group.face) ? "Kept · " : "") + group.name();
}

std::optional<ItemId> Digest::representativeOf(ItemId item) const {
    const Assignment::Member* member = assignment.find(item);
    return member ? representativeOf(*member) : std::nullopt;
}

std::optional<ItemId> Digest::representativeOf(const Assignment::Member& member) const {
    if (member.representative == Assignment::kNobody) return std::nullopt;
    return summary[member.representative];
}

Digest digestOf(PlanPtr plan, std::size_t entrant, const std::vector<ItemId>& answer, Position position,
                Scope scope, const Progress& progress) {
    Digest digest{std::move(plan), position, scope, distinctItems(answer)};
    const Stream& stream = digest.plan->stream;
    const Dataset& data = stream.data();
    digest.assignment = assign(*digest.plan, digest.summary, position, scope, progress.part(0, 0.7));
    const bool ofUtility =
        entrant < digest.plan->entrants.size() && digest.plan->entrants[entrant].question->usesObjective;
    const bool ofGroups = ofUtility && digest.plan->comparesRows();
    if (ofGroups) orderGroups(digest, answer);
    const std::vector<double> gains = ofUtility ? gainsOf(digest, progress) : std::vector<double>();
    for (std::size_t place = 0; place < digest.summary.size(); ++place) {
        const ItemId item = digest.summary[place];
        digest.cards.push_back(
            {item, itemTitle(data, item), itemDetails(data, item), stream.chance(item, stream.now(position)),
             gains.empty() ? std::nullopt : std::optional(gains[place]), digest.assignment.sizes[place],
             static_cast<std::uint8_t>((std::ranges::find(answer, item) - answer.begin()) %
                                       Colouring::kMostClasses)});
    }
    if (ofGroups) describeGroups(digest, progress.part(0.7, 1));
    if (!ofGroups && data.has(Space::Sets)) addWords(digest);
    if (!ofGroups && data.has(Space::Points)) addTraits(digest);
    digest.headline = headlineOf(digest);
    digest.colouring = colouringByCard(digest);
    return digest;
}

} // namespace riffle
