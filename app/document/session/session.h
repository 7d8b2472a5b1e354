#pragma once

#include "app/document/session/baseline_tracker.h"
#include "app/document/session/player.h"
#include "core/browse/view_state.h"
#include "core/io/sources/loading.h"

namespace riffle {

/// The running experiment, without its window. No call waits: loading, the replay, the baseline and the hints
/// each have a thread. An experiment that fails to load leaves the running one as it was.
class Session final : public QObject {
    Q_OBJECT
public:
    struct Opening {
        Position position;
        bool playing = true;
        /// Items a second; by default, what suits the data.
        std::optional<double> speed;
        /// By default the first algorithm, and what a demo points at.
        std::optional<InspectedAlgorithm> inspection;
        /// Called once the plan is the session's; not after a failure.
        std::function<void()> onLoaded;
        std::optional<Layout> layout;
    };
    enum class Activity { Idle, Loading, Seeking };

    Session();

    /// Reads the data afresh, unless `preloaded` has it.
    void open(const Experiment& experiment, const Opening& opening, const Loaded& preloaded = {});
    /// Re-runs to the same step.
    void change(const Experiment& experiment, std::size_t inspected, const Loaded& preloaded = {},
                const std::function<void()>& onLoaded = {});
    /// Loads again if the items must be placed anew.
    void setLayout(std::optional<Layout> layout);
    /// Stops a load, or a long seek.
    void cancel();

    void setPlaying(bool playing);
    /// Unlike `setPlaying`, it asks for no new frame if the replay already rests.
    void pause();
    void setSpeed(double itemsPerSecond);
    void setPace(Pace pace);
    void seek(Position position);
    /// Pauses, and goes where the search leads; `foundNothing` if it leads nowhere.
    void search(const Player::Search& search);
    /// Pauses, and moves from the target.
    void stepBy(int items);
    void inspect(const InspectedAlgorithm& inspection);
    void ask(const ExplainRequest& explain);
    /// Narration costs a few more answers at each seek.
    void setNarrating(bool narrates);
    /// While set, later frames keep the sentence that is shown. For those who move it by many seeks.
    void keepNarration(bool keeps) { m_keepsNarration = keeps; }

    /// The newest plan; null before the first. The frame shown may still be of the one before.
    const PlanPtr& plan() const { return m_loaded.plan; }
    const ViewState& shown() const { return m_shown; }
    const Loaded& loaded() const { return m_loaded; }
    const InspectedAlgorithm& inspection() const { return m_inspection; }
    bool playing() const { return m_playing; }
    bool atEnd() const { return m_atEnd; }
    double speed() const { return m_speed; }
    /// Item by item where the data has no clock.
    Pace pace() const { return m_gap > 0 ? m_pace : Pace::Items; }
    /// How much of the data's time stands for one item under the clock; zero without one.
    Duration gap() const;
    /// The step shown, or the one being sought.
    Step target() const { return m_target.step; }
    Position position() const { return m_target; }
    Activity activity() const;
    /// It is loading, and the load is the warm-up of live input.
    bool awaitsRows() const { return m_loading && m_warmsUp; }
    /// How far the activity is, once it has taken long enough to be noticed.
    std::optional<double> progress() const { return m_loading ? m_loadProgress : m_seekProgress; }
    std::size_t baselinePointsBehind() const { return m_baseline.pointsBehind(); }
    /// Nothing is left to compute.
    bool settled() const {
        return activity() == Activity::Idle && !m_playing && !m_hinting && baselinePointsBehind() == 0;
    }

Q_SIGNALS:
    /// The plan to show in the form, or the entrant inspected. Also after a failure, so that the form
    /// reverts.
    void planChanged();
    /// Rows of live input have added to the plan's warnings.
    void warned();
    void shownChanged();
    /// Playing, speed, target, activity or progress.
    void stateChanged();
    void failed(const QString& why);
    /// The hints for the newest plan; often there are none.
    void hintsFound(const std::vector<std::string>& hints);
    void foundNothing();
    /// A load failed or was cancelled, and there is no experiment to go back to.
    void leftEmpty();

private:
    void startLoading(const Experiment& experiment, const Loaded& previous, std::optional<Layout> layout,
                      const std::function<void()>& onLoaded);
    void abandonLoading();
    void lookForHints();
    void showHints(const std::vector<std::string>& hints);
    void order(const Player::Search& search = {});
    void showFrame(const Player::Delivery& delivery);
    void adopt(const Loaded& loaded);
    void showBaseline();

    Loaded m_loaded;
    /// What the frame shown is of, to go back to on a cancel. Empty if that is of another document.
    Loaded m_onScreen;
    ViewState m_shown;
    InspectedAlgorithm m_inspection;
    std::optional<Layout> m_layout;
    ExplainRequest m_explain;
    bool m_narrates = true;
    bool m_keepsNarration = false;
    Position m_target;
    bool m_atEnd = false;
    Pace m_pace = Pace::Items;
    double m_gap = 0;
    bool m_playing = false;
    double m_speed = 30;
    bool m_loading = false;
    bool m_warmsUp = false;
    bool m_seeking = false;
    bool m_hinting = false;
    std::optional<double> m_loadProgress;
    std::optional<double> m_seekProgress;

    Worker m_loader;
    Worker m_hinter;
    Player m_player;
    BaselineTracker m_baseline;
};

} // namespace riffle
