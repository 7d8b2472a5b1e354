#pragma once

#include "core/algorithms/catalog.h"
#include "core/experiment/estimand.h"
#include "core/experiment/objective_choice.h"

namespace riffle {

/// One algorithm of an experiment, with a value for each of its parameters.
struct Entrant {
    const CatalogEntry* entry = nullptr;
    Parameters parameters;
    /// The entry's title, and what sets it apart from others of the same entry.
    std::string title;
    const Question* question = summaryQuestion();
    /// For a script: the algorithm before any item. All replays copy it, so the script runs only once.
    std::shared_ptr<const Algorithm> script;
};

struct Plan;
using PlanPtr = std::shared_ptr<const Plan>;

/// An experiment checked against its data, with every default settled. Immutable, so threads share it.
struct Plan : ProblemInstance {
    /// Summaries beyond this size would take too long to be worth watching.
    static constexpr std::size_t kLargestSummary = 500;
    static constexpr std::size_t kLargestSample = 100'000;
    static constexpr std::size_t kMostAlgorithms = 64;

    /// Takes over from `earlier` what is slow to make and has not changed. Throws UsageError, DataError or
    /// Cancelled.
    Plan(Experiment wanted, const DatasetPtr& dataset, const Plan* earlier = nullptr,
         const Progress& progress = {});
    /// The same experiment, on a later dataset of the same live input.
    Plan(const Plan& before, const DatasetPtr& dataset);

    Experiment experiment;

    /// What the stage shows of the items.
    Space space = Space::Points;

    std::vector<Entrant> entrants;
    std::vector<std::string> warnings;
    /// Items shown to no algorithm, from the start on.
    std::size_t skippedItems = 0;
    /// How many arrivals an item outlives, on average; infinite if none ends.
    double lifeInItems = kNever;

    /// The entrants' questions, each once; the summary question if there are no entrants.
    std::vector<const Question*> questions() const;
    const Question* questionOf(std::size_t entrant) const {
        return entrant < entrants.size() ? entrants[entrant].question : summaryQuestion();
    }
    /// Whether any of those questions has that trait.
    bool asks(bool QuestionTraits::*trait) const;
    bool summarises() const { return asks(&Question::usesObjective); }
    bool measuresDistance() const { return asks(&Question::measuresDistance); }
    /// Scoring typical rows takes longer than choosing them, so on a long file it is done at few steps.
    bool hasCoarseCurves() const { return comparesRows() && problem.lastOfAll >= kRowsOfLongFile; }
    /// The steps between the points of a curve that ends at `last`.
    Step curveStride(Step last) const;
    /// The entrant's algorithm, before any item.
    std::unique_ptr<Algorithm> start(const Entrant& entrant) const;
    /// For each result that has a fault: its entrant's title, and the fault.
    std::vector<std::string> faultsIn(std::span<const AlgorithmResult> results) const;
    std::string guaranteeOf(const Entrant& entrant) const {
        // It would be for the clients or the items that the algorithm knows, and not those of the score.
        if ((comparesRows() || problem.isSteered()) && entrant.question->usesObjective) return {};
        return entrant.entry->guaranteeFor(problem, stream.model(), entrant.parameters);
    }
    /// The guarantee as a factor on the optimum, where there is one.
    std::optional<double> promiseOf(const Entrant& entrant) const {
        if (!entrant.entry->guarantee.factor || guaranteeOf(entrant).empty()) return std::nullopt;
        return entrant.entry->guarantee.factor(problem, stream.model(), entrant.parameters);
    }
    /// Why it cannot join this experiment; empty if it can.
    std::string objectionTo(const CatalogEntry& entry) const;
    /// Between the earliest step and the end, and with a wait that stops short of the next arrival.
    Position reachable(Position position) const;
    /// Whether the two are one plan, or one was made from the other for later rows.
    bool isOneRunWith(const Plan& other) const { return problem.objective == other.problem.objective; }
    /// Whether a baseline computed for the other plan holds for this one too.
    bool sharesBaselineWith(const Plan& other) const;
};

/// "1,707 rows · places", "2,617 rows · alike in title, abstract"
std::string describeData(const Plan& plan);
/// "logdet at length scale 96"
std::string describeObjective(const Plan& plan);

/// The plan's experiment with nothing left to guess from the data, so that a later version whose guesses
/// differ repeats it.
Experiment settledExperiment(const Plan& plan);

/// The experiment's role choices, with the columns that its forgetting model and budgets read kept out of the
/// guesses.
RoleChoices roleChoicesFor(const Experiment& experiment, const Table& table);

} // namespace riffle
