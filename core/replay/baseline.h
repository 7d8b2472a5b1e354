#pragma once

#include "curves.h"
#include "frame.h"
#include "plan.h"
#include "stopwatch.h"

namespace riffle {

struct BaselineResult {
    std::vector<ItemId> items;
    /// Of a ball.
    std::vector<double> center;
    /// `stored` is the number of live items that it chose from.
    CurvePoint point;
    Elapsed time;
    /// What it claims, for a geometric question.
    std::optional<Layer> layer;
    /// Of an exact statistic; see Reading.
    std::vector<std::pair<std::string, double>> parts;

    bool operator==(const BaselineResult&) const = default;
};

/// The offline answer to a question, from all items in view that are alive in some sample. For one thread at
/// a time.
class Baseline {
public:
    explicit Baseline(std::shared_ptr<const Plan> plan) : m_plan(std::move(plan)) {}

    /// Throws Cancelled when asked to stop.
    BaselineResult at(Position position, Question question = Question::Summary,
                      const std::stop_token& stop = {});
    /// The same at `last`, with its curve unless that is not wanted.
    Standing upTo(Position last, Question question, bool withCurve = true, const Progress& progress = {});

private:
    std::shared_ptr<const Plan> m_plan;
    /// Spares drawing the lifetimes of the long dead again at every step.
    std::vector<Moment> m_lastDeaths;
};

/// The result at that position, with the curve that leads up to it.
Standing baselineStanding(const Plan& plan, Question question, Position position, BaselineResult result,
                          Curve curve);

/// For each of the plan's questions.
std::map<Question, Standing> baselinesOf(const std::shared_ptr<const Plan>& plan, Position last,
                                         bool withCurves, const Progress& progress);

/// The spacing of the baseline's curve. It is the curves' own or, where so many runs over so many items would
/// take long, a power of two times that. It never shrinks as `last` grows.
Step baselineStride(const Plan& plan, Step last);

/// The catalog entry that describes a plan's baseline.
const CatalogEntry& baselineEntry(const Plan& plan, Question question);

} // namespace riffle
