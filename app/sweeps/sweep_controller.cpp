#include "app/sweeps/sweep_controller.h"

#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/shell/destination_dialog.h"
#include "app/shell/messages.h"
#include "app/shell/page_stack.h"
#include "core/io/reports/sweep_output.h"
#include "core/io/safe_file.h"
#include "core/io/sources/shared_data.h"
#include "core/io/sources/sweep_presets.h"
#include "core/replay/sweep/sweep_runner.h"
#include "widgets/style/painting.h"
#include "widgets/sweeps/sweep_page.h"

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

SweepController::SweepController(DocumentController& controller, DocumentFile& file, PageStack& pages,
                                 Messages& messages)
    : m_controller(controller), m_file(file), m_pages(pages), m_messages(messages),
      m_page(new SweepPage(readySweeps())) {
    m_pages.addPage("Sweep", "Try many settings at once, and compare quality with cost (Ctrl+3).", m_page);
    connect(m_page, &SweepPage::appeared, this, &SweepController::followExperiment);
    connect(&m_controller.session(), &Session::planChanged, this, &SweepController::followExperiment);
    connect(&m_page->form(), &SweepForm::readyPicked, this, &SweepController::prepareReady);
    connect(&m_page->form(), &SweepForm::startWanted, this, &SweepController::start);
    connect(&m_page->form(), &SweepForm::stopWanted, this, &SweepController::stop);
    connect(m_page, &SweepPage::loadWanted, this, &SweepController::explore);
    connect(m_page, &SweepPage::saveWanted, this, &SweepController::askWhereToSaveTable);
    connect(&m_collector, &QTimer::timeout, this, &SweepController::collect);
    connect(&m_runner, &Worker::failed, this, &SweepController::stop);
    for (const Worker* worker : {&m_loader, &m_runner, &m_writer})
        connect(worker, &Worker::failed, &m_messages, &Messages::showError);
}

void SweepController::show() {
    m_pages.showPage(m_page);
}

void SweepController::followExperiment() {
    const auto& plan = m_controller.session().plan();
    SweepForm& form = m_page->form();
    if (m_page->isVisible() && plan && !form.ready() && plan != form.plan()) form.setPlan(plan);
}

void SweepController::prepareReady() {
    m_loader.cancel();
    m_page->form().awaitPlan();
    const auto ready = m_page->form().ready();
    if (!ready) return followExperiment();
    m_loader.submit([this, sweep = sweepPresets()[*ready].sweep](const JobContext& job) {
        const auto plan = std::make_shared<const Plan>(sweep.experiment,
                                                       loadDataset(sweep.experiment, nullptr, job.progress));
        job.deliver([this, plan, sweep] { m_page->form().setSweep(plan, sweep); });
    });
}

void SweepController::start() {
    const SweepForm& form = m_page->form();
    const PlanPtr plan = form.plan();
    if (!plan) return;
    m_messages.forgetError();
    try {
        const Sweep sweep = form.sweep();
        const auto cost = form.ready() ? std::optional(sweepPresets()[*form.ready()].cost) : std::nullopt;
        if (!sweep.isHuge(plan->data->size())) return launch(sweep, plan, cost);
        askAboutHugeSweep(m_page->window(), sweep.size(plan->data->size()),
                          [this, sweep, plan, cost] { launch(sweep, plan, cost); });
    } catch (const UsageError& error) {
        m_messages.showError(error.what());
    }
}

void SweepController::launch(const Sweep& sweep, const PlanPtr& plan, std::optional<Measure> cost) {
    m_results = std::make_shared<SweepResults>(sweep);
    m_inbox = std::make_shared<Inbox>();
    m_runner.submit([this, sweep, plan, inbox = m_inbox](const JobContext& job) {
        const auto post = [&](SweepRun run) {
            const std::scoped_lock lock(inbox->mutex);
            inbox->runs.push_back(std::move(run));
        };
        carryOutSweep(
            sweep,
            {.data = SharedData(plan->experiment, plan->data), .onRun = post, .stop = job.progress.stop});
        job.deliver([this] { stop(); });
    });
    m_collector.start(kCollectMilliseconds);
    m_page->setResults(m_results, cost);
    showProgress();
}

void SweepController::stop() {
    if (!running()) return;
    m_runner.cancel();
    m_collector.stop();
    collect();
    m_inbox.reset();
    showProgress();
}

void SweepController::collect() {
    std::unique_lock lock(m_inbox->mutex);
    std::vector<SweepRun> runs = std::exchange(m_inbox->runs, {});
    lock.unlock();
    if (runs.empty()) return;
    for (SweepRun& run : runs) m_results->add(std::move(run));
    m_page->refresh();
    showProgress();
}

void SweepController::showProgress() {
    m_page->form().setProgress(running(), m_results->ended(), m_results->sweep().runs());
}

void SweepController::explore(SweepPick pick) {
    const SweepRun* run = m_results->example(pick.cell);
    if (!run) return;
    const Document document{.experiment = m_results->sweep().experimentOf(run->index),
                            .position = run->position,
                            .inspection = {pick.entrant}};
    m_messages.forgetError();
    const auto& open = m_controller.session().plan();
    if (open && open->experiment.source == document.experiment.source &&
        open->experiment.read == document.experiment.read) {
        // As an edit it keeps the notes, and can be undone.
        m_controller.session().setPlaying(false);
        m_controller.edit(document.experiment, pick.entrant);
        m_controller.session().seek(run->position);
        return m_pages.goTo(Workspace::Explore);
    }
    if (document.experiment.source.kind == Source::Kind::StandardInput)
        return m_messages.showError("This sweep was of standard input, which cannot be read again.");
    m_file.whenSafeToLeave([this, document] {
        m_controller.open(document);
        m_pages.goTo(Workspace::Explore);
    });
}

void SweepController::askWhereToSaveTable() {
    askForDestination(m_page->window(),
                      {.title = "Save the sweep's table",
                       .proposedPath = "sweep.csv",
                       .suffixes = {"csv", "json"},
                       .onChosen = [this](const QString& path, FileFormat format) { saveTo(path, format); },
                       .onRefused = [this](const QString& why) { m_messages.showError(why); }});
}

void SweepController::saveTo(const QString& path, FileFormat format) {
    if (!m_results) return;
    m_messages.forgetError();
    const auto& open = m_controller.session().plan();
    m_writer.submit([this, path = path.toStdString(), json = format == FileFormat::Json, results = *m_results,
                     cost = m_page->shown().cost,
                     openSource = open ? open->experiment.source : Source()](const JobContext& job) {
        checkDestination(path, results.sweep().experiment.source);
        checkDestination(path, openSource);
        writeWhole(path, [&](const ByteSink& put) {
            json ? put(sweepAsJson(results, cost)) : writeSweepCsv(put, results);
        });
        job.deliver([this, path] { m_messages.tell(qs("Saved " + path)); });
    });
}

} // namespace riffle
