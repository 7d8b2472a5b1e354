#pragma once

#include "core/objectives/log_det/log_det_set.h"

namespace riffle {

/// The gains of many candidates against one growing log-det set. Each candidate keeps the row that it would
/// add to the factor, so that asking again costs only the members that have come since.
class KeptRows {
public:
    /// Rows that would exceed this are kept only in part, and their ends worked out anew.
    static constexpr std::size_t kMostBytes = std::size_t{64} << 20;

    /// For a set of up to `members` members.
    KeptRows(const LogDetSet& set, std::span<const Item* const> candidates, std::size_t members,
             std::size_t mostBytes = kMostBytes);

    /// The set must have grown from the one before, and outlive the calls of gain().
    void follow(const LogDetSet& set);
    /// To the last bit what the set itself would say.
    double gain(std::size_t candidate);

private:
    struct Reached {
        std::size_t slot = 0;
        double pivot = 0;
    };

    ScaledKernel m_kernel;
    std::span<const Item* const> m_candidates;
    std::size_t m_width;
    std::vector<FactorRow> m_rows;
    std::vector<Reached> m_reached;
    std::vector<double> m_entries;
    std::vector<double> m_wholeRow;
};

} // namespace riffle
