#pragma once

#include "core/data/distance.h"
#include "core/stream/item.h"

#include <deque>

namespace riffle::testing {

/// The ladder of k-center with expiry, line by line: every guess runs on its own, and measures for itself.
class PlainKCenter {
public:
    struct Entry {
        /// Null for an orphan.
        const Item* attraction;
        const Item* representative;
        double spread;
    };
    using List = std::vector<Entry>;
    struct Rung {
        double guess = 0;
        std::vector<List> lists;
        Moment fullUntil = -kNever;
        std::vector<Moment> passedUntil;
    };

    /// Without `substreams` it is the method for sliding windows.
    PlainKCenter(std::size_t k, double eps, Metric metric, bool substreams);

    /// The item must outlive this.
    void observe(const Item& item);
    const std::deque<Rung>& rungs() const { return m_rungs; }
    std::uint64_t oracleCalls() const { return m_oracleCalls; }

private:
    double measure(const Item& a, const Item& b);
    void growLadder(const Item& item);
    void insert(Rung& rung, const Item& item);
    bool offer(Rung& rung, std::size_t list, const Item& item);
    void addAttraction(Rung& rung, std::size_t list, const Item& item, double spread);
    void deleteCovered(Rung& rung, std::size_t list, Entry& entry);
    void orphan(Entry& entry);

    std::size_t m_k;
    double m_eps;
    Metric m_metric;
    bool m_substreams;
    std::deque<Rung> m_rungs;
    int m_lowestExponent = 0;
    std::uint64_t m_oracleCalls = 0;
};

} // namespace riffle::testing
