#pragma once

#include "frame.h"
#include "plan.h"

// The yardstick of Question::Estimate. All of it is for the moment that the experiment looks ahead to.
namespace riffle {

/// A sketch's evidence at one position, beside the items that are truly active. Must not outlive the plan,
/// nor a change of the sketch.
class Estimation {
public:
    Estimation(const Plan& plan, const Sketch& sketch, Position position);

    /// Fills in the items, the parts, and all of `now` that follows from the evidence.
    Standing standing() const;
    /// Adds the estimate's layers to the frame's scene, and makes its other two scenes.
    void describe(Frame& frame) const;

private:
    const Plan& m_plan;
    const Sketch& m_sketch;
    Position m_position;
    std::vector<ItemId> m_active;
    Evidence m_evidence;
};

Standing exactOf(const Plan& plan, Position position);

} // namespace riffle
