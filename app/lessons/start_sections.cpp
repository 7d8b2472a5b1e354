#include "start_sections.h"

#include "course.h"
#include "demos.h"
#include "main_window.h"
#include "opener.h"
#include "recent_files.h"
#include "sandbox/sandbox.h"
#include "style/painting.h"
#include "teacher.h"

#include <QFileInfo>

namespace riffle {

std::vector<StartSection> startSections(MainWindow& window) {
    using Kind = StartSection::Kind;
    Opener* opener = &window.opener();
    const StartSection actions{
        Kind::Actions,
        {},
        {},
        {{"Back to the replay", "Go on with the experiment that is open.",
          [&window] {
              window.showPage(nullptr);
              if (!window.teacher().teaching() && !window.session().atEnd())
                  window.session().setPlaying(true);
          }},
         {"Open a file…", "Your own data, a saved experiment or a lesson.",
          [opener] { opener->askForFile(); }},
         {"Sandbox: draw points", "Make a stream by hand, and try to fool an algorithm.",
          [&window] { window.sandbox().openPoints(); }},
         {"Sandbox: type sets", "Write sets of tags, and see which cover the most.",
          [&window] { window.sandbox().openSets(); }}}};

    StartSection recent{Kind::Files, "Recent files"};
    for (const QString& path : recentDocuments())
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, path] { opener->openFile(path); }});
    for (const Experiment& experiment : recentFiles()) {
        const QString path = qs(experiment.source.name);
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, experiment] { opener->reopen(experiment); }});
    }

    StartSection lessons{Kind::Lessons, "Lessons",
                         "A few steps each, beside a live experiment. F5 presents."};
    for (const CourseUnit& unit : course())
        lessons.entries.push_back(
            {unit.title, unit.about, [&window, &unit] { window.teacher().openLesson(unit.name); }});

    StartSection shows{Kind::Demos, "Demos", "Data and settings at which there is something to see."};
    for (const Demo& demo : demos())
        shows.entries.push_back(
            {qs(demo.title), qs(demo.description), [opener, &demo] { opener->openDemo(demo.name()); }});
    return {actions, recent, lessons, shows};
}

} // namespace riffle
