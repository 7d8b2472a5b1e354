#pragma once

#include "core/base/progress.h"
#include "core/browse/view_state.h"
#include "widgets/explore/dashboard_views.h"

#include <QString>

namespace riffle {

/// Some moments of one run, and the views that show them.
struct Clip {
    /// The most important first.
    std::vector<DashboardView> views;
    /// Set in a lesson; see Stage::showLessonLayers.
    std::optional<QString> lessonText;
    std::optional<std::vector<std::string>> layers;
    std::vector<ViewState> frames;
    /// The frame at which the page stops by itself.
    std::size_t rest = 0;

    bool shows(DashboardView view) const { return std::ranges::count(views, view) > 0; }
};

/// Has the window's own views paint every frame, light and dark, wide and narrow, for pageFoot. It restyles
/// the application meanwhile.
std::string recordClips(const std::vector<Clip>& clips, const Progress& progress);

} // namespace riffle
