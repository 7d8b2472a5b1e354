#include "player.h"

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
    m_worker.submit([this, order](const Worker::Line& line) { carryOut(order, line); });
}

void Player::carryOut(const Order& order, const Worker::Line& line) {
    try {
        if (!m_replay || m_replay->plan() != order.plan) m_replay = std::make_unique<Replay>(order.plan);
        m_replay->seek(order.step, line.progress);
        publish(order, line);
        if (order.speed > 0) play(order, line);
    } catch (const std::bad_alloc&) {
        m_replay.reset(); // it stopped in the middle of an item
        throw;
    }
}

void Player::play(const Order& order, const Worker::Line& line) {
    const std::stop_token& stop = line.progress.stop;
    auto lastTick = WallClock::now();
    Seconds publishing{0};
    double due = 0;
    while (!m_replay->atEnd() && !stop.stop_requested()) {
        const auto tick = WallClock::now();
        due += order.speed * std::max(Seconds(tick - lastTick).count(), 1e-6);
        lastTick = tick;

        // Making frames may take a fifth of the time at most. Items that do not fit are not owed later.
        const Seconds budget = std::max(kFrameTime, 4 * publishing);
        const Step before = m_replay->position();
        for (; due >= 1 && !m_replay->atEnd() && !stop.stop_requested(); due -= 1) {
            m_replay->step();
            if (WallClock::now() - tick > budget) due = 1;
        }
        if (m_replay->position() > before && !stop.stop_requested()) {
            const auto start = WallClock::now();
            publish(order, line);
            publishing = WallClock::now() - start;
        }
        sleepFor(kFrameTime - (WallClock::now() - tick), stop);
    }
}

void Player::publish(const Order& order, const Worker::Line& line) {
    line.deliver([this, frame = std::make_shared<const Frame>(m_replay->frame(order.attention))] {
        Q_EMIT frameReady(frame);
    });
}

} // namespace riffle
