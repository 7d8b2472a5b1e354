#include "core/algorithms/sampling/slots.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

Bars describeSlots(std::span<const Pick> held, Step step) {
    constexpr std::size_t mostSlots = 40;
    Bars ages{.title = held.size() <= mostSlots ? "Age of each slot's item, in items"
                                                : fmt::format("Ages in the first {} slots", mostSlots)};
    for (const Pick& pick : held.first(std::min(held.size(), mostSlots)))
        ages.bars.push_back({.label = fmt::format("slot {}", ages.bars.size() + 1),
                             .value = double(step - 1 - pick.item),
                             .item = pick.item});
    return ages;
}

std::string describeAdmission(Step step, double chance, bool kept, std::optional<ItemId> evicted) {
    return fmt::format("Item {} had a chance of {} to be kept, and {}.", grouped(step), rounded(chance),
                       !kept     ? "is passed over"
                       : evicted ? "takes the place of item " + numberOf(*evicted)
                                 : "is");
}

Plot describeAges(std::span<const Pick> picks, Step step, Step span,
                  const std::function<double(double)>& shareBelow) {
    const std::uint64_t bins =
        std::min<std::uint64_t>(span, std::clamp<std::size_t>(picks.size() / 4, 4, 16));
    std::vector<double> counts(bins);
    double total = 0;
    for (const Pick& pick : picks) {
        if (const Step age = step - 1 - pick.item; age < span) {
            ++counts[age * bins / span];
            ++total;
        }
    }

    using Style = Plot::Series::Style;
    Plot::Series drawn{"drawn", Style::Steps, Emphasis::Leading};
    Plot::Series flat{"uniform", Style::Truth};
    Plot::Series promised{"promised", Style::Steps};
    const auto addBar = [](Plot::Series& series, double from, double to, double height) {
        series.points.push_back({from, height});
        series.points.push_back({to, height});
    };
    for (std::uint64_t bin = 0; bin < bins; ++bin) {
        const double from = std::ceil(double(bin * span) / bins);
        const double to = std::ceil(double((bin + 1) * span) / bins);
        // Bins differ by an item in width, which must not show as a bump.
        const double scale = span / (bins * (to - from));
        addBar(drawn, from, to, scale * counts[bin]);
        addBar(flat, from, to, total / bins);
        if (shareBelow)
            addBar(promised, from, to,
                   scale * total * (shareBelow(to) - shareBelow(from)) / shareBelow(span));
    }
    Plot plot{.title = "Picks by age",
              .fromLabel = "newest",
              .toLabel = counted(span, "item") + " back",
              .series = {std::move(flat)},
              .yName = "picks"};
    if (shareBelow) plot.series.push_back(std::move(promised));
    plot.series.push_back(std::move(drawn));
    return plot;
}

} // namespace riffle
