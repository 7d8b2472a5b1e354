#include "app/document/session/session.h"

#include "core/browse/layout_choice.h"
#include "core/io/sources/demos.h"
#include "core/replay/hints.h"
#include "core/stream/data_clock.h"

#include <cmath>

namespace riffle {
namespace {

/// A file plays for a few minutes at most.
double usualSpeed(const Plan& plan) {
    const Source& source = plan.experiment.source;
    if (plan.data->isLive()) return INFINITY;
    if (source.kind == Source::Kind::Demo) return demoNamed(source.name).speed;
    for (const double speed : {3, 10, 30, 100, 300, 1'000, 3'000})
        if (plan.data->size() / speed <= 100) return speed;
    return 10'000;
}

} // namespace

Session::Session() {
    const auto progressInto = [this](std::optional<double>& progress) {
        return [this, &progress](double share) {
            progress = share;
            Q_EMIT stateChanged();
        };
    };
    connect(&m_loader, &Worker::progressed, this, progressInto(m_loadProgress));
    connect(&m_loader, &Worker::failed, this, [this](const QString& why) {
        Q_EMIT failed(why);
        abandonLoading();
    });
    connect(&m_player, &Player::progressed, this, progressInto(m_seekProgress));
    connect(&m_player, &Player::frameReady, this, &Session::showFrame);
    connect(&m_player, &Player::failed, this, [this](const QString& why) {
        m_playing = m_seeking = false;
        m_seekProgress.reset();
        Q_EMIT failed(why);
        Q_EMIT stateChanged();
    });
    connect(&m_baseline, &BaselineTracker::advanced, this, &Session::showBaseline);
    connect(&m_baseline, &BaselineTracker::failed, this, &Session::failed);
    connect(&m_hinter, &Worker::failed, this, [this] { showHints({}); });
}

Session::Activity Session::activity() const {
    return m_loading ? Activity::Loading : m_seeking ? Activity::Seeking : Activity::Idle;
}

void Session::open(const Experiment& experiment, const Opening& opening, const Loaded& preloaded) {
    startLoading(experiment, preloaded, opening.layout, [this, opening] {
        m_layout = opening.layout;
        m_onScreen = {};
        m_target = opening.position;
        m_playing = opening.playing;
        m_speed = opening.speed.value_or(usualSpeed(*plan()));
        const Source& source = plan()->experiment.source;
        const Demo* demo = source.kind == Source::Kind::Demo ? &demoNamed(source.name) : nullptr;
        m_pace = demo ? demo->pace : Pace::Items;
        m_inspection = opening.inspection.value_or(InspectedAlgorithm{0, demo ? demo->focus : Focus()});
        if (m_inspection.entrant >= plan()->entrants.size()) m_inspection = {};
        if (opening.onLoaded) opening.onLoaded();
    });
}

void Session::change(const Experiment& experiment, std::size_t inspected, const Loaded& preloaded,
                     const std::function<void()>& onLoaded) {
    const bool wasAtEnd = plan() && m_target.step >= plan()->data->size();
    startLoading(experiment, preloaded.plan ? preloaded : m_loaded, m_layout,
                 [this, inspected, onLoaded, wasAtEnd,
                  filters = plan() ? plan()->experiment.filters : experiment.filters] {
                     // A step of other rows is another moment, but the end is the end.
                     if (wasAtEnd && filters != plan()->experiment.filters) m_target = plan()->data->size();
                     if (plan()->data->isLive() && filters != plan()->experiment.filters) m_playing = true;
                     m_inspection = {inspected < plan()->entrants.size() ? inspected : 0};
                     if (onLoaded) onLoaded();
                 });
}

void Session::setLayout(std::optional<Layout> layout) {
    if (layoutFor(*plan(), std::exchange(m_layout, layout)) != layoutFor(*plan(), layout))
        change(plan()->experiment, m_inspection.entrant);
}

void Session::startLoading(const Experiment& experiment, const Loaded& previous, std::optional<Layout> layout,
                           const std::function<void()>& onLoaded) {
    m_loading = true;
    m_warmsUp = experiment.source.live && !previous.plan;
    m_loadProgress.reset();
    m_loader.submit([=, this](const JobContext& job) {
        job.deliver([this, onLoaded, loaded = load(experiment, previous, job.progress, layout)] {
            m_loading = false;
            adopt(loaded);
            onLoaded();
            lookForHints();
            order();
            Q_EMIT planChanged();
        });
    });
    Q_EMIT stateChanged();
}

void Session::adopt(const Loaded& loaded) {
    m_loaded = loaded;
    m_gap = plan()->data->isLive() ? 0 : usualGap(*plan()->data);
}

void Session::lookForHints() {
    m_hinting = true;
    m_hinter.submit([this, plan = plan()](const JobContext& job) {
        job.deliver([this, hints = raceHints(*plan, {job.progress.stop})] { showHints(hints); });
    });
}

void Session::showHints(const std::vector<std::string>& hints) {
    m_hinting = false;
    Q_EMIT hintsFound(hints);
    Q_EMIT stateChanged();
}

void Session::abandonLoading() {
    m_loader.cancel();
    m_loading = false;
    Q_EMIT stateChanged();
    if (plan())
        Q_EMIT planChanged();
    else
        Q_EMIT leftEmpty();
}

void Session::cancel() {
    if (m_loading) return abandonLoading();
    if (!m_seeking) return;
    // Back to what is on screen: its experiment, and its step. A document just opened goes to its start.
    m_playing = false;
    m_target = m_onScreen.plan ? m_shown.frame->position() : 0;
    if (m_onScreen.plan && m_onScreen.plan != plan()) {
        adopt(m_onScreen);
        m_inspection = m_shown.frame->inspection;
        lookForHints();
    }
    order();
    Q_EMIT planChanged();
}

void Session::setPlaying(bool playing) {
    if (playing && m_atEnd) m_target = 0;
    m_playing = playing;
    order();
}

void Session::pause() {
    if (m_playing) setPlaying(false);
}

void Session::setSpeed(double itemsPerSecond) {
    m_speed = itemsPerSecond;
    order();
}

void Session::setPace(Pace pace) {
    m_pace = pace;
    order();
}

Duration Session::gap() const {
    return {plan() && plan()->data->timeKind() == TimeKind::Year ? m_gap * kSecondsInYear : m_gap,
            Clock::Time};
}

void Session::seek(Position position) {
    m_target = position;
    order();
}

void Session::search(const Player::Search& search) {
    m_playing = false;
    order(search);
}

void Session::stepBy(int items) {
    m_playing = false;
    seek(static_cast<Step>(std::max<std::int64_t>(0, std::int64_t{m_target.step} + items)));
}

void Session::inspect(const InspectedAlgorithm& inspection) {
    // A view may still show the plan before, with more entrants.
    if (!plan() || (inspection.entrant > 0 && inspection.entrant >= plan()->entrants.size())) return;
    const bool otherEntrant = inspection.entrant != m_inspection.entrant;
    m_inspection = inspection;
    order();
    if (otherEntrant) Q_EMIT planChanged();
}

void Session::ask(const ExplainRequest& explain) {
    if (std::exchange(m_explain, explain) != explain) order();
}

void Session::setNarrating(bool narrates) {
    if (std::exchange(m_narrates, narrates) != narrates && narrates) order();
}

void Session::order(const Player::Search& search) {
    if (plan()) {
        m_target = plan()->reachable(m_target);
        m_atEnd = false;
        m_seeking = true;
        m_player.go({m_loaded, m_target, m_inspection, m_playing ? m_speed : 0, pace(), m_gap, search,
                     m_explain, m_narrates});
    }
    Q_EMIT stateChanged();
}

void Session::showFrame(const Player::Delivery& delivery) {
    const auto& [loaded, frame, atEnd, failure, inVain, narration] = delivery;
    const bool newWarnings = loaded.plan->warnings.size() > plan()->warnings.size();
    m_loaded = m_onScreen = loaded;
    if (newWarnings) Q_EMIT warned();
    if (!failure.empty()) Q_EMIT failed(QString::fromStdString(failure));
    if (inVain) Q_EMIT foundNothing();
    m_seeking = false;
    m_seekProgress.reset();
    m_target = frame->position();
    m_atEnd = atEnd;
    if (atEnd) m_playing = false;
    const auto told = m_keepsNarration && m_shown.narration && m_shown.plan == m_loaded.plan
                          ? m_shown.narration
                          : narration;
    m_shown = {m_loaded.plan, m_loaded.projection, frame};
    m_shown.narration = told;
    m_shown.motion = !m_playing ? Motion::Resting : m_speed <= 3 ? Motion::Slow : Motion::Fast;
    m_baseline.follow(plan(), m_shown.question(), m_target, m_shown.resting());
    showBaseline();
}

void Session::showBaseline() {
    m_shown.baseline = m_baseline.curve();
    m_shown.baselineLatest = m_baseline.latest();
    Q_EMIT shownChanged();
    Q_EMIT stateChanged();
}

} // namespace riffle
