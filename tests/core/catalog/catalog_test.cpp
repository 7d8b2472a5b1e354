#include "core/base/overloaded.h"
#include "core/data/features/feature_space.h"
#include "core/replay/replay.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

// What every algorithm of the catalog must do, in every setting that a Plan does not refuse.

namespace riffle::testing {
namespace {

constexpr Step kCatalogRows = 24;

/// All that an algorithm gives away at one step.
struct Snapshot {
    std::vector<ItemId> items;
    std::optional<Bracket> bracket;
    std::vector<double> center;
    Figure count;
    std::uint64_t oracleCalls = 0;
    std::vector<ItemId> stored;
    /// At every fourth step, as scenes are dear.
    Scene scene;

    bool operator==(const Snapshot&) const = default;
};

using Snapshots = std::vector<Snapshot>;

std::unique_ptr<Algorithm> freshAlgorithm(const Plan& plan) {
    return plan.entrants[0].entry->make(plan.problem, plan.entrants[0].parameters);
}

void feedItems(Algorithm& algorithm, const Stream& stream, Step from, Step to) {
    std::vector<Moment> deaths(stream.samples());
    for (ItemId item = from; item < to; ++item) offerTo(algorithm, stream.item(item, deaths), stream);
}

/// One after each of those items.
Snapshots snapshotsOf(Algorithm& algorithm, const Stream& stream, Step from, Step to) {
    const auto* sketch = dynamic_cast<const Sketch*>(&algorithm);
    Snapshots snapshots;
    for (Step step = from + 1; step <= to; ++step) {
        feedItems(algorithm, stream, step - 1, step);
        const Answer answer = algorithm.answer();
        snapshots.push_back({answer.items, answer.bracket, answer.center,
                             sketch ? sketch->evidence(stream.now(step)).count : Figure(),
                             algorithm.oracleCalls() + answer.oracleCalls, algorithm.footprint().items,
                             step % 4 == 0 ? algorithm.describe({}) : Scene()});
    }
    return snapshots;
}

Snapshots snapshotsOf(const Plan& plan, Step to = kCatalogRows) {
    return snapshotsOf(*freshAlgorithm(plan), plan.stream, 0, to);
}

/// On the empty stream, before the first item, and again after the last.
void expectSoundRun(const Plan& plan) {
    const auto algorithm = freshAlgorithm(plan);
    for (const Step step : {Step{0}, plan.data->size()}) {
        feedItems(*algorithm, plan.stream, 0, step);
        const AlgorithmResult result = entrantResult(plan, 0, *algorithm, step);
        const Bracket bracket = result.now.bracket.value_or(Bracket());
        EXPECT_TRUE(std::isfinite(result.now.value + bracket.lo + bracket.hi)) << "step " << step;
        const std::set<ItemId> distinct(result.items.begin(), result.items.end());
        EXPECT_EQ(distinct.size(), result.items.size());
        EXPECT_TRUE(distinct.empty() || *distinct.rbegin() < step);
        // A diameter's witness is a pair, and Count-Min sizes its own sample.
        if (const CatalogEntry& entry = *plan.entrants[0].entry;
            entry.question != QuestionId::Diameter && entry.sketch.output != SketchOutput::KeyCounts) {
            EXPECT_LE(distinct.size(), plan.problem.k);
        }
        const Scene scene = algorithm->describe({});
        const Scene& itself = scene;
        EXPECT_TRUE(scene == itself) << "NaN in the scene of step " << step;
    }
}

/// Each flag and choice, and with `ends` each number at its least and its most; one at a time.
std::vector<Parameters> variationsOf(const CatalogEntry& entry, bool ends) {
    using Values = std::vector<ParameterValue>;
    const auto valuesOf = Overloaded{
        [](const ParameterSpec::Flag&) {
            return Values{false, true};
        },
        [](const ParameterSpec::File&) { return Values(); },
        [](const ParameterSpec::Choice& choice) { return Values(choice.words.begin(), choice.words.end()); },
        [&](const auto& range) {
            return ends ? Values{range.min, range.max} : Values();
        }};
    std::vector<Parameters> all;
    for (const CatalogParameter& parameter : entry.parameters) {
        for (const ParameterValue& value : std::visit(valuesOf, parameter.spec.type))
            all.push_back({{parameter.spec.name, value}});
        if (parameter.spec.name == "passes") all.push_back({{"passes", std::int64_t{2}}});
    }
    return all;
}

std::string settingInWords(const Plan& plan) {
    std::string words = describe(plan.experiment.forgetting) + ", " + std::string(plan.objective.kind->name) +
                        ", k=" + std::to_string(plan.problem.k);
    if (plan.problem.budgeted) words += ", budgets";
    if (plan.estimand) words += ", " + plan.estimand->entry->name;
    for (const auto& [name, value] : plan.entrants[0].parameters) words += ", " + name + '=' + format(value);
    return words;
}

using PlanCheck = std::function<void(const Plan&)>;

/// Checks those that are not refused, up to the first failure, and says whether there was one to check.
bool checkAccepted(const std::string& csv, const std::vector<Experiment>& experiments,
                   const PlanCheck& check) {
    bool any = false;
    for (const Experiment& experiment : experiments) {
        PlanPtr plan;
        messageOf<UsageError>([&] { plan = planOf(csv, experiment); });
        if (!plan) continue;
        any = true;
        SCOPED_TRACE(settingInWords(*plan));
        check(*plan);
        if (::testing::Test::HasFailure()) break;
    }
    return any;
}

void whereAccepted(const std::string& csv, const std::vector<Experiment>& experiments,
                   const PlanCheck& check) {
    EXPECT_TRUE(checkAccepted(csv, experiments, check)) << "every setting was refused";
}

class WholeCatalog : public ::testing::TestWithParam<std::string> {
protected:
    const CatalogEntry& entry() const { return catalogEntry(GetParam()); }

