#pragma once

#include "core/base/stopwatch.h"
#include "core/questions/curves.h"
#include "core/questions/exhaustive_search.h"

namespace riffle {

/// One algorithm, or a baseline, at one step.
struct AlgorithmResult {
    /// The answer, in the order of choosing.
    std::vector<ItemId> items;
    /// The enclosing ball's centre; empty for other questions.
    std::vector<double> center;
    /// The figures of this step; also the curve's last point, but at step 0.
    CurvePoint now;
    double expected = 0;
    Curve curve;
    /// Spent on observing the items so far, and on this answer.
    Elapsed time;
    /// An estimate's named parts; see Reading.
    std::vector<std::pair<std::string, double>> parts;
    /// What a geometric baseline claims, for the stage.
    std::optional<Layer> layer;
    /// See Answer.
    std::string fault;

    bool operator==(const AlgorithmResult&) const = default;
};

/// What the inspected algorithm shows of itself.
struct AlgorithmScenes {
    Scene scene;
    /// For a sketch: its estimate beside the truth, and what it says of the time to come.
    Scene estimate;
    Scene forecast;

    bool operator==(const AlgorithmScenes&) const = default;
};

/// A question's words, and what views and forms need to know of it.
struct QuestionTraits {
    /// The name in JSON.
    std::string_view name;
    /// What is measured, as a title and as a column; what the answer's items are called, as a title and in a
    /// sentence.
    std::string_view valueTitle;
    std::string_view valueColumn;
    std::string_view itemsTitle;
    std::string_view answerPhrase = "the answer";
    /// What an algorithm's bracket holds, and what its cost is counted in. A question without a bracket has
    /// no word.
    std::string_view bracketName;
    std::string_view costName;
    bool lowerIsBetter = false;
    /// The answer is worth the objective's value.
    bool usesObjective = false;
    /// The answer is measured by distances between the active points.
    bool measuresDistance = false;
    bool usesCenters = false;
    /// The answer is a statistic, read off a sample or a counter.
    bool estimates = false;
};

/// What algorithms answer. Those with the same question are scored alike, and share a baseline.
class Question : public QuestionTraits {
public:
    /// The items in view that are alive in some sample, found on demand.
    using LiveItems = std::function<std::span<const Item* const>()>;

    explicit Question(const QuestionTraits& traits) : QuestionTraits(traits) {}
    virtual ~Question() = default;

    /// Asks an algorithm that has come to that position, and scores its answer. A sketch adds to `scenes`, if
    /// given.
    virtual AlgorithmResult ask(const ProblemInstance& instance, const CatalogEntry& entry,
                                const Algorithm& algorithm, Position position,
                                AlgorithmScenes* scenes) const = 0;
    /// The offline answer, whose `stored` is the number of items that it chose from. Throws Cancelled.
    virtual AlgorithmResult baseline(const ProblemInstance& instance, Position position,
                                     const LiveItems& liveItems, const std::stop_token& stop) const = 0;
    virtual const CatalogEntry& baselineEntry(const Problem& problem) const = 0;
    /// Empty where there is no exact method.
    virtual OptimumAt optimum(const ProblemInstance& /*instance*/, WorkAllowance& /*allowance*/) const {
        return {};
    }
    /// The answer's true expectation, where its value is a mean over samples.
    virtual double expected(const ProblemInstance& /*instance*/, std::span<const ItemId> /*items*/,
                            Position /*position*/) const {
        return 0;
    }
};

/// A question that is answered with an Answer, which has a value.
class AnswerQuestion : public Question {
public:
    using Question::Question;

    AlgorithmResult ask(const ProblemInstance& instance, const CatalogEntry& entry,
                        const Algorithm& algorithm, Position position, AlgorithmScenes* scenes) const final;
    AlgorithmResult score(const ProblemInstance& instance, const Answer& answer, Position position,
                          Elapsed time = {}) const;

private:
    /// Fills in the point's value, and its count of active items if that is of interest.
    virtual void measure(const ProblemInstance& instance, const Answer& answer, Position position,
                         CurvePoint& point) const = 0;
};

const AnswerQuestion* summaryQuestion();
const AnswerQuestion* centersQuestion();
const AnswerQuestion* diameterQuestion();
const AnswerQuestion* ballQuestion();
const Question* estimateQuestion();

const Question* questionFor(QuestionId id);

} // namespace riffle
