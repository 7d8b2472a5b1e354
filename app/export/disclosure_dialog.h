#pragma once

#include <QString>

#include <functional>
#include <optional>

class QWidget;

namespace riffle {

/// Says how much of the user's data a web page will hold, before it is written.
struct Disclosure {
    QString title;
    /// Set if the user may choose how many rows each group lists.
    std::optional<int> groupRows;
    std::function<std::string(std::size_t groupRows)> sentence;
    std::function<void(std::size_t groupRows)> onAccepted;
};

void askAboutPage(QWidget* window, const Disclosure& disclosure);

} // namespace riffle
