#pragma once

#include "replay.h"
#include "worker.h"

namespace riffle {

/// Runs a Replay on its own thread, and publishes its frames.
class Player final : public QObject {
    Q_OBJECT
public:
    struct Order {
        std::shared_ptr<const Plan> plan;
        Step step = 0;
        Attention attention;
        /// Items a second once `step` is reached: 0 rests there, infinity is as fast as possible.
        double speed = 0;
    };

    Player();

    /// No frame of an earlier order is published after this.
    void go(const Order& order);

Q_SIGNALS:
    void frameReady(const std::shared_ptr<const riffle::Frame>& frame);
    void progressed(double share);
    void failed(const QString& why);

private:
    void carryOut(const Order& order, const Worker::Line& line);
    void play(const Order& order, const Worker::Line& line);
    void publish(const Order& order, const Worker::Line& line);

    /// Only the worker's thread touches this.
    std::unique_ptr<Replay> m_replay;
    Worker m_worker;
};

} // namespace riffle
