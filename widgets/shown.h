#pragma once

#include "frame.h"
#include "plan.h"
#include "projection.h"

namespace riffle {

/// What the views show: one step of one plan. Cheap to copy; all of it is there, or none.
struct Shown {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const Projection> projection;
    std::shared_ptr<const Frame> frame;
    /// As much of the baseline's curve as is known; it may trail the frame.
    Curve baseline;
    /// The baseline's picks at the frame's own step, once the replay rests there.
    std::vector<ItemId> baselineItems;

    explicit operator bool() const { return frame != nullptr; }

    /// The entrant that the viewer looks into; null if there are none.
    const Entrant* attended() const;
    /// Its answer, oldest first. An item's number in every view is its place here, from 1.
    std::vector<ItemId> summary() const;
    double chanceOf(ItemId item) const { return plan->stream.chance(item, plan->stream.now(frame->step)); }
};

/// The items that every view marks.
struct Pointing {
    std::optional<ItemId> hovered;
    std::optional<ItemId> selected;

    bool marks(ItemId item) const { return item == hovered || item == selected; }
    std::optional<ItemId> foremost() const { return hovered ? hovered : selected; }
};

} // namespace riffle
