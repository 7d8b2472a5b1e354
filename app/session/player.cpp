#include "player.h"

#include "pacer.h"

#include <chrono>

namespace riffle {
namespace {

using WallClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

constexpr Seconds kFrameTime{1.0 / 60};

void sleepFor(Seconds time, const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, time, [] { return false; });
}

} // namespace

Player::Player() {
    connect(&m_worker, &Worker::progressed, this, &Player::progressed);
    connect(&m_worker, &Worker::failed, this, &Player::failed);
}

void Player::go(const Order& order) {
    m_worker.submit([this, order](const Worker::Line& line) {
        try {
            carryOut(order, line);
        } catch (const std::bad_alloc&) {
            m_replay.reset(); // it stopped in the middle of an item
            throw;
        }
    });
}

void Player::carryOut(const Order& order, const Worker::Line& line) {
    if (!m_replay || m_replay->plan() != order.plan) m_replay = std::make_unique<Replay>(order.plan);
    m_replay->seek(order.position.step, line.progress);

    Pacer pacer(order.plan->stream, order.pace, order.speed, order.gap);
    Position position = order.position;
    Seconds publishing{0};
    const auto publish = [&] {
        const auto start = WallClock::now();
        line.deliver([this,
                      frame = std::make_shared<const Frame>(m_replay->frame(order.attention, position.wait)),
                      atEnd = pacer.atEnd(position)] { Q_EMIT frameReady(frame, atEnd); });
        publishing = WallClock::now() - start;
    };
    publish();

    const std::stop_token& stop = line.progress.stop;
    for (auto lastTick = WallClock::now();
         order.speed > 0 && !pacer.atEnd(position) && !stop.stop_requested();) {
        const auto tick = WallClock::now();
        const Position wanted = pacer.after(position, Seconds(tick - std::exchange(lastTick, tick)).count());
        // Making frames may take a fifth of the time at most. Items that do not fit are not owed later.
        const Seconds budget = std::max(kFrameTime, 4 * publishing);
        while (m_replay->position() < wanted.step && WallClock::now() - tick < budget &&
               !stop.stop_requested())
            m_replay->step();
        const Position reached = m_replay->position() == wanted.step ? wanted : m_replay->position();
        if (std::exchange(position, reached) != reached && !stop.stop_requested()) publish();
        sleepFor(kFrameTime - (WallClock::now() - tick), stop);
    }
}

} // namespace riffle
