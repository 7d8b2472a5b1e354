#include "app_test_support.h"
#include "fixtures.h"
#include "keep/journal.h"
#include "keep/keeper.h"
#include "keep/preferences.h"
#include "recent_files.h"
#include "session/desk.h"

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
        for (const auto signal : {&Keeper::warned, &Keeper::failed, &Keeper::told})
            QObject::connect(&keeper, signal, [this](const QString& text) { said += text + '\n'; });
        QObject::connect(&desk, &Desk::opened, [this] { ++openings; });
        window.addActions(keeper.fileActions() + keeper.editActions());
        window.show();
    }

    void settle() {
        awaitKept([&] { return desk.session().plan() && desk.settled(); });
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
        Experiment experiment = desk.document().experiment;
        experiment.k = k;
        desk.edit(experiment, 0);
        settle();
    }
    std::size_t k() const { return *desk.document().experiment.k; }

    QMainWindow window;
    Desk desk;
    QString said;
    int openings = 0;
    Keeper keeper{desk, &window};
};

class KeepWindow : public ::testing::Test {
protected:
    void SetUp() override {
        QDir(Journal::folder()).removeRecursively();
        forgetRecentFiles();
        one->desk.open({.experiment = {.source = {Source::Kind::File, data}, .k = 3}, .position = 30});
        one->settle();
    }
    static qsizetype journals() { return QDir(Journal::folder()).entryList({"*.riffle"}).size(); }

    Scratch scratch;
    std::string data = scratch.write("a.csv", randomCsv(40, 1));
    QString file = QString::fromStdString(scratch.path("a.riffle"));
    std::unique_ptr<KeptDesk> one = std::make_unique<KeptDesk>();
};

TEST_F(KeepWindow, AsksBeforeNotesAreLostAndReopensToTheSameFrame) {
    int left = 0;
    one->setK(4);
    one->keeper.whenSafeToLeave([&] { ++left; });
    EXPECT_EQ(left, 1);
    EXPECT_FALSE(QDir(Journal::folder()).exists());

    one->desk.setNote(7, "odd one");
    one->desk.select(5);
    one->keeper.whenSafeToLeave([&] { ++left; });
    one->reply("Cancel");
    EXPECT_EQ(left, 1);
    EXPECT_TRUE(one->keeper.modified());
    one->keeper.whenSafeToLeave([&] { ++left; });
    one->reply("Save");
    one->pickFile(file.chopped(7));
    one->hear("Saved a.riffle");
    EXPECT_EQ(left, 2);
    EXPECT_FALSE(one->keeper.modified());
    EXPECT_EQ(recentDocuments(), std::vector{file});
    awaitKept([] { return journals() == 0; });

    KeptDesk two;
    two.keeper.openFile(file);
    two.awaitOpening();
    EXPECT_TRUE(two.desk.document() == one->desk.settledDocument());
    EXPECT_TRUE(*two.desk.shown().frame == *one->desk.shown().frame);
    EXPECT_EQ(two.keeper.fileName(), file);
    EXPECT_FALSE(two.keeper.modified());
}

TEST_F(KeepWindow, AFailedSaveLeavesTheNotesUnsaved) {
    one->desk.setNote(7, "odd one");
    one->keeper.saveTo(QString::fromStdString(data + "/a.riffle"));
    one->hear("Cannot write");
    EXPECT_TRUE(one->keeper.modified());
    EXPECT_TRUE(one->keeper.fileName().isEmpty());
    one.reset();
    EXPECT_EQ(journals(), 1);
}

TEST_F(KeepWindow, AsksForMovedDataAndWarnsIfItIsNotWhatWasLoaded) {
    one->keeper.saveTo(file);
    one->hear("Saved");
    scratch.write("a.csv", randomCsv(40, 2));
    one->keeper.fileActions()[0]->trigger();
    one->hear("Saved");
    std::filesystem::rename(data, scratch.path("b.csv"));

    KeptDesk two;
    two.keeper.openFile(file);
    two.reply("Find");
    two.pickFile(QString::fromStdString(scratch.path("b.csv")));
    two.hear("b.csv has changed");
    EXPECT_TRUE(two.keeper.modified());
}

TEST_F(KeepWindow, RecoversTheNotesOfADeadWindowButNotOfALiveOne) {
    one->desk.setNote(7, "<b>odd</b>");
    awaitKept([] { return journals() == 1; });
    KeptDesk two;
    two.keeper.offerRecovery();
    EXPECT_EQ(two.shownDialog<QMessageBox>(), nullptr);

    const Document lost = one->desk.settledDocument();
    one.reset();
    // A killed process leaves its lock behind.
    QLockFile lock(QDir(Journal::folder()).entryInfoList({"*.riffle"})[0].filePath() + ".lock");
    const pid_t child = fork();
    if (child == 0) {
        lock.tryLock();
        raise(SIGKILL);
    }
    waitpid(child, nullptr, 0);
    ASSERT_TRUE(QFile::exists(lock.fileName()));

    two.keeper.offerRecovery();
    two.reply("Later");
    two.keeper.offerRecovery();
    two.reply("Recover");
    two.awaitOpening();
    EXPECT_TRUE(two.desk.document() == lost);
    EXPECT_TRUE(two.keeper.modified());
    EXPECT_EQ(journals(), 1);

    two.keeper.whenSafeToLeave([&] { two.desk.open({.experiment = lost.experiment, .position = 1}); });
    two.reply("Discard");
    two.awaitOpening();
    EXPECT_EQ(journals(), 0);
}

TEST_F(KeepWindow, UndoesExperimentAndPresentationInOrder) {
    QAction* undo = one->keeper.editActions()[0];
    QAction* redo = one->keeper.editActions()[1];
    EXPECT_FALSE(undo->isEnabled());
    one->desk.setPresentation({.colourColumn = "x"});
    one->setK(4);
    one->desk.setNote(2, "stays");
    undo->trigger();
    undo->trigger();
    one->settle();
    EXPECT_EQ(one->k(), 3U);
    EXPECT_EQ(one->desk.presentation().colourColumn, "");
    EXPECT_EQ(one->desk.notes().size(), 1U);
    EXPECT_FALSE(undo->isEnabled());
    redo->trigger();
    one->settle();
    EXPECT_EQ(one->desk.presentation().colourColumn, "x");
    EXPECT_EQ(one->k(), 3U);
    one->setK(9);
    EXPECT_FALSE(redo->isEnabled());
    one->keeper.editActions()[2]->trigger();
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                ::testing::HasSubstr("-k 9 --at 30 --colour x"));
}

TEST_F(KeepWindow, UndoGoesBackToTheAlgorithmThatWasShown) {
    Experiment experiment = one->desk.document().experiment;
    experiment.algorithms.push_back({"reservoir"});
    one->desk.edit(experiment, 0);
    one->settle();
    one->desk.session().attend({1});
    one->setK(4);
    one->keeper.editActions()[0]->trigger();
    one->settle();
    EXPECT_EQ(one->desk.session().attention().entrant, 1U);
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

TEST(KeepPreferences, AreRememberedAndResetWithoutTouchingRecentFiles) {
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
