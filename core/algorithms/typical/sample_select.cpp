#include "core/algorithms/typical/sample_select.h"

#include "core/algorithms/trace_text.h"
#include "core/base/ranges.h"

#include <numeric>

namespace riffle {
namespace {

/// The cards are reviewed so many times while the sample is renewed once.
constexpr std::size_t kReviewsPerRenewal = 25;
/// So many of the rows nearest to a card that has ended may succeed it.
constexpr std::size_t kSuccessors = 32;
/// A larger sample would hide the groups on the stage.
constexpr std::size_t kMostRowsMarked = 200;

std::size_t draftRows(std::span<const HeldItem> sample, std::size_t cards) {
    const bool areWide = !sample.empty() && sample[0]->vector.size() > 256;
    return std::max<std::size_t>(areWide ? 240 : 500, 16 * cards);
}

bool isAmongHeld(std::span<const HeldItem> items, ItemId id) {
    return std::ranges::any_of(items, [&](const HeldItem& item) { return item->id == id; });
}

std::string admissionInWords(LiveSample::Admission admission) {
    switch (admission) {
    case LiveSample::Admission::Member: return "joins the sample";
    case LiveSample::Admission::Reserve: return "waits in reserve, as it outlives some of the sample";
    case LiveSample::Admission::Refused: break;
    }
    return "is passed over";
}

} // namespace

std::size_t SampleSelect::changesBeforeReview() const {
    if (isDrafting() && !m_cards.empty()) return std::max<std::size_t>(1, m_drawn / 2);
    if (m_seen <= kRowsSelectedInFull || m_cards.empty()) return 1;
    return std::max<std::size_t>(1, std::min(m_drawn / kReviewsPerRenewal, m_seen / 100));
}

void SampleSelect::expire() {
    if (now() >= m_reviewAt) review();
}

void SampleSelect::add(const Item& item) {
    m_newest = item.id;
    const std::size_t reviews = m_reviews;
    takeIn(item);
    if (item.id == m_settings.draftsUntil && m_reviews == reviews && m_seen > 0) review();
}

void SampleSelect::takeIn(const Item& item) {
    m_lastAdmission.reset();
    if (item.vector.empty())
        return trace({"skip", item.id, Fate::Refused}, [&] {
            return fmt::format("Item {} has no known word or value to be compared by, so it is passed over.",
                               numberOf(item.id));
        });
    ++m_seen;
    const LiveSample::Admission admission = *(m_lastAdmission = m_sample.add(item));
    const bool joins = admission == LiveSample::Admission::Member;
    const bool refused = admission == LiveSample::Admission::Refused;
    trace({joins     ? "join"
           : refused ? "pass"
                     : "reserve",
           item.id, refused ? Fate::Refused : Fate::Kept},
          [&] {
              if (m_sample.bar() == 1)
                  return fmt::format("The sample has room, so item {} joins it.", numberOf(item.id));
              const auto [key, bar] = toldApart(exemplarKey(m_seed, item.id), m_sample.bar());
              return fmt::format("Item {} draws the key {}, and the sample's highest is {}, so it {}.",
                                 numberOf(item.id), key, bar, admissionInWords(admission));
          });
    if (!joins) return;
    // Cards that match every row would go on claiming so beside a new kind of row, as in a log.
    const bool isNewKind = m_value > 0.999 && m_cards.size() < m_settings.cards &&
                           std::ranges::all_of(m_cards, [&](const HeldItem& card) {
                               return distanceBetween(card->vector, item.vector) > 0.5F;
                           });
    if (++m_changes >= changesBeforeReview() || isNewKind) review();
}

void SampleSelect::review() {
    const std::vector<HeldItem> drawn = m_sample.draw(now());
    std::vector<HeldItem> members = drawn;
    if (const std::size_t draft = draftRows(drawn, m_settings.cards); isDrafting() && drawn.size() > draft) {
        const double bar = m_sample.bar() * double(draft) / double(drawn.size());
        std::erase_if(members, [&](const HeldItem& item) { return exemplarKey(m_seed, item->id) > bar; });
    }
    ExemplarClients clients(vectorsOf(members), mapped<float>(members, [&](const HeldItem& item) {
                                return m_settings.weighsItems ? item->weight : 1;
                            }));
    for (const HeldItem& card : m_settings.kept) clients.serveBy(card->vector);
    std::vector<HeldItem> living;
    std::vector<HeldItem> ended;
    for (const HeldItem& card : m_cards) (LiveSample::endOf(*card) > now() ? living : ended).push_back(card);
    const std::vector<ExemplarCandidate> incumbents = candidatesAmong(living, clients);
    ExemplarSelection kept(clients);
    for (const ExemplarCandidate& card : incumbents) kept.add(card);

    const auto unselected =
        std::ranges::count_if(members, [&](const HeldItem& item) { return item->id >= m_firstUnselected; });
    const bool inFull =
        m_settings.draftsUntil || m_seen <= kRowsSelectedInFull || 2 * unselected >= std::ssize(members);
    const std::vector<ExemplarCandidate> rivals =
        candidatesAmong(inFull ? members : rivalsAmong(members, ended, clients), clients);
    kept.fill(rivals, m_settings.cards);
    const double bar = m_settings.margin * kept.set().value() / double(m_settings.cards);
    kept.swapIn(rivals, bar);
    countCalls(kept.oracleCalls());
    trace({"try"}, [&] {
        return fmt::format(
            "{} of the {} in the sample {} tried. A swap must add {}; the cards are now worth {}.",
            grouped(rivals.size()), counted(members.size(), "row"), rivals.size() == 1 ? "is" : "are",
            rounded(bar), rounded(kept.set().value()));
    });

    if (inFull) {
        m_firstUnselected = m_newest + 1;
        ExemplarSelection fresh = selectExemplars(clients, rivals, m_settings.cards);
        const double best = fresh.set().value();
        fresh.restore(incumbents, bar);
        countCalls(fresh.oracleCalls());
        const bool wins = fresh.set().value() > kept.set().value() + bar;
        trace({"full"}, [&] {
            const auto [afresh, held] = toldApart(best, kept.set().value());
            return fmt::format("Selecting afresh from the whole sample reaches {} against {}, so {}.", afresh,
                               held, wins ? "those cards take over" : "the cards stay");
        });
        if (wins) kept = std::move(fresh);
    }
    takeCards(kept);
    scheduleReview(drawn);
}

/// The newcomers, a part of the others in turn, and the neighbours of cards that have ended.
std::vector<HeldItem> SampleSelect::rivalsAmong(std::span<const HeldItem> members,
                                                std::span<const HeldItem> ended,
                                                const ExemplarClients& clients) const {
    std::vector<bool> isNeighbour(members.size());
    std::vector<std::size_t> order(members.size());
    const auto neighbours = static_cast<std::ptrdiff_t>(std::min(kSuccessors, members.size()));
    for (const HeldItem& card : ended) {
        const std::vector<float> distances = clients.distancesTo(card->vector);
        std::iota(order.begin(), order.end(), 0);
        std::partial_sort(order.begin(), order.begin() + neighbours, order.end(),
                          [&](std::size_t a, std::size_t b) {
                              return std::pair(distances[a], a) < std::pair(distances[b], b);
                          });
        for (const std::size_t member : std::span(order).first(neighbours)) isNeighbour[member] = true;
    }
    std::vector<HeldItem> rivals;
    for (std::size_t i = 0; i < members.size(); ++i)
        if (const ItemId id = members[i]->id;
            id >= m_firstUnreviewed || (id + m_reviews) % kReviewsPerRenewal == 0 || isNeighbour[i])
            rivals.push_back(members[i]);
    return rivals;
}

void SampleSelect::takeCards(const ExemplarSelection& selection) {
    const std::vector<HeldItem>& chosen = selection.cards();
    std::vector<HeldItem> newcomers;
    std::copy_if(chosen.rbegin(), chosen.rend(), std::back_inserter(newcomers),
                 [&](const HeldItem& card) { return !isAmongHeld(m_cards, card->id); });
    const auto takeNewcomer = [&](std::string_view line) {
        HeldItem card = std::move(newcomers.back());
        newcomers.pop_back();
        trace({line, card->id, Fate::Kept}, [&] {
            return fmt::format("Item {} becomes a card, {}.", numberOf(card->id),
                               line == "swap" ? "as that brings the sample nearer to its cards"
                                              : "as a place is free and it gains most");
        });
        return card;
    };
    for (HeldItem& card : m_cards) {
        if (isAmongHeld(chosen, card->id)) continue;
        const bool hasEnded = LiveSample::endOf(*card) <= now();
        trace({hasEnded ? "expire" : "swap", card->id, Fate::Dropped}, [&] {
            return fmt::format("Item {} is a card no longer: {}.", numberOf(card->id),
                               hasEnded ? "its life has ended" : "a rival beats it by more than the margin");
        });
        card = newcomers.empty() ? nullptr : takeNewcomer(hasEnded ? "fill" : "swap");
    }
    std::erase(m_cards, nullptr);
    while (!newcomers.empty()) m_cards.push_back(takeNewcomer("fill"));

    const std::vector<double> shares = selection.set().shares();
    m_shares.clear();
    for (const HeldItem& card : m_cards)
        m_shares.push_back(shares[std::find(chosen.begin(), chosen.end(), card) - chosen.begin()]);
    m_value = selection.set().value();
}

void SampleSelect::scheduleReview(std::span<const HeldItem> members) {
    ++m_reviews;
    m_drawn = members.size();
    m_changes = 0;
    m_firstUnreviewed = m_newest + 1;
    std::vector<Moment> ends{kNever};
    for (const HeldItem& member : members) ends.push_back(LiveSample::endOf(*member));
    const auto enough =
        ends.begin() + static_cast<std::ptrdiff_t>(std::min(changesBeforeReview(), members.size()));
    std::nth_element(ends.begin(), enough, ends.end());
    m_reviewAt = *enough;
    for (const HeldItem& card : m_cards) m_reviewAt = std::min(m_reviewAt, LiveSample::endOf(*card));
}

std::vector<ItemId> SampleSelect::commonCards() const {
    std::vector<ItemId> common;
    for (std::size_t i = 0; i < m_cards.size(); ++i)
        if (m_shares[i] > std::max(0.01, 1.5 / double(m_drawn)) || m_shares[i] == std::ranges::max(m_shares))
            common.push_back(m_cards[i]->id);
    return common;
}

Answer SampleSelect::answer() const {
    Answer answer;
    for (const HeldItem& card : m_cards) answer.items.push_back(card->id);
    return answer;
}

Scene SampleSelect::describe(const Focus& /*focus*/) const {
    if (m_seen == 0) return {};
    Marks members{"in the sample", Marks::Style::Dot, m_sample.members(now())};
    const std::size_t size = std::min(members.items.size(), m_sample.size());
    if (m_sample.size() > kMostRowsMarked) {
        members.name = "new in the sample";
        members.style = Marks::Style::Box;
        std::erase_if(members.items,
                      [&](ItemId item) { return item < std::min(m_firstUnreviewed, m_newest); });
    }
    Bars shares{.title = "Share of the sample nearest to each card"};
    for (std::size_t i = 0; i < m_cards.size(); ++i)
        shares.bars.push_back({.label = percent(m_shares[i]), .value = m_shares[i], .item = m_cards[i]->id});
    const Readout readout{"The sample",
                          {{"rows in it", grouped(size) + " of " + grouped(m_sample.size())},
                           {"nearer to a card than to a random row", percent(m_value)},
                           {"arrivals until the next review",
                            grouped(changesBeforeReview() - std::min(changesBeforeReview(), m_changes))}}};
    return {.layers = {members},
            .panels = {shares, readout},
            .note = fmt::format("Item {} {}.", numberOf(m_newest),
                                m_lastAdmission ? admissionInWords(*m_lastAdmission)
                                                : "has nothing to be compared by")};
}

Footprint SampleSelect::footprint() const {
    Footprint footprint = m_sample.footprint();
    for (const HeldItem& card : m_cards) {
        const auto place = std::ranges::lower_bound(footprint.items, card->id);
        if (place == footprint.items.end() || *place != card->id) footprint.items.insert(place, card->id);
        footprint.bytes += card->bytes();
    }
    return footprint;
}

} // namespace riffle
