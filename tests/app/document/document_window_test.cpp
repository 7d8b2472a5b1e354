#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/document/preferences.h"
#include "app/document/recent_files.h"
#include "app/document/recovery_journal.h"
#include "tests/app/app_test_support.h"
#include "tests/support/fixtures.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSlider>
#include <QSplitter>
#include <QTest>
#include <gmock/gmock.h>

#include <QDir>
#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace riffle::testing {
namespace {

template <class Condition>
void awaitKept(Condition condition) {
    if (!QTest::qWaitFor(condition, 30'000)) throw std::runtime_error("it never happened");
}

/// A desk and its keeper, in a bare window.
struct KeptDesk {
    KeptDesk() {
        for (const auto signal : {&DocumentFile::warned, &DocumentFile::failed, &DocumentFile::told})
            QObject::connect(&documentFile, signal, [this](const QString& text) { said += text + '\n'; });
        QObject::connect(&controller, &DocumentController::opened, [this] { ++openings; });
        window.addActions(documentFile.fileActions() + documentFile.editActions());
        window.show();
    }

    void settle() {
        awaitKept([&] { return controller.session().plan() && controller.settled(); });
    }
    void awaitOpening() {
        awaitKept([&, before = openings] { return openings > before; });
        settle();
    }
    void hear(const QString& words) {
        awaitKept([&] { return said.contains(words); });
        said.clear();
    }
    template <class Dialog>
    Dialog* shownDialog() {
        for (Dialog* dialog : window.findChildren<Dialog*>())
            if (dialog->isVisible()) return dialog;
        return nullptr;
    }
    void reply(const QString& text) {
        awaitKept([&] { return shownDialog<QMessageBox>() != nullptr; });
        for (QAbstractButton* button : shownDialog<QMessageBox>()->buttons())
            if (button->text().remove('&').startsWith(text)) return button->click();
        throw std::runtime_error("no such button");
    }
    void pickFile(const QString& path) {
        awaitKept([&] { return shownDialog<QFileDialog>() != nullptr; });
        auto* field = shownDialog<QFileDialog>()->findChild<QLineEdit*>("fileNameEdit");
        field->setText(path);
        static_cast<QDialog*>(shownDialog<QFileDialog>())->accept();
    }
    void setK(std::size_t k) {
        Experiment experiment = controller.document().experiment;
        experiment.k = k;
        controller.edit(experiment, 0);
        settle();
    }
    std::size_t k() const { return *controller.document().experiment.k; }

    QMainWindow window;
    DocumentController controller;
    QString said;
    int openings = 0;
    DocumentFile documentFile{controller, &window};
};

class KeepWindow : public ::testing::Test {
protected:
    void SetUp() override {
        QDir(RecoveryJournal::folder()).removeRecursively();
        forgetRecentFiles();
        one->controller.open({.experiment = {.source = {Source::Kind::File, data}, .k = 3}, .position = 30});
        one->settle();
    }
    static qsizetype journals() { return QDir(RecoveryJournal::folder()).entryList({"*.riffle"}).size(); }

    Scratch scratch;
    std::string data = scratch.write("a.csv", randomCsv(40, 1));
    QString file = QString::fromStdString(scratch.path("a.riffle"));
    std::unique_ptr<KeptDesk> one = std::make_unique<KeptDesk>();
};

TEST_F(KeepWindow, AsksBeforeNotesAreLostAndReopensToTheSameFrame) {
    int left = 0;
    one->setK(4);
    one->documentFile.whenSafeToLeave([&] { ++left; });
    EXPECT_EQ(left, 1);
    EXPECT_FALSE(QDir(RecoveryJournal::folder()).exists());

    one->controller.setNote(7, "odd one");
    one->controller.select(5);
    one->documentFile.whenSafeToLeave([&] { ++left; });
    one->reply("Cancel");
    EXPECT_EQ(left, 1);
    EXPECT_TRUE(one->documentFile.modified());
    one->documentFile.whenSafeToLeave([&] { ++left; });
    one->reply("Save");
    one->pickFile(file.chopped(7));
    one->hear("Saved a.riffle");
    EXPECT_EQ(left, 2);
    EXPECT_FALSE(one->documentFile.modified());
    EXPECT_EQ(recentDocuments(), std::vector{file});
    awaitKept([] { return journals() == 0; });

    KeptDesk two;
    two.documentFile.openFile(file);
    two.awaitOpening();
    EXPECT_TRUE(two.controller.document() == one->controller.settledDocument());
    EXPECT_TRUE(*two.controller.shown().frame == *one->controller.shown().frame);
    EXPECT_EQ(two.documentFile.fileName(), file);
    EXPECT_FALSE(two.documentFile.modified());
}

TEST_F(KeepWindow, AFailedSaveLeavesTheNotesUnsaved) {
    one->controller.setNote(7, "odd one");
    one->documentFile.saveTo(QString::fromStdString(data + "/a.riffle"));
    one->hear("Cannot write");
    EXPECT_TRUE(one->documentFile.modified());
    EXPECT_TRUE(one->documentFile.fileName().isEmpty());
    one.reset();
    EXPECT_EQ(journals(), 1);
}

TEST_F(KeepWindow, AsksForMovedDataAndWarnsIfItIsNotWhatWasLoaded) {
    one->documentFile.saveTo(file);
    one->hear("Saved");
    scratch.write("a.csv", randomCsv(40, 2));
    one->documentFile.fileActions()[0]->trigger();
    one->hear("Saved");
    std::filesystem::rename(data, scratch.path("b.csv"));

    KeptDesk two;
    two.documentFile.openFile(file);
    two.reply("Find");
    two.pickFile(QString::fromStdString(scratch.path("b.csv")));
    two.hear("b.csv has changed");
    EXPECT_TRUE(two.documentFile.modified());
}

TEST_F(KeepWindow, RecoversTheNotesOfADeadWindowButNotOfALiveOne) {
    one->controller.setNote(7, "<b>odd</b>");
    awaitKept([] { return journals() == 1; });
    KeptDesk two;
    two.documentFile.offerRecovery();
    EXPECT_EQ(two.shownDialog<QMessageBox>(), nullptr);

    const Document lost = one->controller.settledDocument();
    one.reset();
    // A killed process leaves its lock behind.
    QLockFile lock(QDir(RecoveryJournal::folder()).entryInfoList({"*.riffle"})[0].filePath() + ".lock");
    const pid_t child = fork();
    if (child == 0) {
        lock.tryLock();
        raise(SIGKILL);
    }
    waitpid(child, nullptr, 0);
    ASSERT_TRUE(QFile::exists(lock.fileName()));

    two.documentFile.offerRecovery();
    two.reply("Later");
    two.documentFile.offerRecovery();
    two.reply("Recover");
    two.awaitOpening();
    EXPECT_TRUE(two.controller.document() == lost);
    EXPECT_TRUE(two.documentFile.modified());
    EXPECT_EQ(journals(), 1);

    two.documentFile.whenSafeToLeave(
        [&] { two.controller.open({.experiment = lost.experiment, .position = 1}); });
    two.reply("Discard");
    two.awaitOpening();
    EXPECT_EQ(journals(), 0);
}

TEST_F(KeepWindow, UndoesExperimentAndPresentationInOrder) {
    QAction* undo = one->documentFile.editActions()[0];
    QAction* redo = one->documentFile.editActions()[1];
    EXPECT_FALSE(undo->isEnabled());
    one->controller.setPresentation({.colourColumn = "x"});
    one->setK(4);
    one->controller.setNote(2, "stays");
    undo->trigger();
    undo->trigger();
    one->settle();
    EXPECT_EQ(one->k(), 3U);
    EXPECT_EQ(one->controller.presentation().colourColumn, "");
    EXPECT_EQ(one->controller.notes().size(), 1U);
    EXPECT_FALSE(undo->isEnabled());
    redo->trigger();
    one->settle();
    EXPECT_EQ(one->controller.presentation().colourColumn, "x");
    EXPECT_EQ(one->k(), 3U);
    one->setK(9);
    EXPECT_FALSE(redo->isEnabled());
    one->documentFile.editActions()[2]->trigger();
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                ::testing::HasSubstr("-k 9 --at 30 --colour x"));
}

TEST_F(KeepWindow, UndoGoesBackToTheAlgorithmThatWasShown) {
    Experiment experiment = one->controller.document().experiment;
    experiment.algorithms.push_back({"reservoir"});
    one->controller.edit(experiment, 0);
    one->settle();
    one->controller.session().inspect({1});
    one->setK(4);
    one->documentFile.editActions()[0]->trigger();
    one->settle();
    EXPECT_EQ(one->controller.session().inspection().entrant, 1U);
}

TEST_F(KeepWindow, ADragIsOneStepAndATextFieldKeepsItsUndo) {
    auto* slider = new QSlider(&one->window);
    auto* field = new QLineEdit(&one->window);
    slider->show();
    field->show();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&one->window));
    for (const std::size_t from : {4U, 7U}) {
        QTest::mousePress(slider, Qt::LeftButton);
        one->setK(from);
        one->setK(from + 1);
        QTest::mouseRelease(slider, Qt::LeftButton);
        one->setK(from + 2); // the last change loads after the release
    }
    const auto undoIn = [&](QWidget* widget) {
        widget->setFocus();
        QTest::keyClick(widget, Qt::Key_Z, Qt::ControlModifier);
        one->settle();
        return one->k();
    };
    QTest::keyClicks(field, "abc");
    EXPECT_EQ(undoIn(field), 9U);
    EXPECT_TRUE(field->text().isEmpty());
    EXPECT_EQ(undoIn(slider), 6U);
    EXPECT_EQ(undoIn(slider), 3U);
}

