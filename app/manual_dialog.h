#pragma once

class QString;
class QWidget;

namespace riffle {

/// The built-in copy of the manual, at a page such as "README.md". It stays open beside the window.
void showManual(QWidget* parent, const QString& page);

} // namespace riffle
