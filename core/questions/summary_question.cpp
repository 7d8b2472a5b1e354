#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/steered_algorithm.h"
#include "core/questions/question.h"
#include "core/questions/row_scoring.h"

namespace riffle {
namespace {

/// At most k items, or those within budgets, of the highest utility at the masks that they have then.
class SummaryQuestion final : public AnswerQuestion {
public:
    using AnswerQuestion::AnswerQuestion;

    AlgorithmResult baseline(const ProblemInstance& instance, Position position, const LiveItems& liveItems,
                             const std::stop_token& stop) const override {
        const auto live = instance.comparesRows() ? std::span<const Item* const>() : liveItems();
        std::size_t stored = live.size();
        const Problem& problem = instance.problem;
        const Stopwatch stopwatch;
        Answer answer;
        if (instance.comparesRows()) {
            answer = rowsBaseline(instance, position, stop, stored);
        } else {
            std::vector<const Item*> open;
            std::ranges::copy_if(live, std::back_inserter(open),
                                 [&](const Item* item) { return problem.isOpen(item->id); });
            const Problem rest = problemBesideKept(problem);
            const GreedyResult greedy =
                offlineGreedy(rest, {rest.emptySet(), open, instance.stream.now(position), rest.k, stop});
            answer = {greedy.set->ids(), greedy.oracleCalls};
        }
        answer.items = withKept(problem, position.step, answer.items);
        AlgorithmResult result = score(instance, answer, position, stopwatch.elapsed());
        result.now.stored = stored;
        return result;
    }
    const CatalogEntry& baselineEntry(const Problem& problem) const override {
        return catalogEntry(problem.budgeted ? "cost-effective-greedy" : "greedy");
    }
    OptimumAt optimum(const ProblemInstance& instance, WorkAllowance& allowance) const override {
        return instance.comparesRows() || instance.problem.isSteered() ? OptimumAt()
                                                                       : bestSummary(instance, allowance);
    }
    /// A set chosen on the samples looks a little better on them than this.
    double expected(const ProblemInstance& instance, std::span<const ItemId> items,
                    Position position) const override {
        if (instance.comparesRows()) return rowsValue(instance, items, position);
        return instance.problem.objective->expected(instance.uncertainAt(items, position),
                                                    instance.problem.seed);
    }

private:
    void measure(const ProblemInstance& instance, const Answer& answer, Position position,
                 CurvePoint& point) const override {
        std::vector<HeldItem> held;
        for (const ItemId item : answer.items)
            if (!instance.comparesRows()) held.push_back(instance.stream.held(item));
        point.value = instance.comparesRows() ? rowsValue(instance, answer.items, position)
                                              : setAt(instance.problem.emptySet(), held, point.at)->value();
    }
};

} // namespace

const AnswerQuestion* summaryQuestion() {
    static const SummaryQuestion question({.name = "summary",
                                           .valueTitle = "Utility",
                                           .valueColumn = "value",
                                           .itemsTitle = "Summary",
                                           .answerPhrase = "the summary",
                                           .costName = "oracle calls",
                                           .usesObjective = true});
    return &question;
}

} // namespace riffle
