#include "import_dialog.h"

#include "item_text.h"
#include "panel/column_table.h"
#include "panel/reading_form.h"
#include "phrases.h"
#include "style/controls.h"
#include "style/painting.h"
#include "suggestion.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>

namespace riffle {
namespace {

/// These follow from the columns, so after a change to those they are worked out again.
void forgetDerived(Experiment& experiment) {
    experiment.lengthScale.reset();
    experiment.metric.reset();
    experiment.similarity.reset();
}

} // namespace

ImportDialog::ImportDialog(Experiment experiment, Loaded known, bool suggests, QWidget* parent)
    : QDialog(parent), m_experiment(std::move(experiment)), m_suggests(suggests), m_form(new ReadingForm),
      m_columns(new ColumnTable), m_messages(new QPlainTextEdit), m_status(mutedLabel({})),
      m_progress(new QProgressBar) {
    if (known.plan)
        m_trial = {known.plan->experiment, known.plan->data->sharedTable(), known.plan->data,
                   std::move(known)};
    const Source& source = m_experiment.source;
    setWindowTitle(source.kind == Source::Kind::File ? "Open " + QFileInfo(qs(source.name)).fileName()
                                                     : "Columns");
    resize(900, 620);
    m_messages->setObjectName("import-messages");
    m_messages->setReadOnly(true);
    m_messages->setFocusPolicy(Qt::NoFocus);
    m_messages->setFont(fontFor(TextStyle::Caption));
    m_messages->setFixedHeight(76);
    m_progress->setFixedWidth(200);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_play = buttons->addButton(m_trial.table ? "Apply" : "Play", QDialogButtonBox::AcceptRole);
    m_play->setDefault(true);
    m_play->setFocus();
    auto* footer = new QHBoxLayout;
    footer->addWidget(m_status);
    footer->addWidget(m_progress);
    footer->addWidget(buttons, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_form);
    layout->addWidget(m_columns, 1);
    layout->addWidget(m_messages);
    layout->addLayout(footer);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::rejected, &m_worker, &Worker::cancel);
    connect(&m_worker, &Worker::progressed, this, [this](double share) {
        m_status->setText("Reading…");
        m_progress->setValue(qRound(100 * share));
        m_progress->show();
    });
    connect(&m_worker, &Worker::failed, this, [this](const QString& why) {
        showTrial({.experiment = m_experiment, .problem = why.toStdString()});
    });
    connect(m_columns, &ColumnTable::rolePicked, this, &ImportDialog::pickRole);
    connect(m_columns, &ColumnTable::typePicked, this, [this](std::size_t column, ColumnType type) {
        if (m_experiment.source.items > 0 || m_experiment.source.kind == Source::Kind::StandardInput)
            return m_status->setText("This data cannot be read again with another type.");
        m_experiment.read.types[m_trial.table->columns[column].name] = type;
        refresh();
    });
    connect(m_form, &ReadingForm::edited, this, [this](const ReadingForm::Edit& edit, bool rereads) {
        const Experiment before = m_experiment;
        edit(m_experiment);
        m_suggests = m_suggests && m_experiment.forgetting == before.forgetting;
        if (rereads) {
            m_experiment.read.types.clear();
            m_experiment.roles = {
                .scale = before.roles.scale, .missing = before.roles.missing, .order = before.roles.order};
        }
        if (rereads || m_experiment.roles.scale != before.roles.scale) forgetDerived(m_experiment);
        refresh();
    });
    m_messages->hide();
    m_progress->hide();
    m_form->setExperiment(m_experiment, m_trial.table.get(), m_trial.data.get());
    refresh();
}

ImportDialog::Trial ImportDialog::tryOut(Experiment experiment, const Trial& before, bool suggests,
                                         const Progress& progress) {
    Trial trial;
    if (suggests) experiment.forgetting = NoForgetting{};
    try {
        const bool sameTable = before.table && readsSameTable(experiment, before.experiment);
        trial.table = sameTable
                          ? before.table
                          : std::make_shared<const Table>(readSource(experiment, progress.part(0, 0.7)));
        trial.data = datasetFor(experiment, trial.table, before.data, progress.part(0.7, 0.9));
        if (suggests) experiment.forgetting = suggestedForgetting(*trial.data);
        trial.loaded = withProjection(std::make_shared<const Plan>(experiment, trial.data), before.loaded,
                                      progress.part(0.9, 1));
    } catch (const std::runtime_error& error) {
        trial.problem = error.what();
    }
    trial.experiment = std::move(experiment);
    return trial;
}

void ImportDialog::refresh() {
    m_busy = true;
    m_play->setEnabled(true);
    m_worker.submit(
        [this, experiment = m_experiment, before = m_trial, suggests = m_suggests](const Worker::Line& line) {
            line.deliver(
                [this, trial = tryOut(experiment, before, suggests, line.progress)] { showTrial(trial); });
        });
}

void ImportDialog::showTrial(const Trial& trial) {
    m_busy = false;
    m_trial = trial;
    m_experiment = trial.experiment;
    m_progress->hide();
    m_form->setExperiment(m_experiment, trial.table.get(), trial.data.get());
    m_columns->setTable(trial.table, trial.data    ? trial.data->roles()
                                     : trial.table ? chosenRoles(*trial.table, m_experiment.roles)
                                                   : Roles());

    const auto& plan = trial.loaded.plan;
    QStringList messages;
    if (!plan) messages << qs(trial.problem);
    for (const std::string& warning : plan          ? plan->warnings
                                      : trial.table ? trial.table->warnings
                                                    : std::vector<std::string>())
        messages << qs(warning);
    if (trial.table)
        messages.replaceInStrings(qs(trial.table->source), QFileInfo(qs(trial.table->source)).fileName());
    QPalette colors;
    colors.setColor(QPalette::Base, mixed(theme().card, plan ? theme().warning : theme().error, 0.12));
    m_messages->setPalette(colors);
    m_messages->setPlainText(messages.join('\n'));
    m_messages->setVisible(!messages.isEmpty());
    m_status->setText(plan ? qs(describe(*plan->data, plan->space) + " · " +
                                grouped(plan->data->skippedRows()) + " skipped")
                           : "This cannot be played yet.");
    m_play->setEnabled(plan != nullptr);
    if (std::exchange(m_acceptWhenReady, false)) accept();
}

void ImportDialog::pickRole(std::size_t column, Role role) {
    const Table& table = *m_trial.table;
    Roles roles = m_trial.data ? m_trial.data->roles() : chosenRoles(table, m_experiment.roles);
    roles.assign(column, role);
    m_experiment.roles = choicesFor(table, roles, m_experiment.roles);
    if (role != Role::Label && role != Role::Weight && role != Role::Time) {
        forgetDerived(m_experiment);
        m_experiment.objective.reset();
    }
    refresh();
}

void ImportDialog::accept() {
    m_acceptWhenReady = m_busy;
    if (m_busy || !m_trial.loaded.plan) return;
    Q_EMIT imported(m_trial.loaded);
    QDialog::accept();
}

} // namespace riffle
