#include "app/shell/import_dialog.h"

#include "core/base/phrases.h"
#include "core/data/features/feature_space.h"
#include "core/experiment/objective_choice.h"
#include "widgets/panel/column_table.h"
#include "widgets/panel/reading_form.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QDialogButtonBox>
#include <QFileDialog>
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

/// For when other columns are summarised. Typical and unusual rows suit any; another objective may not.
void forgetContent(Experiment& experiment) {
    experiment.alike.reset();
    if (experiment.objective && !experiment.objective->comparesRows) experiment.objective = nullptr;
}

/// Empty if the model reads no column.
std::string columnOf(const Forgetting& forgetting) {
    return std::visit(
        [](const auto& model) {
            if constexpr (requires { model.column; })
                return model.column;
            else
                return std::string();
        },
        forgetting);
}

/// The message with the dialog's control in place of the command line's option.
std::string withControlName(const Diagnostic& message) {
    switch (message.remedy) {
    case Remedy::None: break;
    case Remedy::DateOrder: return message.statement + " “Dates” above.";
    case Remedy::DecimalMark: return message.statement + " “Decimal mark” above.";
    case Remedy::MissingMark: return message.statement + " “No value is” above.";
    case Remedy::Sheet: return message.statement + " “Sheet” above.";
    case Remedy::Header: return message.statement + " (“Header” above).";
    case Remedy::Encoding: return message.statement + " (“Encoding” above).";
    case Remedy::ColumnType: return message.statement + " in the Type row.";
    case Remedy::Roles: return message.statement + '.';
    }
    return message.statement;
}

/// Empty unless the plan is of typical or unusual rows.
std::vector<std::size_t> comparedColumns(const Plan* plan) {
    return plan && plan->stream.vectors() ? plan->stream.vectors()->space().settings().columns.all()
                                          : std::vector<std::size_t>();
}

QString importTally(const Plan& plan) {
    std::string tally = describeData(plan);
    if (const std::size_t rows = plan.data->skippedRows()) tally += " · " + counted(rows, "row") + " skipped";
    if (const std::size_t values = plan.data->filledValues(); values > 0 && !plan.comparesRows())
        tally += " · " + counted(values, "value") + " filled in";
    if (const std::string& vectors = plan.experiment.source.vectors; !vectors.empty())
        tally += " · vectors from " + QFileInfo(qs(vectors)).fileName().toStdString();
    return qs(tally);
}

} // namespace

ImportDialog::ImportDialog(Experiment experiment, Loaded known, QWidget* parent)
    : QDialog(parent), m_experiment(std::move(experiment)), m_form(new ReadingForm),
      m_columns(new ColumnTable), m_messages(new QPlainTextEdit), m_status(mutedLabel({})),
      m_progress(new QProgressBar) {
    if (known.plan)
        m_trial = {known.plan->experiment, known.plan->data->sharedTable(), known.plan->data,
                   std::move(known)};
    const Source& source = m_experiment.source;
    setWindowTitle(m_trial.table ? "Columns" : "Open " + QFileInfo(qs(source.name)).fileName());
    resize(960, 640);
    m_messages->setObjectName("import-messages");
    m_messages->setReadOnly(true);
    m_messages->setFocusPolicy(Qt::NoFocus);
    m_messages->setFont(fontFor(TextStyle::Caption));
    m_status->setObjectName("import-status");
    m_progress->setFixedWidth(200);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_play = buttons->addButton(m_trial.table ? "Apply" : "Open", QDialogButtonBox::AcceptRole);
    m_play->setObjectName("import-play");
    auto* guess = new QPushButton("Guess again");
    describeControl(guess, "import-guess", guess->text(), "Drops every choice made for this file.");
    guess->setAutoDefault(false);
    auto* vectors = new QPushButton("Vectors…");
    describeControl(vectors, "import-vectors", vectors->text(),
                    "Take embeddings from a second file, row for row. They then decide which rows are alike. "
                    "Guess again removes them.");
    vectors->setAutoDefault(false);
    connect(vectors, &QPushButton::clicked, this, &ImportDialog::askForVectors);
    auto* footer = new QHBoxLayout;
    addWidgets(footer, {guess, vectors, m_status, m_progress});
    footer->addWidget(buttons, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_form);
    layout->addWidget(m_columns, 1);
    layout->addWidget(m_messages);
    layout->addLayout(footer);
    for (QPushButton* button : {guess, vectors}) button->setVisible(source.kind == Source::Kind::File);
    // Only now: a button that is not yet inside the dialog cannot become its default, and Cancel would.
    m_play->setDefault(true);
    m_play->setFocus();

    connect(guess, &QPushButton::clicked, this, &ImportDialog::guessAgain);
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
    connect(m_columns, &ColumnTable::typePicked, this, &ImportDialog::pickType);
    connect(m_form, &ReadingForm::edited, this, &ImportDialog::edit);
    m_messages->hide();
    m_progress->hide();
    m_form->setExperiment(m_experiment, m_trial.table.get(), m_trial.data.get());
    refresh();
}

