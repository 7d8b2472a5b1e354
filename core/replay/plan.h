#pragma once

#include "catalog.h"
#include "objective_choice.h"

namespace riffle {

/// One algorithm of an experiment, with a value for each of its parameters.
struct Entrant {
    const CatalogEntry* entry = nullptr;
    Parameters parameters;
    /// The entry's title, and what sets it apart from others of the same entry.
    std::string title;
};

/// An experiment checked against its data, with every default settled. Immutable, so threads share it.
struct Plan {
    /// Summaries beyond this size would take too long to be worth watching.
    static constexpr std::size_t kLargestSummary = 500;
    static constexpr std::size_t kMostAlgorithms = 42;

    /// Throws UsageError or DataError.
    Plan(Experiment wanted, std::shared_ptr<const Dataset> dataset);

    Experiment experiment;
    std::shared_ptr<const Dataset> data;
    Stream stream;
    ObjectiveChoice objective;
    /// What the stage shows of the items.
    Space space = Space::Points;
    Problem problem;
    std::vector<Entrant> entrants;
    std::vector<std::string> warnings;

    /// Those of the entrants, each once; Summary if there are none.
    std::vector<Question> questions() const;
    bool asks(Question question) const;
    std::string guaranteeOf(const Entrant& entrant) const {
        return entrant.entry->guaranteeFor(problem, stream.model(), entrant.parameters);
    }
    std::string objectionTo(const CatalogEntry& entry) const {
        return entry.objectionTo(problem, stream.model(), *data);
    }
    /// No further than the end, and with a wait that stops short of the next arrival.
    Position reachable(Position position) const;
    /// Whether a baseline computed for the other plan holds for this one too.
    bool sharesBaselineWith(const Plan& other) const;
};

/// The experiment's role choices, with the columns that its forgetting model and budgets read kept out of the
/// guesses.
RoleChoices roleChoicesFor(const Experiment& experiment, const Table& table);

} // namespace riffle
