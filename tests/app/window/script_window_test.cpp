#include "app/document/document_controller.h"
#include "app/scripts/script_controller.h"
#include "core/algorithms/script/script_files.h"
#include "tests/app/lessons/lesson_fixture.h"

#include "core/io/safe_file.h"
#include <QMessageBox>
#include <QPushButton>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Keeps the one item with that index.
std::string keeperOf(const std::string& index) {
    return "class Mine:\n  picks = []\n  def add(self, item):\n    if item.index == " + index +
           ": self.picks = [item]\n  def answer(self): return self.picks\n";
}

class ScriptWindow : public LessonTest {
protected:
    void openWith(const std::string& path) {
        Experiment experiment = demoNamed("speeches").experiment;
        experiment.algorithms = {{"script", {{"path", path}}}, {"pdcit+"}};
        window->controller().open({.experiment = experiment, .position = Position(20)});
        settle();
    }
    bool comesToPick(ItemId item) {
        return eventually(
            [&] { return session().settled() && frame().results[0].items == std::vector{item}; });
    }
    /// Returns what was asked.
    std::string reply(QMessageBox::ButtonRole role) {
        EXPECT_TRUE(eventually([&] { return window->findChild<QMessageBox*>("run-scripts") != nullptr; }));
        auto* prompt = find<QMessageBox>("run-scripts");
        std::string text = prompt->text().toStdString();
        for (QAbstractButton* button : prompt->buttons())
            if (prompt->buttonRole(button) == role) button->click();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        return text;
    }
};

TEST_F(ScriptWindow, SeeksRunsAgainOnSavingAndShowsAFaultsLine) {
    const std::string path = scratch.write("mine.py", keeperOf("7"));
    allowScript(path);
    openWith(path);
    EXPECT_THAT(frame().results[0].items, ElementsAre(7));
    session().seek(5);
    settle();
    EXPECT_TRUE(frame().results[0].items.empty());

    scratch.write("mine.py", keeperOf("3"));
    EXPECT_TRUE(comesToPick(3));

    window->scripts().edit(QString::fromStdString(path));
    find<QWidget>("script-editor")->findChild<QPlainTextEdit*>()->setPlainText(keeperOf("1 / 0").c_str());
    click("save-script");
    EXPECT_TRUE(eventually([&] { return session().settled() && !bannerText().empty(); }));
    EXPECT_THAT(bannerText(), ::testing::AllOf(HasSubstr("line 4"), HasSubstr("ZeroDivisionError")));
    EXPECT_FALSE(frame().results[1].items.empty());
}

TEST_F(ScriptWindow, AsksBeforeADocumentOrALessonRunsAScript) {
    const std::string trace = scratch.path("ran");
    const std::string path = scratch.write("theirs.py", "open('" + trace + "', 'w')\n" + keeperOf("2"));
    openWith(path);
    EXPECT_THAT(reply(QMessageBox::RejectRole), HasSubstr(path));
    window->lessons().openLesson(
        write("@title T\n# S\n@run demo:speeches --algo script:path=theirs.py --at 5\n"));
    EXPECT_THAT(reply(QMessageBox::RejectRole), HasSubstr(path));
    await();
    EXPECT_FALSE(window->lessons().isOpen());
    EXPECT_FALSE(fileExists(trace));

    openWith(path);
    reply(QMessageBox::AcceptRole);
    EXPECT_TRUE(comesToPick(2));
    EXPECT_TRUE(fileExists(trace));
}

} // namespace
} // namespace riffle::testing
