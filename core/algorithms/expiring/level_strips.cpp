#include "core/algorithms/expiring/level_strips.h"

#include "core/algorithms/expiring/life_axis.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

/// The protected half and the sections, over the ends that now fill them. `ends` has the latest first.
std::vector<Strips::Block> sectionBlocks(const LevelCounter& counter, std::size_t level,
                                         const std::vector<Moment>& ends, const LifeAxis& axis) {
    const std::size_t k = counter.shape().k;
    const std::size_t half = counter.capacity(level) / 2;
    const auto edge = [&](std::size_t rank) { return rank < ends.size() ? axis.placeOf(ends[rank]) : 0; };
    std::vector<Strips::Block> blocks{
        {.from = edge(half),
         .to = axis.length(),
         .hatched = true,
         .tip = fmt::format("The {} latest ends of this level are never compacted.", grouped(half))}};
    for (std::size_t first = half, number = counter.sections(level); number > 0 && first < ends.size();
         first += k, --number) {
        const bool due = number <= counter.sectionsDue(level);
        blocks.push_back({.from = edge(first + k),
                          .to = edge(first),
                          .emphasis = due ? Emphasis::Leading : Emphasis::Normal,
                          .tip = fmt::format(
                              "Section {}: the next compaction {} it. It takes one section, and one more for "
                              "each 1 that ends {:b}, the number of compactions in binary.",
                              number, due ? "takes" : "spares", counter.levels()[level].compactions)});
    }
    return blocks;
}

Strips::Row levelRow(const LevelCounter& counter, std::size_t level, const LifeAxis& axis) {
    constexpr std::size_t mostPins = 400;
    std::vector<Moment> ends = counter.levels()[level].ends;
    std::erase_if(ends, [&](Moment end) { return end <= axis.now(); });
    std::sort(ends.begin(), ends.end(), std::greater<>());
    const std::uint64_t weight = std::uint64_t{1} << level;

    Strips::Row row{.label = "×" + grouped(weight)};
    if (counter.shape().rule == LevelCounter::Rule::Relative) {
        row.remark = fmt::format("{:b}", counter.levels()[level].compactions);
        constexpr std::size_t mostDigits = 6;
        if (row.remark.size() > mostDigits)
            row.remark = "…" + row.remark.substr(row.remark.size() - mostDigits + 1);
        row.blocks = sectionBlocks(counter, level, ends, axis);
    } else {
        const auto counting = std::ranges::count_if(ends, [&](Moment end) { return end > axis.asked(); });
        row.remark = fmt::format("{}/{}", ends.size(), counter.capacity(level));
        row.blocks = {
            {.from = axis.ahead(),
             .to = axis.length(),
             .tip = fmt::format("Counted here: {} × {}. The level holds {}; it may be compacted from {} on.",
                                grouped(counting), counted(weight, "item"), grouped(ends.size()),
                                grouped(counter.capacity(level)))}};
    }
    const double size = 0.45 + 0.55 * (level + 1) / counter.levels().height();
    for (std::size_t rank = 0; rank < ends.size(); rank += 1 + ends.size() / mostPins)
        row.pins.push_back({.at = axis.placeOf(ends[rank]),
                            .emphasis = ends[rank] > axis.asked() ? Emphasis::Leading : Emphasis::Removed,
                            .size = size});

    if (const ExpiryLevels::Toss& toss = counter.levels().lastToss(); toss.level == level) {
        for (const auto& [dropped, raised] : toss.examples) {
            if (std::min(dropped, raised) <= axis.now()) continue;
            row.pins.push_back(
                {.at = axis.placeOf(dropped), .style = Strips::Pin::Style::Hollow, .size = size});
            row.arrows.emplace_back(axis.placeOf(dropped), axis.placeOf(raised));
        }
    }
    return row;
}

} // namespace

Strips levelStrips(const LevelCounter& counter, const Problem& problem, Moment now, std::string title) {
    const ExpiryLevels& levels = counter.levels();
    LifeAxis axis(problem, now);
    for (std::size_t level = 0; level < levels.height(); ++level)
        for (const Moment end : levels[level].ends) axis.include(end);

    Strips strips{.title = std::move(title), .to = axis.length(), .pinNames = {"counted"}};
    for (std::size_t level = levels.height(); level-- > 0;)
        strips.rows.push_back(levelRow(counter, level, axis));
    if (counter.shape().rule == LevelCounter::Rule::Relative) strips.hatchedName = "protected";
    if (levels.tosses() > 0) strips.arrowName = "pair merged";
    return axis.labelled(std::move(strips));
}

} // namespace riffle
