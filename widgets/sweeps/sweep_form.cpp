#include "widgets/sweeps/sweep_form.h"

#include "core/base/phrases.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>

namespace riffle {
namespace {

constexpr int kUsualSweepSeeds = 3;

QLineEdit* sweepField(const QString& name, const QString& label, const QString& help) {
    auto* field = new QLineEdit;
    describeControl(field, name, label, help);
    field->setFocusPolicy(Qt::StrongFocus);
    return field;
}

QString joinedValues(const std::vector<std::string>& values) {
    QStringList words;
    for (const std::string& value : values) words << qs(value);
    return words.join(", ");
}

/// Many geometric algorithms and counters have no use for k.
std::string usualSetting(const Plan& plan, const std::vector<Tunable>& tunables) {
    const auto accuracy = std::ranges::find_if(
        tunables, [](const Tunable& tunable) { return tunable.spec.name.ends_with("eps"); });
    return plan.summarises() || accuracy == tunables.end() ? "k" : accuracy->spec.name;
}

} // namespace

SweepForm::SweepForm(std::vector<Ready> ready)
    : m_ready(std::move(ready)),
      m_which(
          narrowCombo("sweep-which", "Experiment to sweep",
                      "The experiment that is open in Explore, or a ready sweep that repeats a paper's.")),
      m_about(mutedLabel({})), m_axes{makeAxis(1), makeAxis(2)},
      m_seeds(sweepField("sweep-seeds-field", "Seeds",
                         "How many times each combination is run, each time with other random draws.")),
      m_along(smallCheckBox("sweep-along", "Measure along the stream",
                            "Ask for answers at up to 200 steps. Without this only the last step is "
                            "measured, which is quicker.")),
      m_size(mutedLabel({})), m_run(new QPushButton), m_bar(new QProgressBar), m_state(mutedLabel({})) {
    m_which->addItem("The open experiment");
    for (const Ready& one : m_ready) {
        m_which->addItem(one.title);
        m_which->setItemData(m_which->count() - 1, plainTip(one.description), Qt::ToolTipRole);
    }
    describeControl(m_run, "sweep-run", "Run or stop the sweep",
                    "Runs in the background on all cores. Stopping keeps the results so far.");
    describeControl(m_bar, "sweep-progress", "Progress of the sweep",
                    "The share of the runs that have ended.");
    m_bar->setFocusPolicy(Qt::NoFocus);
    m_bar->setTextVisible(false);
    m_bar->setFixedHeight(6);
    m_size->setObjectName("sweep-size");
    m_state->setObjectName("sweep-state");
    m_about->setWordWrap(true);
    m_size->setWordWrap(true);
    m_seeds->setMaximumWidth(70);

    auto* seeds = new QHBoxLayout;
    seeds->addWidget(mutedLabel("Seeds"), 1);
    seeds->addWidget(m_seeds);
    auto* layout = columnLayout(this, {}, 4, {m_which, m_about});
    for (std::size_t axis = 0; axis < m_axes.size(); ++axis) {
        layout->addSpacing(4);
        addWidgets(layout,
                   {mutedLabel(axis == 0 ? "Vary" : "And vary"), m_axes[axis].setting, m_axes[axis].values});
        connect(m_axes[axis].setting, &QComboBox::activated, this, [this, axis] { suggestValues(axis); });
    }
    layout->addSpacing(4);
    layout->addLayout(seeds);
    for (QWidget* part : std::initializer_list<QWidget*>{m_along, m_size, m_run, m_bar, m_state})
        layout->addWidget(part);

    for (QLineEdit* field : {m_axes[0].values, m_axes[1].values, m_seeds}) {
        connect(field, &QLineEdit::textChanged, this, &SweepForm::showSize);
        connect(field, &QLineEdit::returnPressed, this, [this] {
            if (m_plan) Q_EMIT startWanted();
        });
    }
    connect(m_which, &QComboBox::activated, this, &SweepForm::readyPicked);
    connect(m_run, &QPushButton::clicked, this,
            [this] { m_running ? Q_EMIT stopWanted() : Q_EMIT startWanted(); });
    setFocusProxy(m_run);
    setProgress(false, 0, 0);
}

SweepForm::AxisFields SweepForm::makeAxis(int number) {
    const QString name = QString("sweep-axis-%1").arg(number);
    const QString which = number == 1 ? "First" : "Second";
    return {
        narrowCombo(name, which + " setting to vary", "A setting of the experiment, or of its algorithms."),
        sweepField(name + "-field", which + " setting's values",
                   "The values to try, with commas between them.")};
}

std::optional<std::size_t> SweepForm::ready() const {
    return m_which->currentIndex() > 0 ? std::optional<std::size_t>(m_which->currentIndex() - 1)
                                       : std::nullopt;
}

void SweepForm::awaitPlan() {
    m_plan.reset();
    m_source.reset();
    m_about->setText(ready() ? m_ready[*ready()].description : QString());
    showSize();
}

void SweepForm::setPlan(PlanPtr plan) {
    const bool sameData = std::exchange(m_source, plan->experiment.source) == plan->experiment.source;
    std::array<std::string, 2> before;
    for (std::size_t axis = 0; axis < before.size(); ++axis)
        if (const Tunable* tunable = sameData ? tunableOf(axis) : nullptr) before[axis] = tunable->spec.name;
    m_plan = std::move(plan);
    m_stop.reset();
    listTunables();
    for (std::size_t axis = 0; axis < before.size(); ++axis) {
        choose(axis, before[axis]);
        if (tunableOf(axis) && tunableOf(axis)->spec.name == before[axis]) continue;
        if (axis == 0) choose(axis, usualSetting(*m_plan, m_tunables));
        suggestValues(axis);
    }
    if (!sameData) {
        m_seeds->setText(QString::number(kUsualSweepSeeds));
        m_along->setChecked(true);
    }
    std::vector<std::string> titles;
    for (const Entrant& entrant : m_plan->entrants) titles.push_back(entrant.title);
    m_about->setText(qs(listed(titles) + "; " + describe(m_plan->experiment.forgetting) + '.'));
    showSize();
}

void SweepForm::setSweep(PlanPtr plan, const Sweep& sweep) {
    m_plan = std::move(plan);
    m_stop = sweep.stop;
    listTunables();
    for (std::size_t axis = 0; axis < m_axes.size(); ++axis) {
        choose(axis, axis < sweep.axes.size() ? sweep.axes[axis].name : "");
        suggestValues(axis);
        if (axis < sweep.axes.size()) m_axes[axis].values->setText(joinedValues(sweep.axes[axis].values));
    }
    m_seeds->setText(QString::number(sweep.seeds));
    m_along->setChecked(sweep.alongTheStream);
    showSize();
}

void SweepForm::listTunables() {
    for (const AxisFields& axis : m_axes) axis.setting->clear();
    m_tunables = tunablesOf(*m_plan);
    std::erase_if(m_tunables,
                  [](const Tunable& tunable) { return tunable.spec.name == "seed"; }); // it has its own field
    m_axes[1].setting->addItem("Nothing else");
    for (const AxisFields& axis : m_axes) {
        for (std::size_t i = 0; i < m_tunables.size(); ++i) {
            axis.setting->addItem(qs(m_tunables[i].spec.label), static_cast<int>(i));
            axis.setting->setItemData(axis.setting->count() - 1, plainTip(qs(m_tunables[i].spec.help)),
                                      Qt::ToolTipRole);
        }
    }
}

const Tunable* SweepForm::tunableOf(std::size_t axis) const {
    const QVariant index = m_axes[axis].setting->currentData();
    return index.isValid() ? &m_tunables[index.toInt()] : nullptr;
}

void SweepForm::choose(std::size_t axis, const std::string& name) {
    const auto tunable =
        std::ranges::find_if(m_tunables, [&](const Tunable& one) { return one.spec.name == name; });
    QComboBox* setting = m_axes[axis].setting;
    setting->setCurrentIndex(std::max(0, setting->findData(static_cast<int>(tunable - m_tunables.begin()))));
}

void SweepForm::suggestValues(std::size_t axis) {
    const Tunable* tunable = tunableOf(axis);
    m_axes[axis].values->setVisible(tunable != nullptr);
    m_axes[axis].values->setText(tunable ? joinedValues(usualValues(*tunable)) : QString());
    showSize();
}

Sweep SweepForm::sweep() const {
    static const ParameterSpec seeds{"Seeds", {}, {}, ParameterSpec::Integer{1, Sweep::kMostRuns}};
    Sweep sweep{.experiment = m_plan->experiment, .stop = m_stop, .alongTheStream = m_along->isChecked()};
    sweep.seeds = std::get<std::int64_t>(seeds.parse(m_seeds->text().trimmed().toStdString()));
    for (std::size_t axis = 0; axis < m_axes.size(); ++axis) {
        const Tunable* tunable = tunableOf(axis);
        if (!tunable) continue;
        sweep.axes.push_back(
            parseSweepAxis(tunable->spec.name + '=' + m_axes[axis].values->text().toStdString()));
        sweep.axes.back().label = tunable->spec.label;
    }
    sweep.check();
    return sweep;
}

void SweepForm::showSize() {
    m_run->setEnabled(m_running || m_plan);
    try {
        m_size->setText(m_plan ? qs(sweep().size(m_plan->data->size())) + '.' : "Reading the data…");
        m_size->setForegroundRole(QPalette::PlaceholderText);
    } catch (const UsageError& error) {
        m_size->setText(error.what());
        m_size->setForegroundRole(QPalette::WindowText);
    }
}

void SweepForm::setProgress(bool running, std::size_t ended, std::size_t runs) {
    m_running = running;
    m_run->setText(running ? "Stop" : "Run the sweep");
    m_run->setEnabled(m_running || m_plan);
    m_bar->setVisible(running);
    m_bar->setRange(0, static_cast<int>(runs));
    m_bar->setValue(static_cast<int>(ended));
    const QString count = qs(grouped(ended) + " of " + counted(runs, "run"));
    m_state->setVisible(runs > 0);
    m_state->setText(running ? count : ended < runs ? "Stopped after " + count : "Done: " + count);
}

} // namespace riffle