ImportDialog::Trial ImportDialog::tryOut(Experiment experiment, const Trial& before,
                                         const Progress& progress) {
    Trial trial;
    try {
        const bool sameTable = before.table && readsSameTable(experiment, before.experiment);
        trial.table = sameTable
                          ? before.table
                          : std::make_shared<const Table>(readSource(experiment, progress.part(0, 0.7)));
        trial.data = datasetFor(experiment, trial.table, before.data, progress.part(0.7, 0.9));
        trial.loaded =
            withProjection(std::make_shared<const Plan>(experiment, trial.data, before.loaded.plan.get(),
                                                        Progress{progress.stop}),
                           before.loaded, progress.part(0.9, 1));
    } catch (const Error& error) {
        trial.problem = error.diagnostic;
    }
    trial.experiment = std::move(experiment);
    return trial;
}

void ImportDialog::refresh() {
    m_busy = true;
    m_play->setEnabled(true);
    m_worker.submit([this, experiment = m_experiment, before = m_trial](const JobContext& job) {
        job.deliver([this, trial = tryOut(experiment, before, job.progress)] { showTrial(trial); });
    });
}

void ImportDialog::showTrial(const Trial& trial) {
    m_busy = false;
    m_trial = trial;
    m_experiment = trial.experiment;
    m_progress->hide();
    m_form->setExperiment(m_experiment, trial.table.get(), trial.data.get());
    m_columns->setTable(trial.table,
                        trial.data    ? trial.data->roles()
                        : trial.table ? chosenRoles(*trial.table, m_experiment.roles)
                                      : Roles(),
                        columnOf(m_experiment.forgetting), comparedColumns(trial.loaded.plan.get()));
    showMessages();
    const auto& plan = trial.loaded.plan;
    m_status->setText(plan ? importTally(*plan) : "This cannot be opened yet.");
    // Disabling the focused button would hand the focus, and with it Enter, to Cancel.
    if (!plan && m_play->hasFocus()) setFocus();
    m_play->setEnabled(plan != nullptr);
    if (m_acceptWhenReady) accept();
    m_acceptWhenReady = false;
}

void ImportDialog::showMessages() {
    const auto& plan = m_trial.loaded.plan;
    std::vector<Diagnostic> messages = plan ? plan->data->warnings() : std::vector{m_trial.problem};
    if (plan) std::ranges::copy(plan->stream.warnings(), std::back_inserter(messages));
    if (!plan && m_trial.table) std::ranges::copy(m_trial.table->warnings, std::back_inserter(messages));
    const QString path = qs(m_trial.table ? m_trial.table->source : m_experiment.source.name);
    QStringList lines;
    for (const Diagnostic& message : messages)
        lines << qs(withControlName(message)).replace(path, QFileInfo(path).fileName());

    QPalette colors;
    colors.setColor(QPalette::Base, mixed(theme().card, plan ? theme().warning : theme().error, 0.12));
    m_messages->setPalette(colors);
    m_messages->setPlainText(lines.join('\n'));
    const QFontMetrics metrics = m_messages->fontMetrics();
    const int wanted =
        metrics.boundingRect(0, 0, width() - 60, 0, Qt::TextWordWrap, m_messages->toPlainText()).height();
    m_messages->setFixedHeight(std::min(wanted, 8 * metrics.lineSpacing()) + metrics.lineSpacing());
    m_messages->setVisible(!lines.isEmpty());
}

