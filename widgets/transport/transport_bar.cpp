#include "widgets/transport/transport_bar.h"

#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"
#include "widgets/style/text_button.h"
#include "widgets/transport/scrubber.h"
#include "widgets/transport/transport_button.h"
#include "widgets/why/pseudocode.h"

#include <QSlider>

#include <cmath>

namespace riffle {

TransportBar::TransportBar()
    : m_speed(new QComboBox), m_pace(new QComboBox), m_until(new QComboBox), m_scrubber(new Scrubber),
      m_position(plainLabel({}, TextStyle::Heading)), m_time(mutedLabel({})) {
    const auto separator = [this] {
        m_menuActions << new QAction(this);
        m_menuActions.back()->setSeparator(true);
    };
    m_play = addCommand("Play", {Qt::Key_Space}, [this] { Q_EMIT playToggled(); });
    m_play->setCheckable(true);
    QAction* forward = addCommand("Step forward", {Qt::Key_Right}, [this] { Q_EMIT stepped(1); });
    QAction* back = addCommand("Step back", {Qt::Key_Left}, [this] { Q_EMIT stepped(-1); });
    addCommand("100 items forward", {Qt::SHIFT | Qt::Key_Right}, [this] { Q_EMIT stepped(100); });
    addCommand("100 items back", {Qt::SHIFT | Qt::Key_Left}, [this] { Q_EMIT stepped(-100); });
    addCommand("Next decision", {Qt::Key_Period}, [this] { Q_EMIT decisionsStepped(1); });
    addCommand("Previous decision", {Qt::Key_Comma}, [this] { Q_EMIT decisionsStepped(-1); });
    QAction* until = addCommand("Run until the chosen event", {Qt::Key_U}, [this] {
        Q_EMIT eventSought(choiceAt<Event>(m_until, m_until->currentIndex()));
    });
    separator();
    QAction* restart = addCommand("Restart", {Qt::Key_Home}, [this] { Q_EMIT restarted(); });
    addCommand("Go to the end", {Qt::Key_End}, [this] { Q_EMIT sought(m_scrubber->maximum()); });
    separator();
    addCommand("Faster", {Qt::Key_Plus, Qt::Key_Equal}, [this] { changeSpeed(1); });
    addCommand("Slower", {Qt::Key_Minus}, [this] { changeSpeed(-1); });

    describeControl(m_speed, "speed", "Speed", "How much of the stream passes each second (+ and −).");
    for (const int speed : {1, 3, 10, 30, 100, 300, 1'000, 3'000, 10'000})
        m_speed->addItem({}, double(speed));
    m_speed->addItem("Full speed", double(INFINITY));
    connect(m_speed, &QComboBox::activated, this, [this] { changeSpeed(0); });
    m_speed->setFixedWidth(136);
    addChoices<Pace>(m_pace, {{"Item by item", Pace::Items},
                              {"By the clock", Pace::Clock},
                              {"Clock, skip lulls", Pace::ClockSkipping}});
    describeControl(m_pace, "pace", "Pace",
                    "Let items arrive evenly, or at the times in the data, so that they also expire while "
                    "none arrives. Lulls in which nothing arrives or expires can be skipped.");
    connect(m_pace, &QComboBox::activated, this,
            [this](int index) { Q_EMIT pacePicked(choiceAt<Pace>(m_pace, index)); });

    addChoices<Event>(m_until, {{"the answer changes", Event::SummaryChanges},
                                {"a threshold drops", Event::ThresholdDrops},
                                {"an instance dies", Event::PartDies},
                                {"a point is orphaned", Event::Orphaned}});
    describeControl(m_until, "until", "Event",
                    "What to run until. The ticks under the scrubber mark where it happens. A sieve, a "
                    "checkpoint or a bucket counts as an instance.");
    connect(m_until, &QComboBox::activated, this,
            [this](int index) { Q_EMIT eventPicked(choiceAt<Event>(m_until, index)); });
    m_runUntil = new TextButton("Run until", "Go on to the next such event (U).");
    connect(m_runUntil, &TextButton::clicked, until, &QAction::trigger);
    describeControl(m_scrubber, "scrubber", "Position in the stream", "Drag to go to any item.");
    connect(m_scrubber, &QSlider::valueChanged, this, &TransportBar::sought);

    auto* where = new QVBoxLayout;
    where->setSpacing(0);
    for (QLabel* label : {m_position, m_time}) {
        label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        label->setMinimumWidth(165);
        where->addWidget(label);
    }
    auto* layout = rowLayout(this, {10, 2, 14, 8}, 4);
    using Symbol = TransportButton::Symbol;
    for (const auto& [symbol, action] :
         {std::pair(Symbol::Restart, restart), std::pair(Symbol::Back, back), std::pair(Symbol::Play, m_play),
          std::pair(Symbol::Forward, forward)})
        layout->addWidget(new TransportButton(symbol, action));
    layout->addSpacing(8);
    layout->addWidget(m_speed);
    layout->addWidget(m_more = new TextButton("More", "Play by the data's clock, or run until an event."));
    m_more->setCheckable(true);
    connect(m_more, &TextButton::toggled, this, &TransportBar::showParts);
    layout->addWidget(m_pace);
    layout->addSpacing(6);
    layout->addWidget(m_runUntil);
    layout->addWidget(m_until);
    layout->addSpacing(10);
    layout->addWidget(m_scrubber, 1);
    layout->addLayout(where);
    setPace(Pace::Items, {});
}

void TransportBar::setLook(Look look) {
    m_look = look;
    layout()->setContentsMargins(10, look == Look::Full ? 2 : 0, 14, look == Look::Full ? 8 : 5);
    showParts();
}

void TransportBar::showParts() {
    const bool all = m_look == Look::Full || (m_look == Look::UnderStage && m_more->isChecked());
    m_more->setVisible(m_look == Look::UnderStage);
    m_speed->setVisible(m_look != Look::Bare);
    m_pace->setVisible(all && m_hasClock);
    m_runUntil->setVisible(all);
    m_until->setVisible(all);
    m_scrubber->setMarks(all ? m_marks : nullptr);
}

QAction* TransportBar::addCommand(const QString& text, const QList<QKeySequence>& keys,
                                  const std::function<void()>& effect) {
    auto* action = new QAction(text, this);
    action->setShortcuts(keys);
    action->setToolTip(text + " (" + keys.front().toString(QKeySequence::NativeText) + ")");
    connect(action, &QAction::triggered, this, effect);
    m_menuActions << action;
    return action;
}

void TransportBar::changeSpeed(int notches) {
    const int index = std::clamp(m_speed->currentIndex() + notches, 0, m_speed->count() - 1);
    Q_EMIT speedPicked(m_speed->itemData(index).toDouble());
}

void TransportBar::setPlaying(bool playing) {
    m_play->setChecked(playing);
}

void TransportBar::setSpeed(double speed) {
    int index = 0;
    while (m_speed->itemData(index).toDouble() < speed) ++index;
    m_speed->setCurrentIndex(index);
}

void TransportBar::setPace(Pace pace, Duration gap) {
    showChoice(m_pace, pace);
    m_hasClock = gap.amount > 0;
    showParts();
    const Duration unit = pace == Pace::Items ? Duration{1} : gap;
    for (int index = 0; index + 1 < m_speed->count(); ++index) {
        const QString text =
            qs(formatDuration({m_speed->itemData(index).toDouble() * unit.amount, unit.clock})) + "/s";
        if (m_speed->itemText(index) != text) m_speed->setItemText(index, text);
    }
}

void TransportBar::setTarget(Step step, Step earliest, Step items) {
    const QSignalBlocker quiet(m_scrubber);
    m_scrubber->setRange(static_cast<int>(earliest), static_cast<int>(items));
    m_scrubber->setPageStep(static_cast<int>((items - earliest) / 20 + 1));
    if (!m_scrubber->isSliderDown()) m_scrubber->setValue(static_cast<int>(step));
}

void TransportBar::setEvents(const Pseudocode* code) {
    for (int index = 1; index < m_until->count(); ++index)
        setEntryEnabled(m_until, index, code && code->reports(choiceAt<Event>(m_until, index)),
                        "That never happens in this algorithm.");
    if (m_until->currentIndex() == 0 ||
        (code && code->reports(choiceAt<Event>(m_until, m_until->currentIndex()))))
        return;
    m_until->setCurrentIndex(0);
    Q_EMIT eventPicked(Event::SummaryChanges);
}

void TransportBar::setMarks(const std::shared_ptr<const std::vector<Step>>& steps) {
    m_marks = steps;
    showParts();
}

void TransportBar::setPosition(Step step, Step items, const QString& time) {
    m_position->setText(qs("item " + grouped(step) + " of " + grouped(items)));
    m_position->setFixedWidth(qRound(std::max(
        165.0, textWidth(qs("item " + grouped(items) + "0 of " + grouped(items)), TextStyle::Heading))));
    m_time->setText(time);
    m_time->setVisible(!time.isEmpty());
}

void TransportBar::paintEvent(QPaintEvent* /*event*/) {
    if (m_look != Look::Full) return;
    QPainter painter(this);
    painter.fillRect(rect(), theme().card);
    painter.fillRect(0, height() - 1, width(), 1, theme().border);
}

} // namespace riffle
