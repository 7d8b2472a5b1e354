#include "core/algorithms/trial_log.h"

#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

void TrialLog::note(Verdict verdict, double point, double gain, double bar) {
    Group& alike = m_groups[static_cast<std::size_t>(verdict)];
    if (alike.count++ == 0) alike.lowest = point;
    alike.highest = point;
    if (alike.count > 1 && verdict != Verdict::Joins && bar - gain >= alike.bar - alike.gain) return;
    alike.point = point;
    alike.gain = gain;
    alike.bar = bar;
}

void TrialLog::tell(Tracer tracer, ItemId item, std::string_view symbol, std::string_view where) const {
    const Group& full = group(Verdict::Full);
    const Group& joins = group(Verdict::Joins);
    const Group& misses = group(Verdict::FallsShort);
    const Group& high = group(Verdict::TooHigh);
    const std::size_t tried = joins.count + misses.count + high.count;
    const auto say = [&](std::string_view line, Fate fate, const auto& clause) {
        tracer({line, item, fate}, [&] { return sentenceIn(where, clause()); });
    };
    const auto sets = [&](const Group& alike) {
        return setsFor(alike.count, symbol, alike.lowest, alike.highest);
    };
    const auto others = [](const Group& alike) { return counted(alike.count - 1, "other set"); };

    if (tried + full.count == 0)
        say("pass", Fate::Refused, [&] {
            return fmt::format("item {} is worth nothing, so there is no set for it yet", numberOf(item));
        });
    if (full.count > 0)
        say("full", tried == 0 ? Fate::Refused : Fate::None, [&] {
            return fmt::format("there is no room for item {} in {}{}", numberOf(item), sets(full),
                               tried == 0 ? ", and there are no others" : "");
        });
    if (joins.count > 0)
        say("join", Fate::Kept, [&] {
            const auto [gain, bar] = toldApart(joins.gain, joins.bar);
            return fmt::format("gain {} is at least the bar {}{}, so item {} joins the set for {} = {}{}",
                               gain, bar, joins.bar <= 0 ? " (its goal is met)" : "", numberOf(item), symbol,
                               rounded(joins.point),
                               joins.count > 1 ? ", and likewise " + others(joins) : "");
        });
    if (misses.count > 0)
        say("pass", Fate::Refused, [&] {
            const auto [gain, bar] = toldApart(misses.gain, misses.bar);
            return fmt::format("gain {} is under the bar {}, so the set for {} = {} passes over item {}{}",
                               gain, bar, symbol, rounded(misses.point), numberOf(item),
                               misses.count > 1 ? ", and likewise " + others(misses) : "");
        });
    if (high.count > 0)
        say("pass", Fate::Refused, [&] {
            const auto [gain, bar] = toldApart(high.gain, high.bar);
            return fmt::format("even alone item {} is worth only {}, under the bar of {}{} in {}",
                               numberOf(item), gain, bar, high.count > 1 ? " or more" : "", sets(high));
        });
}

} // namespace riffle
