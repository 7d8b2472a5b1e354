#pragma once

#include "core/base/keyed_random.h"
#include "core/experiment/plan.h"

#include <filesystem>

namespace riffle::testing {

using PlanPtr = PlanPtr;

DatasetPtr datasetOf(const std::string& text, const RoleChoices& roles = {},
                     const std::string& name = "test.csv");
PlanPtr planOf(Table table, const Experiment& experiment);
PlanPtr planOf(const std::string& csv, const Experiment& experiment);

std::filesystem::path sourceFile(const std::string& path);
/// A file that may not ship with the project; none where it is absent.
std::optional<std::filesystem::path> realFile(const std::string& name);

/// The digits as the reference values have them: raw pixels at length scale 96, no forgetting.
PlanPtr digitsPlan(std::size_t k, std::vector<AlgorithmChoice> algorithms = {});

/// Columns: time (with ties and gaps), x, y, tags (some empty), rate, life. Some rows repeat the one before.
std::string randomCsv(std::size_t rows, std::uint64_t seed);
/// An experiment on randomCsv's columns.
Experiment smallExperiment(const ObjectiveEntry* objective, Forgetting forgetting, std::size_t k,
                           std::uint64_t seed);
/// The experiment on so many rows of randomCsv, with algorithms as --algo spells them.
PlanPtr raceOf(Experiment experiment, std::size_t rows, const std::vector<std::string>& algorithms);
/// A window of 40,000 under two budgets: costs of 0.1, and costs uniform in 0.02 to 0.18.
PlanPtr twoBudgetPlan(Table baskets, const std::vector<AlgorithmChoice>& algorithms);
/// Every way to forget, at a pace that suits a few dozen rows of randomCsv.
std::vector<Forgetting> everyForgetting();
std::vector<const ObjectiveEntry*> everyObjective();

inline KeyedRandom seeded(std::uint64_t seed) {
    return {seed, Purpose::Generator, 0, 99};
}

/// The message of the Error that `action` throws; empty if it throws none.
template <class Error, class Action>
std::string messageOf(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

} // namespace riffle::testing
