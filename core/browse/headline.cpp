#include "core/browse/headline.h"

#include "core/base/keyed_random.h"
#include "core/base/phrases.h"
#include "core/browse/digest.h"
#include "core/data/features/feature_space.h"
#include "core/questions/row_scoring.h"

#include <fmt/format.h>

namespace riffle {
namespace {

constexpr int kRandomDraws = 5;
constexpr double kNearlyAll = 0.85;
constexpr double kNearlyAsGood = 0.96;
constexpr std::size_t kMostCardsThinned = 50;

/// The exemplar objective, under any experiment's own remoteness.
class Nearness {
public:
    Nearness(const Plan& plan, const WeightedItems& test) : m_resemblance(plan), m_test(test) {
        const std::size_t count = test.items.size();
        const std::size_t references = std::min(count, ExemplarClients::kReferences);
        for (std::size_t client = 0; client < count; ++client) {
            double sum = 0;
            double weight = 0;
            for (std::size_t i = 0; i < references; ++i) {
                const std::size_t other = i * count / references;
                if (other == client) continue;
                sum += test.weights[other] * m_resemblance.remoteness(test.items[client], test.items[other]);
                weight += test.weights[other];
            }
            m_references.push_back(weight > 0 ? sum / weight : 0);
            m_total += test.weights[client] * m_references.back();
        }
    }

    /// False if the rows are all alike.
    bool canMeasure() const { return m_total > 0; }

    double of(std::span<const ItemId> cards) const {
        double saved = 0;
        for (std::size_t client = 0; client < m_references.size(); ++client) {
            double nearest = m_references[client];
            for (const ItemId card : cards)
                nearest = std::min(nearest, m_resemblance.remoteness(m_test.items[client], card));
            saved += m_test.weights[client] * (m_references[client] - nearest);
        }
        return saved / m_total;
    }

