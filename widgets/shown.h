#pragma once

#include "baseline.h"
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
    /// Its result at the last step of that curve.
    std::optional<BaselineResult> baselineLatest;
    /// The replay rests at this frame.
    bool resting = false;
    /// For a view of one entrant alone.
    std::optional<std::size_t> only;

    explicit operator bool() const { return frame != nullptr; }

    /// The entrant that this view is about.
    std::size_t entrant() const { return only.value_or(frame->attention.entrant); }
    /// Null if there are none.
    const Entrant* attended() const;
    /// Its answer, oldest first. An item's number in every view is its place here, from 1.
    std::vector<ItemId> summary() const;
    /// At the latest step for which the baseline is known too.
    std::optional<double> shareOf(std::size_t index) const;
    /// The baseline's picks, once the replay rests and they are known for its step.
    std::span<const ItemId> baselineItems() const;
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
