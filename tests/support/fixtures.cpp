#include "tests/support/fixtures.h"

#include "core/data/readers/read_table.h"

#include <sstream>

namespace riffle::testing {

DatasetPtr datasetOf(const std::string& text, const RoleChoices& roles, const std::string& name) {
    return std::make_shared<const Dataset>(std::make_shared<const Table>(parseTable(text, name)), roles);
}

PlanPtr planOf(Table table, const Experiment& experiment) {
    const auto shared = std::make_shared<const Table>(std::move(table));
    return std::make_shared<const Plan>(
        experiment, std::make_shared<const Dataset>(shared, roleChoicesFor(experiment, *shared)));
}

PlanPtr planOf(const std::string& csv, const Experiment& experiment) {
    return planOf(parseTable(csv, "test.csv"), experiment);
}

std::filesystem::path sourceFile(const std::string& path) {
    return std::filesystem::path(RIFFLE_SOURCE_DIR) / path;
}

std::optional<std::filesystem::path> realFile(const std::string& name) {
    const auto path = sourceFile("../shared/data/real/" + name);
    return std::filesystem::exists(path) ? std::optional(path) : std::nullopt;
}

PlanPtr digitsPlan(std::size_t k, std::vector<AlgorithmChoice> algorithms) {
    return planOf(readTable(sourceFile("resources/demos/digits.csv")),
                  {.lengthScale = 96, .k = k, .algorithms = std::move(algorithms), .baseline = false});
}

std::string randomCsv(std::size_t rows, std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    std::ostringstream csv;
    csv << "time,x,y,tags,rate,life\n";
    std::string content;
    double time = -3;
    for (std::size_t row = 0; row < rows; ++row) {
        if (row == 0 || !random.coin(0.1)) {
            content = std::to_string(random.normal()) + ',';
            content += std::to_string(random.normal()) + ',';
            for (auto left = random.below(6); left > 0; --left)
                content += {char('a' + random.below(12)), ';'};
        }
        time += 0.75 * random.below(4);
        csv << time << ',' << content << ',' << 0.1 * random.below(11) << ',' << random.below(12) << '\n';
    }
    return csv.str();
}

Experiment smallExperiment(const ObjectiveEntry* objective, Forgetting forgetting, std::size_t k,
                           std::uint64_t seed) {
    using Names = std::vector<std::string>;
    return {.roles = {.features = Names{"x", "y"}, .tags = Names{"tags"}, .scale = Scale::None},
            .forgetting = std::move(forgetting),
            .objective = objective,
            .lengthScale = 1.5,
            .noise = 0.5,
            .clients = 9,
            .k = k,
            .samples = 6,
            .seed = seed};
}

PlanPtr raceOf(Experiment experiment, std::size_t rows, const std::vector<std::string>& algorithms) {
    experiment.algorithms.clear();
    for (const std::string& algorithm : algorithms)
        experiment.algorithms.push_back(parseAlgorithmChoice(algorithm));
    return planOf(randomCsv(rows, experiment.seed), experiment);
}

PlanPtr twoBudgetPlan(Table baskets, const std::vector<AlgorithmChoice>& algorithms) {
    KeyedRandom random = seeded(1);
    std::vector<double> costs(baskets.rows);
    for (double& cost : costs) cost = 0.02 + 0.16 * random.uniform();
    baskets.columns.push_back(numberColumn("cost", std::move(costs)));
    return planOf(std::move(baskets),
                  {.forgetting = Window{{40'000}}, .k = 10, .budgets = {{"cost"}}, .algorithms = algorithms});
}

std::vector<Forgetting> everyForgetting() {
    return {NoForgetting{},
            Window{{6}},
            Window{{7, Clock::Time}},
            Decay{0.8},
            HalfLife{{4, Clock::Time}},
            DecayColumn{"rate"},
            LifetimeColumn{"life"}};
}

std::vector<const ObjectiveEntry*> everyObjective() {
    return {&kCoverage, &kLogDet, &kFacility};
}

} // namespace riffle::testing
