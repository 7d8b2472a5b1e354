#include "app/sandbox/optimum_tracker.h"

#include "app/document/document_controller.h"
#include "core/base/phrases.h"
#include "core/io/sources/drawn_source.h"

#include <fmt/format.h>

namespace riffle {
namespace {

bool isWorthJudging(const Plan& plan, std::size_t entrant) {
    if (entrant >= plan.entrants.size() || plan.entrants[entrant].question->estimates) return false;
    const Source& source = plan.experiment.source;
    return drawnKindOf(source) ||
           (plan.experiment.baseline && !plan.data->isLive() && plan.data->size() <= kMostOptimumSteps);
}

std::string ratioInWords(double ratio, const Question* question) {
    return question->lowerIsBetter ? rounded(ratio) + " times" : percent(ratio) + " of";
}

std::string whyOptimumEnds(const OptimumCurve& optimum) {
    const std::string from = grouped(optimum.curve.size() + 1);
    switch (optimum.end) {
    case SearchEnd::Complete: break;
    case SearchEnd::TooLarge:
        return " From item " + from + " on, the stream is too large to find the optimum.";
    case SearchEnd::NoMethod:
        return " From item " + from + " on, the optimum is not known under this metric.";
    }
    return {};
}

} // namespace

OptimumTracker::OptimumTracker(DocumentController& controller) : m_controller(controller) {
    connect(&controller.session(), &Session::planChanged, this, &OptimumTracker::follow);
    connect(&m_worker, &Worker::failed, this, [this] {
        m_finding = {{.end = SearchEnd::TooLarge}}; // the replay reports an algorithm's failure
        Q_EMIT changed();
    });
}

void OptimumTracker::follow() {
    const auto& plan = m_controller.session().plan();
    const std::size_t index = m_controller.session().inspection().entrant;
    if (plan == m_plan && index == m_entrant) return;
    m_plan = isWorthJudging(*plan, index) ? plan : nullptr;
    m_entrant = index;
    m_finding.reset();
    m_worker.cancel();
    if (m_plan && isEmptyDrawing(plan->experiment.source)) m_finding = Finding();
    if (m_plan && !m_finding) {
        m_worker.submit([this, plan, index](const JobContext& job) {
            const Entrant& entrant = plan->entrants[index];
            Finding finding{optimumAlong(*plan, entrant.question, job.progress)};
            finding.ratios = ratiosToOptimum(*plan, entrant, finding.optimum.curve, job.progress);
            job.deliver([this, finding, question = entrant.question] {
                m_finding = finding;
                if (!finding.optimum.curve.empty())
                    m_controller.setOptimum(m_plan, question, finding.optimum.curve);
                Q_EMIT changed();
            });
        });
    }
    Q_EMIT changed();
}

std::string OptimumTracker::verdict(Step step) const {
    const Entrant& entrant = m_plan->entrants[m_entrant];
    const Question* question = entrant.question;
    const auto promise = m_plan->promiseOf(entrant);
    std::string text = drawnKindOf(m_plan->experiment.source)
                           ? "How far from the optimum can you push " + entrant.title + "? It"
                           : entrant.title;
    text += promise ? fmt::format(" promises {} the optimum{}.", ratioInWords(*promise, question),
                                  *promise == 1 ? "" : " or better")
                    : " has no sure bound here.";
    if (const auto worst = worstRatio(m_finding->ratios, question, step)) {
        text += breaksPromise(worst->value, 1, question)
                    ? fmt::format(" Worst so far: {} the optimum, at item {}.",
                                  ratioInWords(worst->value, question), grouped(worst->step))
                    : " So far it has matched the optimum.";
        if (promise && breaksPromise(worst->value, *promise, question)) text += " That breaks its promise!";
    }
    return text + whyOptimumEnds(m_finding->optimum);
}

} // namespace riffle