    /// Each model with each objective; under each model also budgets, an estimate and the variations, with
    /// the objectives in turn.
    std::vector<Experiment> settings(const std::vector<Parameters>& variations = {}) const {
        std::vector<Forgetting> models = everyForgetting();
        models.emplace_back(GeneratedLifetimes{LifeShape::Fixed, {5}}); // expiry in the order of arrival
        std::vector<const ObjectiveEntry*> objectives = everyObjective();
        objectives.push_back(&kExemplar);
        if (entry().scope.onlyObjective) objectives = {entry().scope.onlyObjective};
        std::vector<Experiment> all;
        for (std::size_t model = 0; model < models.size(); ++model) {
            std::size_t turn = model;
            const auto add = [&](const Parameters& parameters = {}) -> Experiment& {
                Experiment& experiment = all.emplace_back(
                    smallExperiment(objectives[turn++ % objectives.size()], models[model], 3, all.size()));
                experiment.roles.weight = "rate";
                experiment.roles.key = "life";
                if (entry().scope.needs.edge) experiment.roles.edge = {"time", "tags"};

                experiment.algorithms = {{entry().name, parameters}};
                return experiment;
            };
            for (std::size_t i = 0; i < objectives.size(); ++i) add();
            if (entry().scope.heedsBudgets) add().budgets = {{.column = "rate", .limit = 1.5}};
            // A moment makes samplers watch what follows their picks, which expiry does not allow.
            if (entry().sketch.output == SketchOutput::UniformSample)
                add().estimate = {modelOf(models[model]) == Model::Expiry ? "count" : "moment"};
            if (entry().sketch.output == SketchOutput::WeightedSample) add().estimate = {"total-weight"};
            for (const Parameters& parameters : variations) add(parameters);
        }
        return all;
    }

