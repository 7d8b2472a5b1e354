#pragma once

#include "app/document/session/worker.h"
#include "core/experiment/experiment.h"
#include "core/io/sources/loading.h"

#include <QDialog>

class QLabel;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;

namespace riffle {

class ColumnTable;
class ReadingForm;

/// Shows how a file will be read, and lets the user correct that. Every change is tried on a worker, on the
/// whole file.
class ImportDialog final : public QDialog {
    Q_OBJECT
public:
    /// `known` spares reading again.
    ImportDialog(Experiment experiment, Loaded known, QWidget* parent = nullptr);

    /// The last change has been tried.
    bool settled() const { return !m_busy; }
    /// False if the user accepted before the file was read.
    bool warningsSeen() const { return !m_acceptWhenReady; }
    /// Waits for the file if need be, and stays open if it cannot be played.
    void accept() override;

Q_SIGNALS:
    /// The loaded plan has the experiment.
    void imported(const riffle::Loaded& loaded);

private:
    /// An attempt at loading, as far as it got.
    struct Trial {
        Experiment experiment;
        std::shared_ptr<const Table> table;
        DatasetPtr data;
        Loaded loaded;
        Diagnostic problem;
    };

    static Trial tryOut(Experiment experiment, const Trial& before, const Progress& progress);
    void refresh();
    void showTrial(const Trial& trial);
    void showMessages();
    void edit(const ExperimentEdit& change, bool rereads);
    void pickType(std::size_t column, ColumnType type);
    void pickRole(std::size_t column, Role role);
    void askForVectors();
    void guessAgain();

    Experiment m_experiment;
    Trial m_trial;
    bool m_busy = false;
    bool m_acceptWhenReady = false;
    ReadingForm* m_form;
    ColumnTable* m_columns;
    QPlainTextEdit* m_messages;
    QLabel* m_status;
    QProgressBar* m_progress;
    QPushButton* m_play = nullptr;
    Worker m_worker;
};

} // namespace riffle
