#pragma once

#include "core/data/ids.h"

#include <QSlider>

#include <memory>

namespace riffle {

/// The slider over the stream, with ticks under it where something happens.
class Scrubber final : public QSlider {
public:
    Scrubber();

    /// Ascending; null for none.
    void setMarks(const std::shared_ptr<const std::vector<Step>>& steps);

private:
    void paintEvent(QPaintEvent* event) override;

    std::shared_ptr<const std::vector<Step>> m_marks;
};

} // namespace riffle
