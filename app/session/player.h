#pragma once

#include "pace.h"
#include "replay.h"
#include "worker.h"

namespace riffle {

/// Runs a Replay on its own thread, and publishes its frames.
class Player final : public QObject {
    Q_OBJECT
public:
    struct Order {
        std::shared_ptr<const Plan> plan;
        Position position;
        Attention attention;
        /// Items a second once there: 0 rests there, infinity is as fast as possible.
        double speed = 0;
        /// Under the clock, the speed counts this much of the data's time for an item.
        Pace pace = Pace::Items;
        double gap = 0;
    };

    Player();

    /// No frame of an earlier order is published after this.
    void go(const Order& order);

Q_SIGNALS:
    /// `atEnd`: at this pace there is nothing after it.
    void frameReady(const std::shared_ptr<const riffle::Frame>& frame, bool atEnd);
    void progressed(double share);
    void failed(const QString& why);

private:
    void carryOut(const Order& order, const Worker::Line& line);

    /// Only the worker's thread touches this.
    std::unique_ptr<Replay> m_replay;
    Worker m_worker;
};

} // namespace riffle
