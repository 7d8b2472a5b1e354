#pragma once

#include "reference.h"

namespace riffle::testing {

/// PDCIT+ without refinement, line by line: deep copies, whole values, one instance for each moment T that it
/// keeps. For the item clock.
class PlainPdcitPlus {
public:
    PlainPdcitPlus(const Plan& plan, double eps) : m_plan(plan), m_eps(eps) {}

    void observe(ItemId item);
    Items answer() const { return m_instances.empty() ? Items() : m_instances.begin()->second.best; }
    std::uint64_t oracleCalls() const { return m_oracleCalls; }

private:
    struct Member {
        ItemId item;
        std::vector<bool> mask;
    };
    struct Instance {
        double top = 0;
        std::map<int, std::vector<Member>> sets;
        Items best;
        double g = 0;
        double doubt = 0;
        double gap = 0;
    };

    double value(const std::vector<Member>& members) const;
    void feed(Instance& instance, const Member& member);
    void removeRedundant();

    const Plan& m_plan;
    double m_eps;
    std::map<Moment, Instance> m_instances;
    std::uint64_t m_oracleCalls = 0;
};

} // namespace riffle::testing