    std::vector<Experiment> settingsOfEveryForm() const { return settings(variationsOf(entry(), false)); }
};

TEST_P(WholeCatalog, IsDeterministicAndCopiesExactly) {
    const std::string csv = randomCsv(kCatalogRows, 1);
    whereAccepted(csv, settingsOfEveryForm(), [&](const Plan& plan) {
        const Snapshots expected = snapshotsOf(plan);

        // A run of another plan. It is asked nothing before it is copied, so queries must change nothing.
        const PlanPtr again = planOf(csv, plan.experiment);
        constexpr Step copiedAt = kCatalogRows / 2;
        auto original = freshAlgorithm(*again);
        feedItems(*original, again->stream, 0, copiedAt);
        const auto copy = original->clone();
        const Snapshots rest(expected.begin() + copiedAt, expected.end());
        EXPECT_TRUE(snapshotsOf(*original, again->stream, copiedAt, kCatalogRows) == rest)
            << "the second run";
        original.reset();
        EXPECT_TRUE(snapshotsOf(*copy, again->stream, copiedAt, kCatalogRows) == rest) << "the copy";
    });
}

TEST_P(WholeCatalog, NeverLooksAhead) {
    constexpr Step shared = 16;
    // Shorter and later, with points far away, new tags and other lives.
    const std::string otherCsv =
        randomCsv(shared, 2) + "500,90,-70,a;b;c;d;e;u;v;w;x;y;z;,1,400\n900,-0.001,3000,z;,0.01,1\n";
    whereAccepted(randomCsv(kCatalogRows, 2), settingsOfEveryForm(), [&](const Plan& plan) {
        Experiment experiment = plan.experiment;
        experiment.algorithms[0].parameters = plan.entrants[0].parameters;
        for (const CatalogParameter& parameter : entry().parameters)
            if (parameter.advanced && !parameter.excludes.empty())
                experiment.algorithms[0].parameters.erase(parameter.spec.name);
        Plan other = *planOf(otherCsv, experiment);

        // Three things are read off the whole file by design: m where it is set to be known, the clients
        // that define facility location, and the space in which rows are alike.
        if (plan.comparesRows())
            other.stream = Stream(other.data, experiment.forgetting, experiment.samples, experiment.seed,
                                  other.stream.costs(), other.stream.attributes(),
                                  std::make_shared<const RowVectors>(plan.stream.vectors()->sharedSpace(),
                                                                     *other.data, nullptr));
        if (plan.entrants[0].parameters.contains("m"))
            other.problem.largestSingle = plan.problem.largestSingle;
        if (plan.objective.kind == &kFacility || plan.comparesRows())
            other.problem.objective = plan.problem.objective;
        EXPECT_TRUE(snapshotsOf(other, shared) == snapshotsOf(plan, shared));
    });
}

TEST_P(WholeCatalog, SurvivesEmptyOneItemAndAllEqualStreams) {
    const std::string header = "time,x,y,tags,rate,life\n";
    const std::string row = "1,2,2,a;b;,0.5,3\n";
    std::vector<Experiment> experiments = settingsOfEveryForm();
    whereAccepted(header + row, experiments, expectSoundRun);
    whereAccepted(header + row + row + row + row + row, experiments, expectSoundRun);

    // The least that a file can hold, with the roles guessed, at the ends of k and of forgetting.
    // An algorithm that needs more columns may refuse them all.
    experiments.clear();
    for (const Forgetting& forgetting :
         std::vector<Forgetting>{NoForgetting{}, Decay{0}, Decay{1}, Window{{1}}})
        for (const std::size_t k : {1, 2, 3, 400})
            experiments.push_back({.forgetting = forgetting,
                                   .objective = k == 3 ? &kFacility : nullptr,
                                   .k = k,
                                   .algorithms = {{entry().name}}});
    std::vector<const char*> files{"x\n1\n", "x,y\n1,1\n1,1\n1,1\n1,1\n", "tags\na\na\na\n"};
    if (!entry().scope.onlyObjective)
        files.push_back("tags,n\n<>,1\n<>,1\n"); // no rows can be compared in it
    for (const char* csv : files)
        checkAccepted(csv, experiments, [](const Plan& plan) {
            expectSoundRun(plan);
            Replay replay(std::make_shared<const Plan>(plan), 0, 1);
            replay.seek(plan.data->size());
            EXPECT_TRUE(std::isfinite(replay.frame().results[0].expected));
        });
}

TEST_P(WholeCatalog, SurvivesTheEndsOfItsRanges) {
    whereAccepted(randomCsv(10, 3), settings(variationsOf(entry(), true)), expectSoundRun);
}

TEST_P(WholeCatalog, HasHelpPseudocodeAndSomethingToDraw) {
    for (const std::string& text : {entry().title, entry().summary, entry().paper, entry().family})
        EXPECT_FALSE(text.empty());
    for (const CatalogParameter& parameter : entry().parameters)
        EXPECT_FALSE(parameter.spec.label.empty() || parameter.spec.help.empty()) << parameter.spec.name;
    EXPECT_GT(std::filesystem::file_size(sourceFile("resources/pseudocode/" + entry().name + ".txt")), 0U);

    whereAccepted(randomCsv(8, 4), settingsOfEveryForm(), [](const Plan& plan) {
        const Snapshots snapshots = snapshotsOf(plan, 8);
        EXPECT_TRUE(std::any_of(snapshots.begin(), snapshots.end(), [](const Snapshot& snapshot) {
            return !snapshot.scene.panels.empty() && !snapshot.scene.note.empty();
        }));
    });
}

std::vector<std::string> catalogNames() {
    std::vector<std::string> names;
    for (const CatalogEntry& entry : catalog()) names.push_back(entry.name);
    return names;
}

std::string asTestName(const ::testing::TestParamInfo<std::string>& info) {
    std::string name;
    for (const char letter : info.param)
        name += letter == '+' ? "Plus" : letter == '-' ? "_" : std::string(1, letter);
    return name;
}

INSTANTIATE_TEST_SUITE_P(Catalog, WholeCatalog, ::testing::ValuesIn(catalogNames()), asTestName);

} // namespace
} // namespace riffle::testing
