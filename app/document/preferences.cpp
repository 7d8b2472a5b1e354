#include "app/document/preferences.h"

#include <QMainWindow>
#include <QSplitter>

namespace riffle {
namespace {

QString splitterKey(const QSplitter& splitter) {
    return "layout/splitters/" + splitter.objectName();
}

} // namespace

void restoreLayout(QMainWindow& window) {
    const UserSettings settings;
    window.restoreGeometry(settings.value("layout/geometry").toByteArray());
    for (QSplitter* splitter : window.findChildren<QSplitter*>())
        if (!splitter->objectName().isEmpty())
            splitter->restoreState(settings.value(splitterKey(*splitter)).toByteArray());
}

void saveLayout(const QMainWindow& window) {
    UserSettings settings;
    settings.setValue("layout/geometry", window.saveGeometry());
    for (const QSplitter* splitter : window.findChildren<QSplitter*>())
        if (!splitter->objectName().isEmpty())
            settings.setValue(splitterKey(*splitter), splitter->saveState());
}

bool savedAllPanels() {
    return UserSettings().value("layout/all-panels").toString() == "true";
}

void saveAllPanels(bool all) {
    UserSettings().setValue("layout/all-panels", all);
}

bool takeFirstStart() {
    UserSettings settings;
    const bool first = !settings.contains("view/welcomed");
    settings.setValue("view/welcomed", true);
    return first;
}

void forgetLayout() {
    UserSettings().remove("layout");
}

std::optional<ThemeMode> savedTheme() {
    const QString name = UserSettings().value("view/theme").toString();
    if (name != "dark" && name != "light") return std::nullopt;
    return name == "dark" ? ThemeMode::Dark : ThemeMode::Light;
}

void saveTheme(std::optional<ThemeMode> mode) {
    if (!mode) return UserSettings().remove("view/theme");
    UserSettings().setValue("view/theme", mode == ThemeMode::Dark ? "dark" : "light");
}

Workspace savedWorkspace() {
    return UserSettings().value("view/workspace").toString() == "browse" ? Workspace::Browse
                                                                         : Workspace::Explore;
}

void saveWorkspace(Workspace workspace) {
    UserSettings().setValue("view/workspace", workspace == Workspace::Browse ? "browse" : "explore");
}

} // namespace riffle
