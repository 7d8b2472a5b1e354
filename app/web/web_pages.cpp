#include "app/web/web_pages.h"

#include "app/export/html_parts.h"
#include "app/lessons/course.h"
#include "app/web/clip.h"
#include "app/web/frame_source.h"
#include "core/base/phrases.h"
#include "core/io/reports/snapshot.h"

#include "core/experiment/objective_choice.h"
#include "core/io/safe_file.h"
#include <QDir>
#include <fmt/format.h>

namespace riffle {
namespace {

std::string playerStyle() {
    applyTheme(ThemeMode::Dark);
    const std::string dark = cssVariables(theme());
    applyTheme(ThemeMode::Light);
    return fmt::format(":root {{ {0} }}\n:root.dark {{ {1} }}\n@media (prefers-color-scheme: dark) {{ "
                       ":root:not(.light) {{ {1} }} }}\n{2}",
                       cssVariables(theme()), dark, webResource("page.css"));
}

Clip replayClip(FrameSource& source, const FilmRange& range, bool sideBySide, const Progress& progress) {
    using enum CardId;
    Clip clip{{{Stage, sideBySide ? 1 : 0}, {Summary}, {Inside}, {Utility}, {Cost}}};
    for (const Step step : range.steps()) {
        progress.report(static_cast<double>(step - range.from) / (range.to - range.from));
        clip.frames.push_back(source.at(step));
    }
    return clip;
}

} // namespace

std::string playerHead(const std::string& title, const std::string& navigation) {
    return pageHead(title, playerStyle()) +
           fmt::format(R"(<header><h1>{}</h1>{}<button id="theme">Light or dark</button></header>)"
                       "\n",
                       html(title), navigation);
}

std::string playerViews() {
    return webResource("views.html");
}

ReplayPage replayPage(const Document& document, const Loaded& loaded, FilmRange range,
                      const Progress& progress) {
    constexpr int probed = 6;
    constexpr double room = kPageBudget - 40'000; // the rest is for the text and the player
    const int mostFrames = range.frames;
    FrameSource source;
    Document first = document;
    first.position = range.from;
    source.open(first, loaded, false);
    const auto recorded = [&](const FilmRange& stretch, const Progress& part) {
        return recordClips({replayClip(source, stretch, document.sideBySide, part.part(0, 0.3))},
                           part.part(0.3, 1));
    };
    // Frames far apart share less than neighbours do, so a few of them overstate the size.
    const double bytesForFrame =
        static_cast<double>(recorded({range.from, range.to, probed}, progress.part(0, 0.05)).size()) / probed;
    range.frames = static_cast<int>(std::clamp<double>(4 * room / bytesForFrame, 2, range.frames));
    std::string pack = recorded(range, progress.part(0.05, 0.8));
    while (static_cast<double>(pack.size()) > room && range.frames > 2) {
        range.frames = std::max(2, static_cast<int>(0.9 * static_cast<double>(range.steps().size()) * room /
                                                    static_cast<double>(pack.size())));
        pack = recorded(range, progress.part(0.8, 1));
    }

    ReplayPage page;
    const std::size_t frames = range.steps().size();
    if (const Step steps = range.to - std::max<Step>(range.from, 1) + 1; frames < steps)
        page.thinning = fmt::format(
            "The replay is thinned to {} of its {}: a page has at most {} frames and {} MB.", grouped(frames),
            counted(steps, "step"), grouped(mostFrames), kPageBudget / 1'000'000);
    const Plan& plan = *loaded.plan;
    const std::string about =
        describeData(plan) + " · " + describe(plan.experiment.forgetting) + ". " + page.thinning;
    page.html =
        playerHead(Snapshot{document, {loaded.plan}}.dataName(), "") + "<main class=\"replay\">\n" +
        playerViews() + "</main>\n<p class=\"muted\">" + html(about) +
        " This is a recording: other settings, drawing and scripts need the Riffle application.</p>\n" +
        pageFoot(pack);
    return page;
}

void writeCourse(const std::string& folder, const Progress& progress) {
    const QDir site(QString::fromStdString(folder));
    const bool isNew = !site.exists();
    if (isNew && !QDir().mkdir(site.path())) throw DataError("Cannot make the folder {}.", folder);
    checkDestination(site.filePath("index.html").toStdString(), {});
    if (isNew) QDir().rmdir(site.path()); // until there is something to put in it

    std::vector<std::pair<std::string, std::string>> pages;
    std::string list;
    const auto fileOf = [](const CourseLesson& lesson) { return lesson.name.toStdString() + ".html"; };
    for (std::size_t i = 0; i < course().size(); ++i) {
        const CourseLesson& lesson = course()[i];
        const double share = 1.0 / static_cast<double>(course().size());
        pages.emplace_back(
            fileOf(lesson),
            lessonPage(readLesson(lesson.path),
                       {"index.html", i + 1 < course().size() ? fileOf(course()[i + 1]) : ""},
                       progress.part(share * static_cast<double>(i), share * static_cast<double>(i + 1))));
        if (i == 0 || lesson.unit != course()[i - 1].unit)
            list += "<h2>" + html(lesson.unit.toStdString()) + "</h2>\n";
        list += fmt::format("<a href=\"{}\"><b>{}. {}</b>{}</a>\n", fileOf(lesson), i + 1,
                            html(lesson.title.toStdString()), html(lesson.about.toStdString()));
    }
    const std::string title = "A course in streaming algorithms";
    pages.emplace_back("index.html", pageHead(title, playerStyle()) + "<header><h1>" + title +
                                         "</h1></header>\n<main class=\"course\">\n" + list + "</main>\n" +
                                         pageFoot(""));
    QDir().mkdir(site.path());
    for (const auto& page : pages)
        writeWhole(site.filePath(page.first.c_str()).toStdString(),
                   [&](const ByteSink& put) { put(page.second); });
}

} // namespace riffle
