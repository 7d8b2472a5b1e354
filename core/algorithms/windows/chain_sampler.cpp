#include "core/algorithms/windows/chain_sampler.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"
#include "core/base/keyed_random.h"

namespace riffle {

void ChainSampler::take(const Item& item) {
    const std::uint64_t n = lengthInItems();
    const std::uint64_t active = activeCount();
    KeyedRandom random(seed(), Purpose::Chain, item.id);
    TraceQuota tellKept(kMostToldAlike);
    TraceQuota tellDropped(kMostToldAlike);
    bool kept = false;
    for (std::uint32_t copy = 0; copy < m_chains.size(); ++copy) {
        Chain& chain = m_chains[copy];
        if (tracker().isOn())
            for (Pick& link : chain.links) tracker().show(item, link);
        const bool restarts = random.below(active) == 0;
        if (restarts || chain.wanted == item.id) {
            kept = true;
            // From the next n - 1 items: with n, the newest item would have two ways in.
            if (n > 1) chain.wanted = step() + random.below(n - 1);
            tellKept(tracer(), {restarts ? "restart" : "link", item.id, Fate::Kept}, [&] {
                const std::string next = chain.wanted ? fmt::format(" It names item {} as its successor.",
                                                                    grouped(*chain.wanted + 1))
                                                      : "";
                if (restarts)
                    return fmt::format("Item {} wins a coin of 1 in {}, so chain {} starts afresh from it.{}",
                                       numberOf(item.id), grouped(active), grouped(copy + 1), next);
                return fmt::format("Chain {} was waiting for item {}, which becomes its link {}.{}",
                                   grouped(copy + 1), numberOf(item.id), grouped(chain.links.size() + 1),
                                   next);
            });
            if (restarts) {
                for (const Pick& link : chain.links)
                    tellDropped(tracer(), {"restart", link.item, Fate::Dropped}, [&] {
                        return fmt::format("Chain {} drops item {}, as it starts afresh from item {}.",
                                           grouped(copy + 1), numberOf(link.item), numberOf(item.id));
                    });
                chain.links.clear();
            }
            chain.links.push_back(tracker().pick(item, copy));
        }
        if (chain.links.front().item + n > item.id) continue;
        tellDropped(tracer(), {"expire", chain.links[0].item, Fate::Dropped}, [&] {
            return fmt::format(
                "Item {} leaves the window, so its successor, item {}, becomes the pick of chain {}.",
                numberOf(chain.links[0].item), numberOf(chain.links[1].item), grouped(copy + 1));
        });
        chain.links.erase(chain.links.begin());
    }
    if (!kept)
        trace({"pass", item.id, Fate::Refused}, [&] {
            return fmt::format("Item {} loses a coin of 1 in {} in every chain, and no chain is waiting for "
                               "it, so it is passed over.",
                               numberOf(item.id), grouped(active));
        });
}

Evidence ChainSampler::presentEvidence() const {
    Sample sample{.withReplacement = true};
    sample.picks.reserve(m_chains.size());
    for (const Chain& chain : m_chains)
        if (!chain.links.empty()) sample.picks.push_back(chain.links.front());
    if (!sample.picks.empty())
        trace({"draw"}, [&] {
            return fmt::format("The sample is the first link of each chain: item {} for chain 1 of {}.",
                               numberOf(sample.picks[0].item), grouped(m_chains.size()));
        });
    if (tracker().isOn()) weighPicksEvenly(sample, activeCount());
    return {exactCount(), std::move(sample)};
}

std::size_t ChainSampler::entries() const {
    std::size_t entries = 0;
    for (const Chain& chain : m_chains) entries += chain.links.size();
    return entries;
}

Footprint ChainSampler::footprint() const {
    std::vector<ItemId> items;
    for (const Chain& chain : m_chains)
        for (const Pick& link : chain.links) items.push_back(link.item);
    return {distinctItems(std::move(items)), entries() * sizeof(Pick) + m_chains.size() * sizeof(Chain)};
}

Scene ChainSampler::presentScene() const {
    using Style = Strips::Pin::Style;
    constexpr std::size_t chainsDrawn = 6;
    const double n = lengthInItems();
    const double newest = step() - 1;
    Strips strips{.title = m_chains.size() > chainsDrawn ? fmt::format("The first {} of {} chains",
                                                                       chainsDrawn, grouped(m_chains.size()))
                                                         : "A chain for each pick",
                  .from = newest - n,
                  .to = newest + n,
                  .fromLabel = "window starts",
                  .toLabel = "yet to come",
                  .line = newest,
                  .lineName = "now",
                  .pinNames = {"held", "", "awaited"},
                  .arrowName = "successor"};
    Links successors{"successor", Links::Style::Arrow};
    for (std::size_t copy = 0; copy < std::min(m_chains.size(), chainsDrawn); ++copy) {
        const Chain& chain = m_chains[copy];
        Strips::Row& row = strips.rows.emplace_back();
        row.remark = counted(chain.links.size(), "link");
        for (const Pick& link : chain.links) {
            if (!row.pins.empty()) successors.ends.emplace_back(*row.pins.back().item, link.item);
            row.pins.push_back({double(link.item), Style::Dot,
                                row.pins.empty() ? Emphasis::Leading : Emphasis::Normal, link.item,
                                row.pins.empty() ? 1.3 : 1});
        }
        if (chain.wanted) row.pins.push_back({double(*chain.wanted), Style::Hollow});
        for (std::size_t pin = 1; pin < row.pins.size(); ++pin)
            row.arrows.emplace_back(row.pins[pin - 1].at, row.pins[pin].at);
    }

    std::size_t restarted = 0;
    std::size_t extended = 0;
    std::size_t longest = 0;
    for (const Chain& chain : m_chains) {
        longest = std::max(longest, chain.links.size());
        if (chain.links.back().item + 1 == step()) ++(chain.links.size() == 1 ? restarted : extended);
    }
    return {{std::move(successors)},
            {std::move(strips),
             Readout{"",
                     {{"links in a chain, on average", rounded(double(entries()) / m_chains.size())},
                      {"in the longest", grouped(longest)}}}},
            fmt::format("Item {} restarts {} and extends {}. A chain's first link is its pick; when that "
                        "expires, the next takes over.",
                        grouped(step()), counted(restarted, "chain"), grouped(extended))};
}

} // namespace riffle
