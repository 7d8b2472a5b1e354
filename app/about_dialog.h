#pragma once

class QWidget;

namespace riffle {

/// The version, the papers behind the algorithms, and the notices of the built-in data.
void showAbout(QWidget* parent);

} // namespace riffle
