#pragma once

#include "core/algorithms/problem.h"

// Pieces of scenes that several families share.
namespace riffle {

Marks storedMarks(const Footprint& footprint);

/// Lights the first rung that holds the best set, or adds a rung for it if its own is gone.
void markLeader(Ladder& ladder, const CandidateSet& best);

/// A bar for each member's gain, keyed by its place from 0. The one in `focus` is lit.
Bars gainBars(const CandidateSet& set, std::optional<std::size_t> focus, std::string title);
/// The set of the first `size` members.
const CandidateSet& prefixOf(const CandidateSet& set, std::size_t size);

/// A track for each knapsack, filled member by member.
Gauges budgetGauges(const Problem& problem, std::span<const HeldItem> members);

} // namespace riffle
