#include "core/base/platform/control_groups.h"
#include "core/data/generators.h"
#include "core/experiment/memory_check.h"
#include "tests/support/memory_trials.h"

#include <gmock/gmock.h>

#include <fstream>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace riffle::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

void expectWithinBound(const Experiment& experiment, const DatasetPtr& data) {
    const Plan plan(experiment, data);
    const MemoryNeed stated = statedMemory(plan);
    const std::string what = plan.entrants[0].entry->name + " under " + describe(experiment.forgetting) +
                             ", " + std::string(plan.objective.kind->name) +
                             ", k = " + std::to_string(plan.problem.k);
    EXPECT_LE(peakFootprint(plan, 100), stated.bound) << what;
    EXPECT_TRUE(std::isfinite(stated.bound)) << what;
    EXPECT_GT(stated.usual, 0) << what;
}

std::string refusalOf(const Experiment& experiment, const DatasetPtr& data) {
    return messageOf<UsageError>([&] { const Plan plan(experiment, data); });
}

TEST(MemoryBound, HoldsForEveryAlgorithmUnderItsOwnModel) {
    const auto data = steadyData(1'000);
    for (const std::string& form : everyAlgorithmForm()) {
        const CatalogEntry& entry = catalogEntry(parseAlgorithmChoice(form).name);
        ASSERT_TRUE(entry.memory) << form;
        for (const ObjectiveEntry* objective : everyObjective()) {
            Experiment experiment = steadyExperiment(form, homeForgetting(entry, 50));
            experiment.objective = entry.scope.onlyObjective ? entry.scope.onlyObjective : objective;
            experiment.clients = 20;
            experiment.samples = 5;
            const bool usesObjective =
                entry.question == QuestionId::Summary && entry.sketch.output == SketchOutput::Nothing;
            experiment.k = entry.sketch.output == SketchOutput::Nothing ? 6 : 300;
            if (usesObjective || objective == &kLogDet) expectWithinBound(experiment, data);
        }
    }
}

TEST(MemoryBound, HoldsUnderEveryModelThatAnAlgorithmAccepts) {
    const Experiment roles = smallExperiment(&kLogDet, {}, 1, 1);
    const auto data = datasetOf(randomCsv(150, 1), roles.roles);
    std::size_t accepted = 0;
    for (const std::string& form : everyAlgorithmForm())
        for (const Forgetting& forgetting : everyForgetting())
            for (const std::size_t k : {1, 12}) {
                Experiment experiment = smallExperiment(&kLogDet, forgetting, k, 1);
                experiment.algorithms = {parseAlgorithmChoice(form)};
                if (const auto only = catalogEntry(experiment.algorithms[0].name).scope.onlyObjective)
                    experiment.objective = only;
                if (!refusalOf(experiment, data).empty()) continue;
                expectWithinBound(experiment, data);
                ++accepted;
            }
    EXPECT_GT(accepted, 8 * catalog().size());
}

TEST(MemoryBound, HoldsForTheSettingsThatTakeMore) {
    const auto data = steadyData(600);
    for (const char* form :
         {"pdcit+:prune=false", "pdcit+:prune=false,L=5", "pndcit:age=10", "three-sieves:passes=3",
          "salsa:m=online,constants=proof", "sieve-streaming:m=online,eps=0.02", "sieve-streaming++:eps=0.01",
          "quick-stream:c=8"})
        expectWithinBound(steadyExperiment(form, Decay{0.9}), data);
    for (const char* form : {"knap-stream", "knap-window:L=10"}) {
        Experiment experiment = steadyExperiment(form, Window{{200}});
        experiment.budgets = {{"cost"}};
        expectWithinBound(experiment, data);
    }
}

TEST(MemoryBound, GrowsAtMostWithTheLogarithmOfTheStream) {
    const auto data = steadyData(2'000);
    for (const std::string& form : everyAlgorithmForm()) {
        const CatalogEntry& entry = catalogEntry(parseAlgorithmChoice(form).name);
        if (entry.isOffline || entry.scope.needs.edge) continue; // that holds a vertex's list, however long
        const Plan plan(steadyExperiment(form, homeForgetting(entry, 100)), data);
        Workload workload = workloadOf(plan);
        workload.alive = 1'000;
        const auto boundAt = [&](double items) {
            workload.items = items;
            return memoryOf(entry, workload, plan.entrants[0].parameters).bound;
        };
        EXPECT_LT(boundAt(1e9), 2 * boundAt(1e8)) << form;
    }
}

#ifdef __GLIBC__
TEST(MemoryEstimate, IsNearTheHeapThatIsReallyTaken) {
    const auto heap = [] {
        const struct mallinfo2 info = mallinfo2();
        return double(info.uordblks + info.hblkhd);
    };
    if (heap() == 0) GTEST_SKIP() << "Another allocator is in use.";
    const auto data = steadyData(1'500);
    for (const auto& [form, objective, k] : {std::tuple("pdcit+", &kCoverage, 10),
                                             {"pdcit+", &kLogDet, 10},
                                             {"sieve-streaming:eps=0.02", &kLogDet, 40},
                                             {"salsa:eps=0.02", &kCoverage, 40},
                                             {"knap-window", &kFacility, 20},
                                             {"preemption", &kFacility, 40},
                                             {"k-center-window", &kLogDet, 20},
                                             {"priority-sample", &kLogDet, 500},
                                             {"count-min:eps=0.002", &kLogDet, 10},
                                             {"greedy", &kCoverage, 5}}) {
        Experiment experiment =
            steadyExperiment(form, homeForgetting(catalogEntry(parseAlgorithmChoice(form).name), 200));
        experiment.objective = objective;
        experiment.k = k;
        const Plan plan(experiment, data);
        const double estimate = statedMemory(plan).usual;
        const double before = heap();
        double taken = 0;
        observeAll(plan, 30, [&](const Algorithm&) { taken = std::max(taken, heap() - before); });
        // What the manual promises.
        EXPECT_LT(estimate, 1.5 * taken) << form;
        EXPECT_GT(estimate, taken / 10) << form;
    }
}
#endif

TEST(MemoryCheck, RefusesJustWhatIsEstimatedNotToFit) {
    const auto data = steadyData(2'000);
    Experiment experiment = steadyExperiment("sieve-streaming:eps=0.001", {});
    experiment.k = 100;
    const double estimate = estimatedMemory(Plan(experiment, data));
    const AssumedMemory enough(1.01 * estimate);
    EXPECT_EQ(refusalOf(experiment, data), "");
    const AssumedMemory tooLittle(0.99 * estimate);
    EXPECT_THAT(refusalOf(experiment, data), HasSubstr("This would need about "));
}

TEST(MemoryCheck, NamesWhatThereIsAndTheSettingsThatHelp) {
    const auto data = steadyData(2'000);
    Experiment experiment = steadyExperiment("pdcit:eps=0.01,L=10000", Decay{0.999});
    experiment.k = 200;
    experiment.samples = 500;
    const AssumedMemory memory(2e9);
    EXPECT_THAT(refusalOf(experiment, data),
                AllOf(HasSubstr("and there is 2 GB."), HasSubstr("is for PDCIT."), HasSubstr("lower L"),
                      HasSubstr("raise eps"), HasSubstr("lower k"), Not(HasSubstr("--clients")),
                      Not(HasSubstr("baseline"))));
}

TEST(MemoryCheck, AddsUpTheAlgorithmsOfARace) {
    const auto data = steadyData(2'000);
    Experiment experiment = steadyExperiment("count-min:eps=0.001", Window{{100}});
    const AssumedMemory memory(1.5 * estimatedMemory(Plan(experiment, data)));
    experiment.algorithms.push_back(experiment.algorithms[0]);
    EXPECT_THAT(refusalOf(experiment, data), HasSubstr("run fewer algorithms"));
}

TEST(MemoryCheck, CountsTheBaselinesCandidatesTimesSamples) {
    const auto data = steadyData(20'000);
    Experiment experiment = steadyExperiment("reservoir", Decay{0.99999});
    experiment.samples = 1'000;
    const AssumedMemory memory(100e6); // the deaths alone are 160 MB
    EXPECT_EQ(refusalOf(experiment, data), "");
    experiment.baseline = true;
    EXPECT_THAT(refusalOf(experiment, data), AllOf(HasSubstr("is for the baseline"),
                                                   HasSubstr("lower --samples"), HasSubstr("--no-baseline")));
    experiment.forgetting = Decay{0.99};
    EXPECT_EQ(refusalOf(experiment, data), "") << "few are alive at once";
}

TEST(MemoryCheck, RefusesClientsBeforeTheyAreCopied) {
    const auto data = steadyData(20'000);
    Experiment experiment = steadyExperiment("reservoir", Decay{0.9});
    experiment.objective = &kFacility;
    experiment.clients = 20'000;
    experiment.samples = 1'000;
    const AssumedMemory memory(100e6);
    EXPECT_THAT(refusalOf(experiment, data),
                AllOf(HasSubstr("before any algorithm"), HasSubstr("lower --clients or --samples")));
}

TEST(MemoryCheck, RefusesAGeneratedStreamByItsFirstRows) {
    const AssumedMemory memory(1e9);
    const auto refusalAt = [](std::size_t rows) {
        return messageOf<UsageError>([rows] { checkMemoryOfGenerated(rows, driftingClusters(100, 1)); });
    };
    EXPECT_EQ(refusalAt(10'000'000), "");
    EXPECT_THAT(refusalAt(100'000'000),
                AllOf(HasSubstr("100,000,000 items"), HasSubstr("there is 1 GB"), HasSubstr("--items")));
}

TEST(MachineMemory, IsTheMachinesAgainAfterAnAssumption) {
    const double real = machineMemory();
    EXPECT_LE(real, double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE)));
    {
        const AssumedMemory memory(5);
        EXPECT_EQ(machineMemory(), 5);
    }
    EXPECT_EQ(machineMemory(), real);
}

TEST(MachineMemory, TakesTheLowestLimitOfAControlGroupAndThoseAboveIt) {
    const auto root = std::filesystem::temp_directory_path() / ("riffle-groups-" + std::to_string(getpid()));
    const auto write = [&](const std::string& name, const std::string& text) {
        std::filesystem::create_directories((root / name).parent_path());
        std::ofstream(root / name) << text;
    };
    const auto limitOf = [&](const std::string& membership) {
        write("membership", membership);
        return platform::controlGroupLimit(root / "membership", root);
    };
    write("user/memory.max", "4000\n");
    write("user/app/memory.max", "max\n");
    write("memory/job/memory.limit_in_bytes", "3000\n");
    write("memory/memory.limit_in_bytes", "9223372036854771712\n");
    EXPECT_EQ(limitOf("0::/user/app\n"), 4'000);
    EXPECT_EQ(limitOf("5:cpu:/user\n4:memory:/job\n0::/\n"), 3'000);
    EXPECT_EQ(limitOf("0::/elsewhere\n"), std::nullopt);
    EXPECT_EQ(platform::controlGroupLimit(root / "absent", root), std::nullopt);
    std::filesystem::remove_all(root);
}

TEST(SieveGuarantee, WaitsForTheLargestItemWhereMIsReadOffTheFile) {
    const auto data = steadyData(50);
    const auto guaranteeOf = [&](const std::string& form, const ObjectiveEntry* objective) {
        Experiment experiment = steadyExperiment(form, {});
        experiment.objective = objective;
        const Plan plan(experiment, data);
        return plan.guaranteeOf(plan.entrants[0]);
    };
    for (const std::string name : {"sieve-streaming", "sieve-streaming++", "salsa", "three-sieves"}) {
        const std::string plain = guaranteeOf(name + ":m=online", &kCoverage);
        EXPECT_THAT(plain, ::testing::StartsWith(catalogEntry(name).guarantee.text));
        EXPECT_EQ(guaranteeOf(name + ":m=known", &kLogDet), plain);
        EXPECT_EQ(guaranteeOf(name + ":m=known", &kCoverage), plain + ", once the largest item has arrived");
    }
}

} // namespace
} // namespace riffle::testing