void ImportDialog::edit(const ExperimentEdit& change, bool rereads) {
    const Experiment before = m_experiment;
    change(m_experiment);
    if (m_experiment == before) return;
    if (m_experiment.objective != before.objective && m_experiment.objective) {
        const ObjectiveEntry* wanted = std::exchange(m_experiment.objective, before.objective);
        m_experiment = withObjective(m_experiment, wanted);
    }
    if (rereads) {
        // Whatever names a column, or needs one of some kind, may not hold for the new ones.
        m_experiment.read.types.clear();
        m_experiment.roles = {
            .scale = before.roles.scale, .missing = before.roles.missing, .order = before.roles.order};
        forgetContent(m_experiment);
        if (!columnOf(m_experiment.forgetting).empty()) m_experiment.forgetting = NoForgetting{};
    }
    if (rereads || m_experiment.roles.scale != before.roles.scale) forgetDerived(m_experiment);
    refresh();
}

void ImportDialog::pickType(std::size_t column, ColumnType type) {
    if (m_experiment.source.items > 0 || m_experiment.source.kind == Source::Kind::StandardInput)
        return m_status->setText("This data cannot be read again with another type.");
    const std::string& name = m_trial.table->columns[column].name;
    m_experiment.read.types[name] = type;
    if (type == ColumnType::Text || type == ColumnType::Tags) {
        RoleChoices& roles = m_experiment.roles;
        if (roles.features) std::erase(*roles.features, name);
        for (auto* needsNumbers : {&roles.time, &roles.weight})
            if (*needsNumbers == name) *needsNumbers = "";
        if (roles.lat == name || roles.lon == name) roles.lat = roles.lon = "";
    }
    forgetDerived(m_experiment);
    refresh();
}

void ImportDialog::pickRole(std::size_t column, Role role) {
    const Table& table = *m_trial.table;
    // A pick that is still being tried is not in the trial's roles.
    const bool pickPending =
        m_busy && m_experiment.roles.features && m_experiment.roles != m_trial.experiment.roles;
    Roles roles =
        m_trial.data && !pickPending ? m_trial.data->roles() : chosenRoles(table, m_experiment.roles);
    roles.assign(column, role);
    if (role == Role::Time) m_experiment.roles.order = Order::Time;
    m_experiment.roles = choicesFor(table, roles, m_experiment.roles);
    if (role < Role::Weight && role != Role::Time) {
        forgetDerived(m_experiment);
        forgetContent(m_experiment);
        // The other compared columns stay, though they may have no role.
        std::vector<std::size_t> compared = comparedColumns(m_trial.loaded.plan.get());
        std::erase(compared, column);
        if (!compared.empty() && role != Role::Ignored) compared.push_back(column);
        if (!compared.empty() && !pickPending) m_experiment.alike.emplace();
        for (const std::size_t index : compared)
            if (m_experiment.alike) m_experiment.alike->push_back(table.columns[index].name);
    }
    refresh();
}

void ImportDialog::askForVectors() {
    auto* dialog = new QFileDialog(this, "Open a file with a vector for each row",
                                   QFileInfo(qs(m_experiment.source.name)).path());
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& path) {
        m_experiment.source.vectors = path.toStdString();
        m_experiment.roles = {};
        forgetContent(m_experiment);
        forgetDerived(m_experiment);
        refresh();
    });
    dialog->open();
}

void ImportDialog::guessAgain() {
    m_experiment.source.vectors.clear();
    m_experiment.read = {};
    m_experiment.roles = {};
    forgetContent(m_experiment);
    forgetDerived(m_experiment);
    m_experiment.forgetting = NoForgetting{};
    refresh();
}

void ImportDialog::accept() {
    if (m_busy) m_acceptWhenReady = true;
    if (m_busy || !m_trial.loaded.plan) return;
    Q_EMIT imported(m_trial.loaded);
    QDialog::accept();
}

} // namespace riffle
