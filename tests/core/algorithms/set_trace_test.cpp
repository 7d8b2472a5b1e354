#include "core/algorithms/trace_text.h"
#include "core/algorithms/trial_log.h"
#include "core/replay/explain/why.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

bool rulesOn(const Trace& trace, ItemId item, Fate fate) {
    return std::any_of(trace.decisions.begin(), trace.decisions.end(), [&](const Decision& decision) {
        return decision.ruling.item == item && decision.ruling.fate == fate;
    });
}

TEST(SetTraces, RungsThatFareAlikeMakeOneDecision) {
    TrialLog log;
    log.note(TrialLog::Verdict::Joins, 1, 0.5, 0.1);
    log.note(TrialLog::Verdict::Joins, 2, 0.31, 0.24);
    log.note(TrialLog::Verdict::FallsShort, 3, 0.30001, 0.30004);
    log.note(TrialLog::Verdict::FallsShort, 4, 0.3, 0.9);
    Trace trace;
    log.tell(Tracer(&trace), 411, "v");
    ASSERT_EQ(trace.decisions.size(), 2U);
    EXPECT_THAT(
        trace.decisions[0].sentence,
        ::testing::StartsWith("Gain 0.31 is at least the bar 0.24, so item 412 joins the set for v = 2"));
    EXPECT_THAT(trace.decisions[1].sentence, ::testing::StartsWith("Gain 0.30001 is under the bar 0.30004"));
}

TEST(SetTraces, AnItemIsKeptIfItIsStoredAndDroppedWhenItGoes) {
    for (const std::string name :
         {"sieve-streaming:m=online", "sieve-streaming++", "salsa:m=online", "three-sieves:m=online,T=3",
          "quick-stream", "independent-set", "stream-greedy", "preemption:c=0.1", "pndcit", "knap-stream",
          "pdcit", "pdcit+"}) {
        const Forgetting forgetting = name.starts_with("pdcit") ? everyForgetting().back() : NoForgetting{};
        const PlanPtr plan = raceOf(smallExperiment(&kCoverage, forgetting, 3, 1), 80, {name});
        Replay replay(plan);
        std::vector<Moment> deaths(plan->stream.samples());
        auto algorithm = replay.algorithmAt(0, 0, {});
        for (ItemId item = 0; item < 80; ++item) {
            SCOPED_TRACE(name + ", item " + numberOf(item));
            const auto traceOf = [&](ItemId only) {
                Trace trace{.only = only};
                const auto copy = algorithm->clone();
                copy->traceTo(&trace);
                offerTo(*copy, plan->stream.item(item, deaths), plan->stream);
                return trace;
            };
            auto next = algorithm->clone();
            offerTo(*next, plan->stream.item(item, deaths), plan->stream);
            const std::vector<ItemId> held = next->footprint().items;
            const auto isHeld = [&](ItemId id) { return std::binary_search(held.begin(), held.end(), id); };

            const Trace arrival = traceOf(item);
            ASSERT_EQ(isHeld(item),
                      rulesOn(arrival, item, Fate::Kept) && !rulesOn(arrival, item, Fate::Dropped));
            for (const ItemId old : algorithm->footprint().items)
                ASSERT_TRUE(isHeld(old) || rulesOn(traceOf(old), old, Fate::Dropped)) << numberOf(old);
            algorithm = std::move(next);
        }
    }
}

TEST(SetTraces, AnItemOverBudgetIsRefusedForThatReason) {
    for (const std::string name : {"greedy", "cost-effective-greedy", "knap-stream", "str"}) {
        Experiment experiment;

        experiment.budgets = {parseBudget("price=10")};
        experiment.algorithms = {{name}};
        Replay replay(planOf("x,price\n1,4\n2,5\n9,13\n", experiment));
        replay.seek(3);
        const std::vector<Decision> decisions = explainStep(replay, 0).decisions;
        const auto refusal = std::find_if(decisions.begin(), decisions.end(), [](const Decision& decision) {
            return decision.ruling.item == 2U && decision.ruling.fate == Fate::Refused;
        });
        ASSERT_NE(refusal, decisions.end()) << name;
        EXPECT_THAT(refusal->sentence, ::testing::HasSubstr("130% of a budget")) << name;
    }
}

} // namespace
} // namespace riffle::testing
