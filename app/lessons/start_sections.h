#pragma once

#include "lessons/start_page.h"

namespace riffle {

class MainWindow;

/// What the Start page offers now.
std::vector<StartSection> startSections(MainWindow& window);

} // namespace riffle
