#pragma once

#include "trace.h"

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

} // namespace riffle
