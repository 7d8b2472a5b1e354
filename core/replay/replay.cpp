#include "core/replay/replay.h"

#include <atomic>
#include <cmath>
#include <future>
#include <numeric>

namespace riffle {
namespace {

constexpr double kBatchSeconds = 0.005;
/// A batch's items stay in the cache while each algorithm goes over them.
constexpr double kLargestBatch = 1'024;
/// Several times what it takes to start a thread.
constexpr double kLeastThreadSeconds = 0.000'3;
constexpr Step kFinestJumpStride = 64;

/// How often to measure. The target's own curve needs least; but live input may be gone by the time that a
/// finer one is wanted, and in a long file, filling that in would make a seek back as slow as a replay.
Step strideOnTheWay(const Plan& plan, Step from, Step target, bool mayGoBack) {
    const Step finest = plan.curveStride(from + 1);
    if (plan.data->isLive()) return finest;
    return mayGoBack && !plan.hasCoarseCurves()
               ? std::min(plan.curveStride(target), std::max(finest, kFinestJumpStride))
               : plan.curveStride(target);
}

RaceState startOf(const Plan& plan) {
    RaceState state{plan.data->items().firstRecent()};
    for (const Entrant& entrant : plan.entrants) state.runners.push_back({plan.start(entrant)});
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

Replay::Replay(PlanPtr plan, std::size_t checkpointBytes, unsigned threads)
    : m_plan(std::move(plan)), m_state(startOf(*m_plan)), m_checkpoints(m_state.clone(), checkpointBytes),
      m_threads(threads > 0 ? threads : std::max(1U, std::thread::hardware_concurrency())) {}

void Replay::step() {
    stepTowards(position() + 1);
}

void Replay::stepTowards(Step target) {
    target = std::min(target, m_plan->data->size());
    if (position() < target) feedSome(target, strideOnTheWay(*m_plan, position(), target, true));
}

void Replay::seek(Step target, const Progress& progress) {
    const Step start = earliest();
    target = std::clamp(target, start, m_plan->data->size());
    // A long jump measures only the coarse curve of its target, so a finer one may still have gaps to fill.
    const Step stride = m_plan->curveStride(target);
    Step latestStart = target;
    for (Step step = target - target % stride; step > start; step -= stride)
        if (!m_measured.contains(step)) latestStart = step - 1;

    const RaceState& saved = m_checkpoints.atOrBefore(latestStart);
    if (position() > latestStart || saved.step > position()) m_state = saved.clone();
    for (const Step from = position(); position() < target;) {
        progress.report(double(position() - from) / (target - from));
        feedSome(target, strideOnTheWay(*m_plan, position(), target, m_checkpoints.areKept()));
    }
}

std::unique_ptr<Algorithm> Replay::algorithmAt(std::size_t entrant, Step step,
                                               const Progress& progress) const {
    const RaceState& from = step == position() ? m_state : m_checkpoints.atOrBefore(step);
    auto algorithm = from.runners[entrant].algorithm->clone();
    std::vector<Moment> deaths(m_plan->stream.samples());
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

void Replay::forEachRunner(bool worthThreads, const std::function<void(std::size_t)>& work) const {
    // The slowest first, so that the others fill in beside it.
    std::vector<std::size_t> order(m_state.runners.size());
    std::iota(order.begin(), order.end(), 0);
    const std::size_t threads = worthThreads ? std::min<std::size_t>(m_threads, order.size()) : 1;
    if (threads > 1)
        std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            return m_state.runners[a].seconds > m_state.runners[b].seconds;
        });
    std::atomic<std::size_t> next = 0;
    const auto takeTurns = [&] {
        for (std::size_t turn = next++; turn < order.size(); turn = next++) work(order[turn]);
    };
    std::vector<std::future<void>> others;
    while (others.size() + 1 < threads) others.push_back(std::async(std::launch::async, takeTurns));
    takeTurns();
    for (std::future<void>& other : others) other.get();
}

/// As far as the next point of the curve or checkpoint, or for as long as one can be kept waiting.
void Replay::feedSome(Step limit, Step stride) {
    const Stream& stream = m_plan->stream;
    const Step from = position();
    const auto affordable =
        static_cast<Step>(std::clamp(kBatchSeconds / m_secondsPerItem, 1.0, kLargestBatch));
    const Step count = std::min({limit - from, stride - from % stride, m_checkpoints.stepsUntilNext(from),
                                 affordable, static_cast<Step>(2 * m_batch.size() + 8)});
    m_deaths.resize(count * stream.samples());
    m_batch.clear();
    for (Step i = 0; i < count; ++i)
        m_batch.push_back(
            stream.item(from + i, std::span(m_deaths).subspan(i * stream.samples(), stream.samples())));
    m_state.step += count;

    const bool measures = position() % stride == 0 && position() >= m_plan->data->earliest() &&
                          !m_measured.contains(position());
    std::vector<CurvePoint> points(measures ? m_state.runners.size() : 0);
    const auto secondsSoFar = [&] {
        return std::accumulate(m_state.runners.begin(), m_state.runners.end(), 0.0,
                               [](double sum, const auto& runner) { return sum + runner.seconds; });
    };
    const double before = secondsSoFar();
    forEachRunner(count * m_secondsPerItem > kLeastThreadSeconds, [&](std::size_t entrant) {
        RaceState::Runner& runner = m_state.runners[entrant];
        const Stopwatch stopwatch;
        for (const Item& item : m_batch) offerTo(*runner.algorithm, item, stream);
        runner.seconds += stopwatch.elapsed().seconds;
        if (measures) points[entrant] = entrantResult(*m_plan, entrant, *runner.algorithm, position()).now;
    });
    m_secondsPerItem = std::max(1e-9, (secondsSoFar() - before) / count);
    if (measures) m_measured.emplace(position(), std::move(points));
    m_checkpoints.offer(m_state, limit);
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

AlgorithmResult Replay::result(std::size_t entrant, double wait) const {
    return resultFor(nullptr, entrant, wait);
}

AlgorithmResult Replay::resultFor(Frame* inspecting, std::size_t entrant, double wait) const {
    AlgorithmResult result =
        entrantResult(*m_plan, entrant, *afterWait(entrant, wait), {position(), wait}, inspecting);
    result.time.seconds += m_state.runners[entrant].seconds;
    result.expected = m_plan->entrants[entrant].question->expected(*m_plan, result.items, {position(), wait});
    for (const Step step : curveSteps(position(), m_plan->curveStride(position()))) {
        if (step == position())
            result.curve.push_back(result.now);
        else if (const auto known = m_measured.find(step);
                 known != m_measured.end()) // else before a start in live input
            result.curve.push_back(known->second[entrant]);
    }
    return result;
}

Frame Replay::frame(const InspectedAlgorithm& inspection, double wait) const {
    Frame frame{.step = position(),
                .wait = wait,
                .chances = chancesAt(m_plan->stream, {position(), wait}),
                .inspection = inspection};
    for (std::size_t entrant = 0; entrant < m_state.runners.size(); ++entrant)
        frame.results.push_back(resultFor(entrant == inspection.entrant ? &frame : nullptr, entrant, wait));
    return frame;
}

AlgorithmResult entrantResult(const Plan& plan, std::size_t entrant, const Algorithm& algorithm,
                              Position position, Frame* inspecting) {
    if (inspecting) inspecting->scene = algorithm.describe(inspecting->inspection.focus);
    const Entrant& planned = plan.entrants[entrant];
    AlgorithmResult result = planned.question->ask(plan, *planned.entry, algorithm, position, inspecting);
    const Footprint footprint = algorithm.footprint();
    result.now.observeCalls = algorithm.oracleCalls();
    result.now.stored = footprint.items.size();
    result.now.buffered = footprint.buffered;
    return result;
}

} // namespace riffle