    /// Greedy among the cards: the value of the best one, of the best two, and so on up to `most`.
    std::vector<double> ofBestFew(std::span<const ItemId> cards, std::size_t most) const {
        std::vector<std::vector<double>> distances;
        for (const ItemId card : cards) {
            distances.emplace_back();
            for (const ItemId client : m_test.items)
                distances.back().push_back(m_resemblance.remoteness(client, card));
        }
        std::vector<double> nearest = m_references;
        const auto gainOf = [&](const std::vector<double>& card) {
            double gain = 0;
            for (std::size_t client = 0; client < card.size(); ++client)
                gain += m_test.weights[client] * std::max(0.0, nearest[client] - card[client]);
            return gain / m_total;
        };
        std::vector<double> values;
        for (double value = 0; values.size() < most;) {
            const std::vector<double>& best = *std::ranges::max_element(distances, {}, gainOf);
            values.push_back(value += gainOf(best));
            std::ranges::transform(nearest, best, nearest.begin(), std::ranges::min);
        }
        return values;
    }

private:
    Resemblance m_resemblance;
    const WeightedItems& m_test;
    std::vector<double> m_references;
    double m_total = 0;
};

/// As many as there are cards, drawn from the rows that could be cards, by their chances to count.
std::vector<ItemId> randomCards(const Digest& digest, int draw) {
    const Stream& stream = digest.plan->stream;
    const std::vector<Assignment::Member>& members = digest.assignment.members;
    KeyedRandom random(digest.plan->problem.seed, Purpose::RandomCards, draw);
    std::vector<ItemId> cards;
    for (int tries = 0; cards.size() < digest.summary.size() && tries < 100'000; ++tries) {
        const ItemId item = members[random.below(members.size())].item;
        if (random.coin(stream.chance(item, stream.now(digest.position))) &&
            std::ranges::count(cards, item) == 0 && !(stream.vectors() && stream.vectors()->of(item).empty()))
            cards.push_back(item);
    }
    return cards;
}

double meanOverDraws(const Digest& digest, const std::function<double(std::span<const ItemId>)>& measure) {
    double sum = 0;
    for (int draw = 0; draw < kRandomDraws; ++draw) sum += measure(randomCards(digest, draw));
    return sum / kRandomDraws;
}

std::string titleOf(const Digest& digest, std::size_t withoutCard) {
    const Plan& plan = *digest.plan;
    const std::size_t cards = digest.summary.size();
    const std::size_t rows = digest.assignment.members.size();
    const bool isAll = rows == digest.position.step;
    const std::string scope =
        counted(rows, "row") + (isAll ? ""
                                : plan.stream.model() == Model::None || digest.scope == Scope::Arrived
                                    ? " in view"
                                    : " that still count");
    if (plan.objective.kind == &kOutlier)
        return fmt::format("{} among {}", counted(cards, "unusual row"), scope);
    const std::string kind(plan.summarises() ? plan.objective.kind->summaryName : "");
    const std::string subject = digest.groups.empty()
                                    ? counted(cards, kind.empty() ? "row" : kind + " row") +
                                          (cards == 1 ? " stands for" : " stand for")
                                    : counted(cards, "group") + (cards == 1 ? " holds" : " hold");
    if (withoutCard == 0) return fmt::format("{} {}{}", subject, rows > 1 ? "all " : "", scope);
    return fmt::format("{} {} of {}; {} {} no card", subject, grouped(rows - withoutCard), scope,
                       grouped(withoutCard), withoutCard == 1 ? "has" : "have");
}

void measureUnusual(const Digest& digest, Headline& headline) {
    const auto farness = [&](std::span<const ItemId> cards) {
        return rowsValue(*digest.plan, cards, digest.position);
    };
    if (const double usual = meanOverDraws(digest, farness); usual > 0)
        headline.measure =
            fmt::format("They lie {:.1f} times as far from the ordinary rows as random rows do.",
                        farness(digest.summary) / usual);
    if (std::ranges::max(digest.assignment.sizes) > 1)
        headline.cautions.emplace_back("A card's count includes the rows like it.");
}

void addCautions(const Digest& digest, const WeightedItems& test, Headline& headline) {
    const Plan& plan = *digest.plan;
    const std::size_t cards = digest.summary.size();
    const std::size_t rows = digest.assignment.members.size();
    if (!digest.groups.empty()) {
        std::vector<RowVector> vectors;
        for (const ItemId item : test.items) vectors.push_back(plan.stream.vectors()->of(item));
        // Rows of one category are a group, however their numbers spread.
        headline.lacksGroups =
            plan.stream.vectors()->space().settings().columns.categories.empty() && lacksGroups(vectors);
        if (headline.lacksGroups)
            headline.cautions.emplace_back(
                "The rows form no clear groups: the cards mark parts that shade into each other.");
        if (headline.rowsWithoutCard > 0)
            headline.cautions.emplace_back(
                "A row without a card has no value, or no word or tag in common with the groups.");
        if (cards < plan.problem.k && headline.rowsWithoutCard == 0 && !plan.problem.budgeted &&
            headline.nearer.value_or(1) > 0.999)
            headline.cautions.push_back(
                cards == 1
                    ? "The rows are all alike in these columns, so there is one card."
                    : fmt::format("These are only {} kinds of row, so there are no more cards.", cards));
        if (plan.problem.weighsItems)
            headline.cautions.push_back("Shares weigh each row by " +
                                        plan.data->table().columns[*plan.data->roles().weight].name + '.');
        if (plan.stream.model() == Model::Decay && digest.scope == Scope::Counting)
            headline.cautions.emplace_back("Shares weigh each row by its chance to count.");
    } else if (headline.nearer && *headline.nearer < 1.02 * *headline.nearerByChance && rows > 2 * cards) {
        headline.cautions.emplace_back(
            "These cards represent the rows no better than random ones. Typical rows would.");
    }
    const std::vector<double> shares = groupShares(digest);
    if (const double largest = std::ranges::max(shares);
        largest >= kNearlyAll && plan.problem.k > 1 && headline.nearer)
        headline.cautions.push_back(fmt::format(
            "One card takes {} of the rows, so the others say little about the whole.", percent(largest)));
}

} // namespace

std::string Headline::text() const {
    std::string whole = measure;
    for (const std::string& caution : cautions) whole += (whole.empty() ? "" : " ") + caution;
    return whole;
}

Headline headlineOf(const Digest& digest) {
    const Plan& plan = *digest.plan;
    Headline headline;
    headline.rowsWithoutCard = std::ranges::count(digest.assignment.members, Assignment::kNobody,
                                                  &Assignment::Member::representative);
    if (digest.summary.empty()) {
        headline.title = digest.position.step == 0           ? "No row has arrived yet"
                         : digest.assignment.members.empty() ? "No row counts any more"
                         : plan.objective.kind == &kOutlier  ? "No row is unusual"
                                                             : "No row has a card";
        return headline;
    }
    headline.title = titleOf(digest, headline.rowsWithoutCard);
    if (plan.objective.kind == &kOutlier) {
        measureUnusual(digest, headline);
        return headline;
    }
    const WeightedItems test = testItems(plan, digest.position);
    if (const Nearness nearness(plan, test); nearness.canMeasure()) {
        headline.nearer = nearness.of(digest.summary);
        headline.nearerByChance =
            meanOverDraws(digest, [&](std::span<const ItemId> cards) { return nearness.of(cards); });
        headline.measure =
            fmt::format("A row lies {} nearer to its card than to a random row; {} would reach {}.",
                        percent(*headline.nearer), counted(digest.summary.size(), "random card"),
                        percent(*headline.nearerByChance));
        if (!digest.groups.empty() && digest.summary.size() <= kMostCardsThinned) {
            const std::vector<double> values = nearness.ofBestFew(digest.summary, digest.summary.size() / 2);
            const auto enough = std::ranges::lower_bound(values, kNearlyAsGood * *headline.nearer);
            if (enough != values.end())
                headline.cautions.push_back(fmt::format("Fewer cards would do: {} of these reach {}.",
                                                        enough - values.begin() + 1, percent(*enough)));
        }
    }
    addCautions(digest, test, headline);
    return headline;
}

} // namespace riffle
