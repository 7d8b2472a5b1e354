
#include "app/document/recent_files.h"
#include "app/lessons/course.h"
#include "app/lessons/lesson_controller.h"
#include "app/sandbox/sandbox.h"
#include "app/window/main_window.h"
#include "core/io/sources/demos.h"
#include "widgets/style/painting.h"

#include <QFileInfo>

namespace riffle {

std::vector<StartSection> MainWindow::startSections() {
    using Kind = StartSection::Kind;
    OpenController* opener = &m_opener;
    const StartSection actions{
        Kind::Actions,
        {},
        {},
        {{"Back to the replay", "Go on with the experiment that is open.",
          [this] {
              m_pages.showPage(nullptr);
              if (!lessons().isOpen() && !session().atEnd()) session().setPlaying(true);
          }},
         {"Open a file…", "Your own data, a saved experiment or a lesson.",
          [opener] { opener->askForFile(); }},
         {"Sandbox: draw points", "Make a stream by hand, and try to fool an algorithm.",
          [this] { sandbox().openPoints(); }},
         {"Sandbox: type sets", "Write sets of tags, and see which cover the most.",
          [this] { sandbox().openSets(); }}}};

    StartSection recent{Kind::Files, "Recent files"};
    for (const QString& path : recentDocuments())
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, path] { opener->openFile(path); }});
    for (const Experiment& experiment : recentFiles()) {
        const QString path = qs(experiment.source.name);
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, experiment] { opener->reopen(experiment); }});
    }

    StartSection units{Kind::Lessons, "Lessons", "A few steps each, beside a live experiment. F5 presents."};
    for (const CourseUnit& unit : course())
        units.entries.push_back({unit.title, unit.about, [this, &unit] { lessons().openLesson(unit.name); }});

    StartSection shows{Kind::Demos, "Demos", "Data and settings at which there is something to see."};
    for (const Demo& demo : demos())
        shows.entries.push_back(
            {qs(demo.title), qs(demo.description), [opener, &demo] { opener->openDemo(demo.name()); }});
    return {actions, recent, units, shows};
}

} // namespace riffle
