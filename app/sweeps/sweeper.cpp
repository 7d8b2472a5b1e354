#include "sweeper.h"

#include "keep/keeper.h"
#include "keep/safe_file.h"
#include "main_window.h"
#include "messages.h"
#include "share/destination_dialog.h"
#include "share/file_format.h"
#include "shared_data.h"
#include "style/controls.h"
#include "style/painting.h"
#include "sweep/sweep_runner.h"
#include "sweep_output.h"
#include "sweep_presets.h"
#include "sweeps/sweep_page.h"

#include <QMessageBox>
#include <QPushButton>

#include <QAction>
#include <utility>

namespace riffle {
namespace {

constexpr int kCollectMilliseconds = 100;

std::vector<SweepForm::Ready> readySweeps() {
    std::vector<SweepForm::Ready> ready;
    for (const SweepPreset& preset : sweepPresets())
        ready.push_back({qs(preset.title), qs(preset.description)});
    return ready;
}

void askAboutHugeSweep(QWidget* window, const std::string& size, const std::function<void()>& proceed) {
    auto* box =
        new QMessageBox(QMessageBox::Question, "A large sweep",
                        qs("This sweep is " + size + ". It may take very long; you can stop it at any time."),
                        QMessageBox::Cancel, window);
    box->setObjectName("huge-sweep");
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* run = box->addButton("&Run it", QMessageBox::AcceptRole);
    run->setObjectName("run-huge-sweep");
    box->setDefaultButton(QMessageBox::Cancel);
    QObject::connect(run, &QPushButton::clicked, box, proceed);
    box->open();
}

} // namespace

Sweeper::Sweeper(MainWindow& window) : m_window(window), m_page(new SweepPage(readySweeps())) {
    window.addPage("Sweep", "Try many settings at once, and compare quality with cost (Ctrl+3).", m_page);
    auto* action = new QAction("S&weep", this);
    action->setShortcut(Qt::CTRL | Qt::Key_3);
    addToFirstGroup(window.menus().view, action);

    connect(action, &QAction::triggered, this, &Sweeper::show);

    connect(m_page, &SweepPage::appeared, this, &Sweeper::followExperiment);
    connect(&window.session(), &Session::planChanged, this, &Sweeper::followExperiment);
    connect(&m_page->form(), &SweepForm::readyPicked, this, &Sweeper::prepareReady);
    connect(&m_page->form(), &SweepForm::startWanted, this, &Sweeper::start);
    connect(&m_page->form(), &SweepForm::stopWanted, this, &Sweeper::stop);
    connect(m_page, &SweepPage::loadWanted, this, &Sweeper::explore);
    connect(m_page, &SweepPage::saveWanted, this, &Sweeper::askWhereToSaveTable);
    connect(&m_collector, &QTimer::timeout, this, &Sweeper::collect);
    connect(&m_runner, &Worker::failed, this, &Sweeper::stop);
    for (const Worker* worker : {&m_loader, &m_runner, &m_writer})
        connect(worker, &Worker::failed, &window.messages(), &Messages::showError);
}

void Sweeper::show() {
    m_window.showPage(m_page);
}

void Sweeper::followExperiment() {
    const auto& plan = m_window.session().plan();
    SweepForm& form = m_page->form();
    if (m_page->isVisible() && plan && !form.ready() && plan != form.plan()) form.setPlan(plan);
}

void Sweeper::prepareReady() {
    m_loader.cancel();
    m_page->form().awaitPlan();
    const auto ready = m_page->form().ready();
    if (!ready) return followExperiment();
    m_loader.submit([this, sweep = sweepPresets()[*ready].sweep](const Worker::Line& line) {
        const auto plan = std::make_shared<const Plan>(sweep.experiment,
                                                       loadDataset(sweep.experiment, nullptr, line.progress));
        line.deliver([this, plan, sweep] { m_page->form().setSweep(plan, sweep); });
    });
}

void Sweeper::start() {
    const SweepForm& form = m_page->form();
    const std::shared_ptr<const Plan> plan = form.plan();
    if (!plan) return;
    m_window.messages().forgetError();
    try {
        const Sweep sweep = form.sweep();
        const auto cost = form.ready() ? std::optional(sweepPresets()[*form.ready()].cost) : std::nullopt;
        if (!sweep.isHuge(plan->data->size())) return launch(sweep, plan, cost);
        askAboutHugeSweep(&m_window, sweep.size(plan->data->size()),
                          [this, sweep, plan, cost] { launch(sweep, plan, cost); });
    } catch (const UsageError& error) {
        m_window.messages().showError(error.what());
    }
}

void Sweeper::launch(const Sweep& sweep, const std::shared_ptr<const Plan>& plan,
                     std::optional<Measure> cost) {
    m_results = std::make_shared<SweepResults>(sweep);
    m_inbox = std::make_shared<Inbox>();
    m_runner.submit([this, sweep, plan, inbox = m_inbox](const Worker::Line& line) {
        const auto post = [&](SweepRun run) {
            const std::scoped_lock lock(inbox->mutex);
            inbox->runs.push_back(std::move(run));
        };
        carryOutSweep(
            sweep,
            {.data = SharedData(plan->experiment, plan->data), .onRun = post, .stop = line.progress.stop});
        line.deliver([this] { stop(); });
    });
    m_collector.start(kCollectMilliseconds);
    m_page->setResults(m_results, cost);
    showProgress();
}

void Sweeper::stop() {
    if (!running()) return;
    m_runner.cancel();
    m_collector.stop();
    collect();
    m_inbox.reset();
    showProgress();
}

void Sweeper::collect() {
    std::unique_lock lock(m_inbox->mutex);
    std::vector<SweepRun> runs = std::exchange(m_inbox->runs, {});
    lock.unlock();
    if (runs.empty()) return;
    for (SweepRun& run : runs) m_results->add(std::move(run));
    m_page->refresh();
    showProgress();
}

void Sweeper::showProgress() {
    m_page->form().setProgress(running(), m_results->ended(), m_results->sweep().runs());
}

void Sweeper::explore(SweepPick pick) {
    const SweepRun* run = m_results->example(pick.cell);
    if (!run) return;
    const Document document{.experiment = m_results->sweep().experimentOf(run->index),
                            .position = run->position,
                            .attention = {pick.entrant}};
    m_window.messages().forgetError();
    const auto& open = m_window.session().plan();
    if (open && open->experiment.source == document.experiment.source &&
        open->experiment.read == document.experiment.read) {
        // As an edit it keeps the notes, and can be undone.
        m_window.session().setPlaying(false);
        m_window.desk().edit(document.experiment, pick.entrant);
        m_window.session().seek(run->position);
        return m_window.goTo(Workspace::Explore);
    }
    if (document.experiment.source.kind == Source::Kind::StandardInput)
        return m_window.messages().showError("This sweep was of standard input, which cannot be read again.");
    m_window.keeper().whenSafeToLeave([this, document] {
        m_window.desk().open(document);
        m_window.goTo(Workspace::Explore);
    });
}

void Sweeper::askWhereToSaveTable() {
    askForDestination(&m_window,
                      {.title = "Save the sweep's table",
                       .proposedPath = "sweep.csv",
                       .suffixes = {"csv", "json"},
                       .onChosen = [this](const QString& path, FileFormat format) { saveTo(path, format); },
                       .onRefused = [this](const QString& why) { m_window.messages().showError(why); }});
}

void Sweeper::saveTo(const QString& path, FileFormat format) {
    if (!m_results) return;
    m_window.messages().forgetError();
    const auto& open = m_window.session().plan();
    m_writer.submit([this, path, json = format == FileFormat::Json, results = *m_results,
                     cost = m_page->shown().cost,
                     openSource = open ? open->experiment.source : Source()](const Worker::Line& line) {
        checkDestination(path, results.sweep().experiment.source);
        checkDestination(path, openSource);
        writeWhole(path, [&](QIODevice& file) {
            if (json) return writeBytes(file, sweepAsJson(results, cost));
            writeSweepCsv(file, results);
        });
        line.deliver([this, path] { m_window.tell("Saved " + path); });
    });
}

} // namespace riffle
