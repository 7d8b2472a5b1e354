#pragma once

#include "core/browse/presentation.h"
#include "core/data/layout/projection.h"
#include "core/experiment/plan.h"
#include "core/replay/baseline.h"
#include "core/replay/frame.h"

#include <set>

namespace riffle {

struct Colouring;
struct Digest;
struct Narration;

/// The best possible value at each step of a small stream.
struct Optimum {
    PlanPtr plan;
    const Question* question = summaryQuestion();
    Curve curve;
};

/// How the replay moves at a frame. Words on the stage can be read unless it is fast.
enum class Motion { Resting, Slow, Fast };

/// What one pane of the stage leaves out or brings out.
struct StageOptions {
    /// Legend entries that the viewer has turned off.
    std::set<std::string> hidden;
    /// Set for a pane of one entrant alone.
    std::optional<std::size_t> only;
    /// Only the inspected answer is drawn, without rivals or the algorithm's state.
    bool answerOnly = false;
    /// Items that stand out of the cloud, and what they are; null if none do.
    std::shared_ptr<const std::vector<ItemId>> highlighted;
    std::string highlightName;
};

/// What the views show: one step of one plan. Cheap to copy; all of it is there, or none.
struct ViewState {
    PlanPtr plan;
    std::shared_ptr<const Projection> projection;
    std::shared_ptr<const Frame> frame;
    /// As much of the baseline's curve as is known; it may trail the frame.
    Curve baseline;
    /// The baseline's result at the last step of that curve.
    std::optional<AlgorithmResult> baselineLatest;
    Motion motion = Motion::Fast;
    StageOptions stage;
    /// Null for dots of one colour.
    std::shared_ptr<const Colouring> colouring;
    /// The groups to name on the stage; null for none. They may trail the frame.
    std::shared_ptr<const Digest> groups;
    /// The inspected sampler's picks under many seeds; null while there are none.
    std::shared_ptr<const Scene> uniformity;
    /// Null unless it is known.
    std::shared_ptr<const Optimum> optimum;
    std::optional<ItemId> selected;
    /// What the inspected algorithm did lately; null for nothing. It trails the frame, so that it can be
    /// read.
    std::shared_ptr<const Narration> narration;
    Appearance appearance;
    Answers answers = Answers::EveryItem;

    bool resting() const { return motion == Motion::Resting; }
    bool isReadable() const { return motion != Motion::Fast; }
    explicit operator bool() const { return frame != nullptr; }
    bool sharesAxesWith(const ViewState& other) const {
        return projection == other.projection ||
               (projection && other.projection && projection->placer == other.projection->placer);
    }

    /// It has arrived, and the data still holds it.
    bool has(ItemId item) const { return item < frame->step && plan->data->items().holds(item); }
    /// The entrant that this view is about.
    std::size_t entrant() const { return stage.only.value_or(frame->inspection.entrant); }
    /// Null if there are none.
    const Entrant* inspected() const;
    /// The inspected entrant's answer, in its own order.
    std::vector<ItemId> answer() const;
    /// The answer, oldest first.
    std::vector<ItemId> summary() const;
    /// The same, in the order of their numbers from 1: that of the groups' cards, and else oldest first.
    std::vector<ItemId> numbered() const;
    /// The item's place among the cards of `groups`, if it has one.
    std::optional<std::size_t> cardOf(ItemId item) const;
    /// The summary, but for a sample, which is too large for numbered rings.
    std::vector<ItemId> ringed() const {
        return question()->estimates && !stage.answerOnly ? std::vector<ItemId>() : summary();
    }
    /// Whether its answer is of typical or unusual rows.
    bool hasGroups() const {
        return inspected() && plan->comparesRows() && questionOf(entrant())->usesObjective;
    }
    /// Also colours the dots by group, unless a column does.
    void setGroups(const std::shared_ptr<const Digest>& digest);
    /// At the latest step for which the baseline is known too.
    std::optional<double> shareOf(std::size_t index) const;
    /// The baseline's result, once the replay rests and it is known for that position; null if hidden.
    const AlgorithmResult* baselineOnStage() const;
    /// The inspected entrant's question, which the baseline and the charts are about.
    const Question* question() const { return questionOf(frame->inspection.entrant); }
    const Question* questionOf(std::size_t index) const { return plan->questionOf(index); }
    const CatalogEntry& baselineEntry() const { return question()->baselineEntry(plan->problem); }
    /// The scene's layers that are on this view's stage.
    std::vector<const Layer*> layers() const;
    /// Lifetimes say more than chances where items have ends of their own, or are measured by distance.
    bool showsLifetimes() const;
    /// Whether the algorithm's inside says more than the places of the items do, as for buckets and counters.
    bool isAboutInside() const;
    Moment now() const { return plan->stream.now(frame->position()); }
    double chanceOf(ItemId item) const { return plan->stream.chance(item, now()); }
};

/// Whether the stage is to be coloured and labelled by group.
bool showsGroups(const ViewState& shown);

/// What is left of an item: its chance to count or, where it has a sure end, the rest of its life.
struct RemainingLife {
    /// From 0 to 1.
    double share = 0;
    std::string figure;
    /// The figure, with what it is.
    std::string text;
    /// It has ended, or has faded to under one in a hundred.
    bool isExpired = false;
};
RemainingLife remainingLife(const ViewState& shown, ItemId item);
bool hasSureEnds(const Plan& plan);

/// The items that every view marks.
struct MarkedItems {
    std::optional<ItemId> hovered;
    std::optional<ItemId> selected;

    bool marks(ItemId item) const { return item == hovered || item == selected; }
    std::optional<ItemId> foremost() const { return hovered ? hovered : selected; }
};

} // namespace riffle
