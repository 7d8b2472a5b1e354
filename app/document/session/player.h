#pragma once

#include "app/document/session/narrator.h"
#include "app/document/session/worker.h"
#include "core/io/sources/loading.h"
#include "core/replay/frame.h"
#include "core/replay/replay.h"

namespace riffle {

/// Runs a Replay on its own thread, and publishes its frames.
class Player final : public QObject {
    Q_OBJECT
public:
    /// Looks from the replay's position for another to go to. It runs on the replay's thread.
    using Search = std::function<std::optional<Step>(Replay&, const Progress&)>;

    struct Order {
        Loaded loaded;
        Position position;
        InspectedAlgorithm inspection;
        /// Items a second once there: 0 rests there, infinity is as fast as possible.
        double speed = 0;
        /// Under the clock, the speed counts this much of the data's time for an item.
        Pace pace = Pace::Items;
        double gap = 0;
        Search search;
        ExplainRequest explain;
        bool narrates = false;
    };

    struct Delivery {
        /// The order's, or with later rows of its live input.
        Loaded loaded;
        std::shared_ptr<const Frame> frame;
        /// At this pace there is nothing after it.
        bool atEnd = false;
        /// Why live input ended early.
        std::string failure;
        bool searchedInVain = false;
        std::shared_ptr<const Narration> narration;
    };

    Player();

    /// No frame of an earlier order is published after this.
    void go(const Order& order);

Q_SIGNALS:
    void frameReady(const riffle::Player::Delivery& delivery);
    void progressed(double share);
    void failed(const QString& why);

private:
    void carryOut(const Order& order, const JobContext& job);
    /// Waits a moment for rows of live input, and goes on with them if some came.
    bool takeRows();
    bool expectsRows() const;

    /// Only the worker's thread touches these.
    Loaded m_loaded;
    std::unique_ptr<Replay> m_replay;
    Narrator m_narrator;
    Worker m_worker;
};

} // namespace riffle
