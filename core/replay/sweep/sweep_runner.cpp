#include "core/replay/sweep/sweep_runner.h"

#include "core/replay/baseline.h"
#include "core/replay/replay.h"

#include <atomic>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace riffle {
namespace {

using SweptPlan = PlanPtr;
using SweptBaselines = std::map<const Question*, AlgorithmResult>;

constexpr std::size_t kMostSweepThreads = 256;
/// Each holds a plan, and so its data.
constexpr std::size_t kMostBaselinesKept = 256;

/// Asks for one answer only, which matters where an answer makes further passes.
AlgorithmResult lastResult(const Replay& fresh, std::size_t entrant, Position last,
                           const Progress& progress) {
    const Plan& plan = *fresh.plan();
    const Stopwatch stopwatch;
    const auto algorithm = fresh.algorithmAt(entrant, last.step, progress);
    if (plan.stream.now(last) != plan.stream.now(last.step)) algorithm->advance(plan.stream.now(last));
    const Elapsed observing = stopwatch.elapsed();
    AlgorithmResult result = entrantResult(plan, entrant, *algorithm, last);
    result.time.seconds += observing.seconds;
    result.expected = plan.entrants[entrant].question->expected(plan, result.items, last);
    return result;
}

/// The state that a sweep's threads share. None waits for another's baseline: it leaves its run with that
/// baseline, and takes the next.
class SweepCrew {
public:
    SweepCrew(const Sweep& sweep, const SweepOrders& orders) : m_sweep(sweep), m_orders(orders) {}

    std::size_t run(std::size_t threads) {
        const std::stop_callback relay(m_orders.stop, [this] { m_stop.request_stop(); });
        {
            std::vector<std::jthread> others;
            for (std::size_t i = 1; i < threads; ++i) others.emplace_back([this] { work(); });
            work();
        }
        if (m_failure) std::rethrow_exception(m_failure);
        return m_baselinesMade;
    }

private:
    struct Replayed {
        std::size_t index = 0;
        SweptPlan plan;
        Report report;
    };
    struct SharedBaseline {
        SweptPlan plan;
        std::size_t seedIndex = 0;
        bool done = false;
        SweptBaselines results;
        std::string refusal;
        std::vector<Replayed> waiting;
    };

    void work() {
        try {
            for (std::size_t index = m_next++; index < m_sweep.runs(); index = m_next++) {
                m_progress.report(0);
                std::string refusal = refusalOf([&] { make(index); });
                if (refusal.empty()) continue;
                const std::scoped_lock lock(m_mutex);
                m_orders.onRun({.index = index, .refusal = std::move(refusal)});
            }
        } catch (...) {
            const std::scoped_lock lock(m_mutex);
            if (!m_failure) m_failure = std::current_exception();
            m_stop.request_stop();
        }
    }

    static std::string refusalOf(const std::function<void()>& action) {
        try {
            action();
        } catch (const UsageError& error) {
            return error.what();
        } catch (const DataError& error) {
            return error.what();
        } catch (const std::bad_alloc&) {
            return "There is not enough memory for this run.";
        }
        return {};
    }

    SweptPlan planFor(std::size_t index) {
        Experiment experiment = m_sweep.experimentOf(index);
        std::unique_lock loading(m_dataMutex);
        auto data = m_orders.data(experiment, m_progress);
        const SweptPlan earlier = m_latestPlan;
        loading.unlock();
        auto plan = std::make_shared<const Plan>(std::move(experiment), std::move(data), earlier.get(),
                                                 Progress{m_progress.stop});
        loading.lock();
        return m_latestPlan = std::move(plan);
    }

    void make(std::size_t index) {
        const SweptPlan plan = planFor(index);
        const Position last = plan->reachable(m_sweep.stop.value_or(plan->data->size()));
        const auto baseline = baselineFor(plan, last, index / m_sweep.cells());

        Replayed replayed{index, plan, {last}};
        Replay replay(plan, 0, 1); // the other cores have runs of their own
        if (m_sweep.alongTheStream) replay.seek(last.step, m_progress);
        for (std::size_t entrant = 0; entrant < plan->entrants.size(); ++entrant)
            replayed.report.results.push_back(m_sweep.alongTheStream
                                                  ? replay.result(entrant, last.wait)
                                                  : lastResult(replay, entrant, last, m_progress));
        const std::scoped_lock lock(m_mutex);
        if (baseline->done)
            hand(replayed, *baseline);
        else
            baseline->waiting.push_back(std::move(replayed));
    }

    /// Computes it, unless another run has begun to.
    std::shared_ptr<SharedBaseline> baselineFor(const SweptPlan& plan, Position last, std::size_t seedIndex) {
        auto shared =
            std::make_shared<SharedBaseline>(SharedBaseline{plan, seedIndex, !plan->experiment.baseline});
        if (shared->done) return shared;
        std::unique_lock lock(m_mutex);
        for (const auto& known : m_baselines)
            if (known->plan->sharesBaselineWith(*plan)) return known;
        while (!m_baselines.empty() &&
               (m_baselines.size() >= kMostBaselinesKept || m_baselines.front()->seedIndex + 1 < seedIndex))
            m_baselines.pop_front();
        m_baselines.push_back(shared);
        ++m_baselinesMade;
        lock.unlock();

        shared->refusal =
            refusalOf([&] { shared->results = baselinesOf(plan, last, m_sweep.alongTheStream, m_progress); });
        lock.lock();
        shared->done = true;
        for (Replayed& replayed : std::exchange(shared->waiting, {})) hand(replayed, *shared);
        return shared;
    }

    /// Under the lock.
    void hand(Replayed& replayed, const SharedBaseline& baseline) const {
        if (!baseline.refusal.empty())
            return m_orders.onRun({.index = replayed.index, .refusal = baseline.refusal});
        replayed.report.baselines = baseline.results;
        m_orders.onRun(sweepRunOf(replayed.index, *replayed.plan, replayed.report, m_sweep.alongTheStream));
    }

    const Sweep& m_sweep;
    const SweepOrders& m_orders;
    std::stop_source m_stop;
    const Progress m_progress{m_stop.get_token()};
    std::atomic<std::size_t> m_next = 0;
    std::mutex m_dataMutex;
    SweptPlan m_latestPlan;
    /// Guards what follows, and the calls of onRun.
    std::mutex m_mutex;
    std::deque<std::shared_ptr<SharedBaseline>> m_baselines;
    std::size_t m_baselinesMade = 0;
    std::exception_ptr m_failure;
};

} // namespace

std::size_t carryOutSweep(const Sweep& sweep, const SweepOrders& orders) {
    const std::size_t threads = orders.threads > 0 ? orders.threads : std::thread::hardware_concurrency();
    return SweepCrew(sweep, orders).run(std::min({threads, sweep.runs(), kMostSweepThreads}));
}

} // namespace riffle
