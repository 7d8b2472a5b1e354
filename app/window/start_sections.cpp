
#include "app/document/preferences.h"
#include "app/document/recent_files.h"
#include "app/lessons/course.h"
#include "app/lessons/lesson_controller.h"
#include "app/sandbox/sandbox.h"
#include "app/window/main_window.h"
#include "core/io/sources/demos.h"
#include "widgets/explore/dashboard.h"
#include "widgets/style/banner.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QFile>
#include <QFileInfo>
#include <QPushButton>

namespace riffle {

std::vector<StartSection> MainWindow::startSections() {
    using Kind = StartSection::Kind;
    OpenController* opener = &m_opener;
    const StartSection actions{
        Kind::Actions,
        {},
        {},
        {{"Start the first lesson", "A few minutes on twelve items, which you can follow by hand.",
          [this] { lessons().openLesson(course().front().name); }},
         {"Open your file", "Get a summary of a table, a log or a list of texts.",
          [opener] { opener->askForFile(); }},
         {"Draw your own stream", "Put points down by hand, and try to fool an algorithm.",
          [this] { sandbox().openPoints(); }}}};

    StartSection recent{.kind = Kind::Files, .title = "Recent files", .shownAtFirst = 3};
    for (const QString& path : recentDocuments())
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, path] { opener->openFile(path); }});
    for (const Experiment& experiment : recentFiles()) {
        const QString path = qs(experiment.source.name);
        recent.entries.push_back(
            {QFileInfo(path).fileName(), path, [opener, experiment] { opener->reopen(experiment); }});
    }

    StartSection taught{
        Kind::Lessons, "Lessons", "A few steps each, beside a live experiment. F5 presents.", {}, 0};
    for (const CourseLesson& lesson : course())
        taught.entries.push_back({lesson.title,
                                  lesson.about,
                                  [this, &lesson] { lessons().openLesson(lesson.name); },
                                  {},
                                  lesson.unit});

    StartSection shows{Kind::Demos, "Demos", "Data and settings at which there is something to see."};
    for (const Demo& demo : demos()) {
        const bool pictured = QFile::exists(":/pictures/" + qs(demo.name()) + "-light.png");
        shows.entries.push_back({qs(demo.title), qs(demo.description),
                                 [opener, &demo] { opener->openDemo(demo.name()); },
                                 pictured ? qs(demo.name()) : QString()});
    }
    const auto others =
        std::stable_partition(shows.entries.begin(), shows.entries.end(),
                              [](const StartEntry& entry) { return !entry.picture.isEmpty(); });
    shows.shownAtFirst = others - shows.entries.begin();
    return {actions, recent, taught, shows};
}

void MainWindow::welcome() {
    if (!takeFirstStart()) return;
    auto* banner = new Banner;
    banner->setObjectName("welcome");
    const auto offer = [&](const QString& text, const QString& help, const std::function<void()>& act) {
        auto* button = new QPushButton(text);
        describeControl(button, text, text, help);
        connect(button, &QPushButton::clicked, this, act);
        connect(button, &QPushButton::clicked, banner, &QWidget::hide);
        banner->addButton(button);
    };
    offer("Start the first lesson", "A few minutes on twelve items, which you can follow by hand.",
          [this] { lessons().openLesson(course().front().name); });
    offer("Open your file", "Get a summary of a table, a log or a list of texts.",
          [this] { m_opener.askForFile(); });
    m_pages.layout()->insertWidget(0, banner);
    connect(m_dashboard, &Dashboard::arranged, banner, [this, banner] {
        if (m_dashboard->wishes().presenting || !m_dashboard->wishes().lesson.empty()) banner->hide();
    });
    banner->showMessage(Banner::Level::Hint, "Riffle shows how algorithms keep a small, current summary of "
                                             "an endless stream of data, while storing little of it.");
}

} // namespace riffle
