#pragma once

class QWidget;

class QString;

namespace riffle {

/// The version, the papers behind the algorithms, and the notices of the built-in data.
void showAbout(QWidget* parent);

/// The built-in copy of the manual, at a page such as "README.md". It stays open beside the window.
void showManual(QWidget* parent, const QString& page);

} // namespace riffle
