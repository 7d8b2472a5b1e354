#pragma once

#include "core/io/document/document.h"
#include "widgets/style/theme.h"

#include <QSettings>

class QMainWindow;

// What is remembered from one start to the next. A value that makes no sense counts as unset.
namespace riffle {

/// The user's one settings file.
class UserSettings : public QSettings {
public:
    UserSettings() : QSettings(IniFormat, UserScope, "riffle", "riffle") {}
};

/// The window's geometry, and every splitter in it that has an object name.
void restoreLayout(QMainWindow& window);
void saveLayout(const QMainWindow& window);
bool savedAllPanels();
void saveAllPanels(bool all);
void forgetLayout();

/// True the first time that it is asked.
bool takeFirstStart();

/// Unset, the theme follows the desktop.
std::optional<ThemeMode> savedTheme();
void saveTheme(std::optional<ThemeMode> mode);

Workspace savedWorkspace();
void saveWorkspace(Workspace workspace);

} // namespace riffle
