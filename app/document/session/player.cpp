#include "app/document/session/player.h"

#include "app/document/session/pacer.h"
#include "core/data/live/feed.h"
#include "core/replay/explain/why.h"

#include <chrono>

namespace riffle {
namespace {

using WallClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

constexpr WallClock::duration kFrameTime = std::chrono::microseconds(16'666);

Explanation explanationFor(const Player::Order& order, const Replay& replay, const Progress& progress) {
    const std::size_t entrant = order.inspection.entrant;
    if (!order.explain.wanted || entrant >= replay.plan()->entrants.size()) return {};
    // An item's whole story takes too long to tell for every frame of a replay that plays.
    const auto about = order.speed == 0 ? order.explain.about : std::nullopt;
    Explanation why = about && *about < replay.position() ? explainItem(replay, entrant, *about, progress)
                                                          : explainStep(replay, entrant, {progress.stop});
    why.source = replay.algorithm(entrant).source();
    return why;
}

} // namespace

Player::Player() {
    connect(&m_worker, &Worker::progressed, this, &Player::progressed);
    connect(&m_worker, &Worker::failed, this, &Player::failed);
}

void Player::go(const Order& order) {
    m_worker.submit([this, order](const JobContext& job) {
        try {
            carryOut(order, job);
        } catch (const std::bad_alloc&) {
            m_replay.reset(); // it stopped in the middle of an item
            throw;
        }
    });
}

bool Player::expectsRows() const {
    return m_loaded.feed && !m_loaded.feed->ended();
}

bool Player::takeRows() {
    if (!m_loaded.feed->hasRows(std::chrono::milliseconds(30))) return false;
    m_loaded.feed->advance(m_replay->release(*m_loaded.plan->data->history()));
    m_loaded = caughtUp(m_loaded);
    m_replay->continueWith(m_loaded.plan);
    return true;
}

void Player::carryOut(const Order& order, const JobContext& job) {
    if (!m_replay || !m_replay->plan()->isOneRunWith(*order.loaded.plan)) {
        m_loaded = caughtUp(order.loaded);
        m_replay = std::make_unique<Replay>(m_loaded.plan);
        m_narrator.forget();
    }
    if (order.search) m_replay->seek(order.position.step, job.progress);
    const std::optional<Step> found = order.search ? order.search(*m_replay, job.progress) : std::nullopt;
    const Step target = found.value_or(order.position.step);
    if (!order.narrates || order.search) m_narrator.forget();
    if (order.narrates)
        m_narrator.seek(*m_replay, target, order.inspection, job.progress);
    else
        m_replay->seek(target, job.progress);

    std::optional<Pacer> pacer(std::in_place, m_loaded.plan->stream, order.pace, order.speed, order.gap);
    Position position(m_replay->position(), found ? 0 : order.position.wait);
    Seconds publishing{0};
    const auto finished = [&] { return pacer->atEnd(position) && !expectsRows(); };
    const auto publish = [&] {
        const auto start = WallClock::now();
        auto frame = std::make_shared<Frame>(m_replay->frame(order.inspection, position.wait));
        frame->why = explanationFor(order, *m_replay, job.progress);
        const Delivery delivery{m_loaded,
                                frame,
                                finished(),
                                m_loaded.feed && finished() ? m_loaded.feed->failure() : std::string(),
                                order.search && !found,
                                m_narrator.narration()};
        job.deliver([this, delivery] { Q_EMIT frameReady(delivery); });
        publishing = WallClock::now() - start;
    };
    publish();

    const std::stop_token& stop = job.progress.stop;
    auto nextTick = WallClock::now();
    for (auto lastTick = WallClock::now(); order.speed > 0 && !finished() && !stop.stop_requested();) {
        if (pacer->atEnd(position)) {
            const bool came = takeRows();
            if (came) pacer.emplace(m_loaded.plan->stream, order.pace, order.speed, order.gap);
            if (came ? pacer->atEnd(position) : finished()) publish();
            lastTick = WallClock::now();
            continue;
        }
        const auto tick = WallClock::now();
        const Position wanted = pacer->after(position, Seconds(tick - std::exchange(lastTick, tick)).count());
        // Making frames may take a tenth of the time at most. Items that do not fit are not owed later.
        const Seconds budget =
            std::max<Seconds>(std::isinf(order.speed) ? 5 * kFrameTime : kFrameTime, 9 * publishing);
        if (order.narrates) m_narrator.follow(*m_replay, wanted.step, job.progress);
        while (m_replay->position() < wanted.step && WallClock::now() - tick < budget &&
               !stop.stop_requested())
            m_replay->stepTowards(wanted.step);
        if (order.narrates) m_narrator.follow(*m_replay, 0, job.progress);
        const Position reached = m_replay->position() == wanted.step ? wanted : m_replay->position();
        if (std::exchange(position, reached) != reached && !stop.stop_requested()) publish();
        // Ticks keep to a beat, so that waking late does not slow the next one too.
        nextTick = std::max(nextTick + kFrameTime, WallClock::now() - kFrameTime / 2);
        sleepFor(nextTick - WallClock::now(), stop);
    }
}

} // namespace riffle
