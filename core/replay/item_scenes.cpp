#include "item_scenes.h"

#include <fmt/format.h>

namespace riffle {

Spans describeLifetimes(const Stream& stream, ItemId item, Position position, const std::string& name) {
    std::vector<Moment> deaths(stream.samples());
    const Moment arrival = stream.item(item, deaths).arrival;
    std::sort(deaths.begin(), deaths.end(), std::greater<>());

    Spans panel{
        .from = arrival, .to = stream.now(position), .now = stream.now(position), .fromLabel = "arrival"};
    std::size_t alive = 0;
    for (const Moment death : deaths) {
        alive += panel.now < death ? 1 : 0;
        panel.spans.push_back({arrival, death, panel.now < death ? Emphasis::Normal : Emphasis::Removed});
        if (death < kNever) panel.to = std::max(panel.to, death);
    }
    if (panel.to <= panel.from) panel.to = panel.from + 1;
    panel.toLabel = "+" + stream.timescale().format(panel.to - panel.from);
    panel.title = deaths.size() == 1 ? fmt::format("Life of {}: {}", name, alive > 0 ? "counts" : "over")
                                     : fmt::format("Lives of {}: {} of {} go on", name, alive, deaths.size());
    return panel;
}

} // namespace riffle