TEST(DocumentPreferences, AreRememberedAndResetWithoutTouchingRecentFiles) {
    const auto firstPane = [](const std::function<void(QMainWindow&, QSplitter&)>& act) {
        QMainWindow window;
        auto* splitter = new QSplitter;
        splitter->setObjectName("panes");
        splitter->addWidget(new QWidget);
        splitter->addWidget(new QWidget);
        window.setCentralWidget(splitter);
        window.resize(400, 300);
        splitter->setSizes({200, 200});
        restoreLayout(window);
        window.show();
        QApplication::processEvents();
        if (act) act(window, *splitter);
        return splitter->sizes()[0];
    };
    forgetLayout();
    forgetRecentFiles();
    rememberDocument("/a.riffle");
    const int usual = firstPane({});
    const int moved = firstPane([](QMainWindow& window, QSplitter& splitter) {
        splitter.setSizes({90, 310});
        saveLayout(window);
    });
    EXPECT_NE(moved, usual);
    EXPECT_EQ(firstPane({}), moved);
    forgetLayout();
    EXPECT_EQ(firstPane({}), usual);
    EXPECT_EQ(recentDocuments().size(), 1U);

    for (const auto mode :
         {std::optional(ThemeMode::Dark), std::optional(ThemeMode::Light), std::optional<ThemeMode>()}) {
        saveTheme(mode);
        EXPECT_EQ(savedTheme(), mode);
    }
    for (const Workspace workspace : {Workspace::Browse, Workspace::Explore}) {
        saveWorkspace(workspace);
        EXPECT_EQ(savedWorkspace(), workspace);
    }
}

} // namespace
} // namespace riffle::testing
