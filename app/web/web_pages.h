#pragma once

#include "app/export/film_encoder.h"
#include "app/lessons/lesson.h"
#include "core/io/sources/loading.h"

// Replays and lessons as web pages that stand alone; see docs/sharing.md. These wait in the event loop and
// restyle the application, so they are for the command line. They throw DataError or UsageError.
namespace riffle {

inline constexpr std::size_t kPageBudget = 5'000'000;
inline constexpr int kUsualPageFrames = 200;

struct ReplayPage {
    std::string html;
    /// Which steps it has, if not all.
    std::string thinning;
};
/// It has fewer frames than the range if they would exceed the budget.
ReplayPage replayPage(const Document& document, const Loaded& loaded, FilmRange range,
                      const Progress& progress);

/// A page's neighbours in a site.
struct PageLinks {
    std::string index;
    std::string next;
};
/// The scripts that the lesson hands to students run as they are handed out, and never as someone has edited
/// them.
std::string lessonPage(Lesson lesson, const PageLinks& links, const Progress& progress);

/// Writes index.html and NAME.html for each built-in lesson. The folder is made if need be.
void writeCourse(const std::string& folder, const Progress& progress);

// What those pages share.
std::string playerHead(const std::string& title, const std::string& navigation);
std::string playerViews();

} // namespace riffle
