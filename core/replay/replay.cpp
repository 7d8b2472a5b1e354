#include "replay.h"

#include "estimates.h"
#include "scoring.h"

#include <cmath>

namespace riffle {
namespace {

RaceState startOf(const Plan& plan) {
    RaceState state{plan.data->items().firstRecent()};
    for (const Entrant& entrant : plan.entrants)
        state.runners.push_back({entrant.entry->make(plan.problem, entrant.parameters)});
    return state;
}

Chances chancesAt(const Stream& stream, Position position) {
    const Step step = position.step;
    Chances chances{stream.firstLikely(position, 0.5 / Chances::kCertain)};
    chances.levels.assign(step - chances.first, Chances::kCertain);
    if (stream.model() == Model::None || stream.model() == Model::Window) return chances;
    const Moment now = stream.now(position);
    for (ItemId item = chances.first; item < step; ++item)
        chances.levels[item - chances.first] =
            static_cast<std::uint8_t>(std::lround(stream.chance(item, now) * Chances::kCertain));
    return chances;
}

} // namespace

void offerTo(Algorithm& algorithm, const Item& item, const Stream& stream) {
    if (stream.isSkipped(item.id))
        algorithm.advance(item.arrival);
    else
        algorithm.observe(item);
}

Replay::Replay(std::shared_ptr<const Plan> plan, std::size_t checkpointBytes)
    : m_plan(std::move(plan)), m_state(startOf(*m_plan)), m_checkpoints(m_state.clone(), checkpointBytes),
      m_deaths(m_plan->stream.samples()) {}

void Replay::step() {
    if (!atEnd()) feedNext(curveStride(position() + 1));
}

void Replay::seek(Step target, const Progress& progress) {
    const Step start = earliest();
    target = std::clamp(target, start, m_plan->data->size());
    // A long jump measures only the coarse curve of its target, so a finer one may still have gaps to fill.
    const Step stride = curveStride(target);
    Step latestStart = target;
    for (Step step = target - target % stride; step > start; step -= stride)
        if (!m_measured.contains(step)) latestStart = step - 1;

    const RaceState& saved = m_checkpoints.atOrBefore(latestStart);
    if (position() > latestStart || saved.step > position()) m_state = saved.clone();
    for (const Step from = position(); position() < target;) {
        progress.report(double(position() - from) / (target - from));
        // Live input may be gone by the time that a finer curve is wanted.
        feedNext(m_plan->data->isLive() ? curveStride(position() + 1) : stride);
    }
}

std::unique_ptr<Algorithm> Replay::algorithmAt(std::size_t entrant, Step step,
                                               const Progress& progress) const {
    const RaceState& from = step == position() ? m_state : m_checkpoints.atOrBefore(step);
    auto algorithm = from.runners[entrant].algorithm->clone();
    std::vector<Moment> deaths(m_deaths.size());
    for (ItemId item = from.step; item < step; ++item) {
        progress.report(double(item - from.step) / (step - from.step));
        offerTo(*algorithm, m_plan->stream.item(item, deaths), m_plan->stream);
    }
    return algorithm;
}

Retention Replay::release(Step rewind) {
    if (rewind == 0) m_checkpoints.startAt(m_state.clone());
    m_checkpoints.dropBefore(position() - std::min(position(), rewind));

    // Any later state holds only what the start holds, and what came after it.
    const RaceState& start = m_checkpoints.start();
    const Stream& stream = m_plan->stream;
    Retention retention{start.step, m_plan->data->firstInView(start.step)};
    for (const RaceState::Runner& runner : start.runners) {
        const Footprint footprint = runner.algorithm->footprint();
        retention.older.insert(retention.older.end(), footprint.items.begin(), footprint.items.end());
        // A buffer holds the whole window, which may be longer than the history.
        while (footprint.buffered > 0 && retention.firstRecent > m_plan->data->items().firstRecent() &&
               stream.chance(retention.firstRecent - 1, stream.now(start.step)) > 0)
            --retention.firstRecent;
    }
    return retention;
}

void Replay::feedNext(Step stride) {
    const Item item = m_plan->stream.item(m_state.step++, m_deaths);
    for (RaceState::Runner& runner : m_state.runners) {
        const Stopwatch stopwatch;
        offerTo(*runner.algorithm, item, m_plan->stream);
        runner.seconds += stopwatch.elapsed().seconds;
    }
    if (position() % stride == 0 && position() >= m_plan->data->earliest() &&
        !m_measured.contains(position())) {
        std::vector<CurvePoint> points;
        for (std::size_t entrant = 0; entrant < m_state.runners.size(); ++entrant) {
            points.push_back(measure(entrant, algorithm(entrant), 0).now);
        }
        m_measured.emplace(position(), std::move(points));
    }
    m_checkpoints.offer(m_state);
}

Standing Replay::measure(std::size_t entrant, const Algorithm& algorithm, double wait) const {
    const Question question = m_plan->entrants[entrant].question;
    const Stopwatch stopwatch;
    Standing standing;
    if (question == Question::Estimate) {
        standing = estimateOf(*m_plan, dynamic_cast<const Sketch&>(algorithm), {position(), wait});
        standing.time = stopwatch.elapsed();
        // A sampler that is blind to this forgetting promises nothing.
        if (const auto& models = m_plan->entrants[entrant].entry->models;
            std::count(models.begin(), models.end(), m_plan->stream.model()) == 0)
            standing.now.bracket.reset();
    } else {
        const Answer answer = algorithm.answer();
        standing = {.items = answer.items, .center = answer.center, .time = stopwatch.elapsed()};
        standing.now = score(*m_plan, question, answer, {position(), wait});
    }
    const Footprint footprint = algorithm.footprint();
    standing.now.observeCalls = algorithm.oracleCalls();
    standing.now.stored = footprint.items.size();
    standing.now.buffered = footprint.buffered;
    standing.time.seconds += m_state.runners[entrant].seconds;
    return standing;
}

std::shared_ptr<const Algorithm> Replay::afterWait(std::size_t entrant, double wait) const {
    const Algorithm& algorithm = *m_state.runners[entrant].algorithm;
    const Moment later = m_plan->stream.now({position(), wait});
    if (later == m_plan->stream.now(position()))
        return {std::shared_ptr<const Algorithm>(), &algorithm}; // borrowed
    auto copy = algorithm.clone();
    copy->advance(later);
    return copy;
}

Standing Replay::standing(std::size_t entrant, double wait) const {
    Standing standing = measure(entrant, *afterWait(entrant, wait), wait);
    if (m_plan->entrants[entrant].question == Question::Summary)
        standing.expected = expectedAt(*m_plan, standing.items, {position(), wait});
    for (const Step step : curveSteps(position())) {
        if (step == position())
            standing.curve.push_back(standing.now);
        else if (const auto known = m_measured.find(step);
                 known != m_measured.end()) // else before a start in live input
            standing.curve.push_back(known->second[entrant]);
    }
    return standing;
}

Frame Replay::frame(const Attention& attention, double wait) const {
    Frame frame{.step = position(),
                .wait = wait,
                .chances = chancesAt(m_plan->stream, {position(), wait}),
                .attention = attention};
    for (std::size_t entrant = 0; entrant < m_state.runners.size(); ++entrant)
        frame.standings.push_back(standing(entrant, wait));
    if (attention.entrant >= m_state.runners.size()) return frame;
    const auto attended = afterWait(attention.entrant, wait);
    frame.scene = attended->describe(attention.focus);
    if (m_plan->entrants[attention.entrant].question == Question::Estimate)
        describeEstimate(*m_plan, dynamic_cast<const Sketch&>(*attended), frame);
    return frame;
}

} // namespace riffle
