#pragma once

#include "core/base/phrases.h"
#include "core/stream/moments.h"
#include "core/stream/trace.h"

#include <fmt/format.h>

// What any algorithm needs to put its decisions into words.

namespace riffle {

/// Tells the first few of many like decisions. Only those put into words count, so a trace of one item always
/// hears of that item, and one without words misses no event.
class TraceQuota {
public:
    /// Decisions on `always` are told on top of the quota.
    explicit TraceQuota(std::size_t most, std::optional<ItemId> always = {})
        : m_left(most), m_always(always) {}

    template <class Words>
    void operator()(Tracer tracer, const Ruling& ruling, const Words& words) {
        if (m_always && ruling.item == m_always) return tracer(ruling, words);
        if (m_left == 0) return;
        tracer(ruling, [&] {
            --m_left;
            return words();
        });
    }

private:
    std::size_t m_left;
    std::optional<ItemId> m_always;
};

/// How many of many like decisions are told, such as one in each copy.
inline constexpr std::size_t kMostToldAlike = 6;

/// An item's place in the stream, from 1.
std::string numberOf(ItemId item);
/// Both rounded, with more digits if it takes them to show that the two differ.
std::pair<std::string, std::string> toldApart(double a, double b);
/// "Where: clause.", or "Clause."
std::string sentenceIn(std::string_view where, std::string_view clause);
/// "ends in 7 days", "never ends"
std::string endsIn(Moment end, Moment now, const Timescale& timescale);

} // namespace riffle
