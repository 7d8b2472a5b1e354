#pragma once

#include "core/browse/presentation.h"
#include "core/experiment/plan.h"

#include <QImage>

namespace riffle {

/// The item's image file, shrunk to fit a square of that side, or else its features as grey pixels, one each,
/// dark on white. Null if there is neither, or the file cannot be read. Any thread may call it.
QImage thumbnailOf(const Plan& plan, const Appearance& appearance, ItemId item, int side);

} // namespace riffle
