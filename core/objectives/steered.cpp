#include "core/objectives/steered.h"

#include <algorithm>
#include <utility>

namespace riffle {
namespace {

struct WeightBonus {
    double most = 0;
    double heaviest = 1;

    double of(const Item& item, const SampleMask& mask, std::size_t samples) const {
        return most * std::min(1.0, item.weight / heaviest) * double(mask.count()) / double(samples);
    }
};

/// Has only its own members, but gains as a set that may hold others too.
class SteeredSet final : public CandidateSet {
public:
    SteeredSet(SetPtr whole, WeightBonus bonus)
        : CandidateSet(whole->samples()), m_whole(std::move(whole)), m_bonus(bonus) {}
    SteeredSet(const SteeredSet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_whole(parent.m_whole->with(item, mask)), m_bonus(parent.m_bonus) {
        setValue(parent.value() + m_whole->value() - parent.m_whole->value() +
                 m_bonus.of(*item, mask, samples()));
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        return m_whole->gain(item, mask) + m_bonus.of(item, mask, samples());
    }
    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<SteeredSet>(*this, item, mask);
    }
    std::size_t ownBytes() const override { return sizeof(*this) + m_whole->ownBytes(); }

private:
    SetPtr m_whole;
    WeightBonus m_bonus;
};

class SteeredObjective final : public Objective {
public:
    SteeredObjective(std::shared_ptr<const Objective> objective, std::vector<HeldItem> kept,
                     WeightBonus bonus)
        : m_objective(std::move(objective)), m_kept(std::move(kept)), m_bonus(bonus) {}

    SetPtr emptySet(std::size_t samples) const override {
        SetPtr whole = m_objective->emptySet(samples);
        for (const HeldItem& item : m_kept) whole = whole->with(item, SampleMask::all(samples));
        return std::make_shared<SteeredSet>(whole, m_bonus);
    }

private:
    std::shared_ptr<const Objective> m_objective;
    std::vector<HeldItem> m_kept;
    WeightBonus m_bonus;
};

} // namespace

std::shared_ptr<const Objective> objectiveGiven(std::shared_ptr<const Objective> objective,
                                                std::vector<HeldItem> kept) {
    return std::make_shared<SteeredObjective>(std::move(objective), std::move(kept), WeightBonus());
}

std::shared_ptr<const Objective> objectiveWithWeights(std::shared_ptr<const Objective> objective,
                                                      double bonus, double heaviest) {
    return std::make_shared<SteeredObjective>(std::move(objective), std::vector<HeldItem>(),
                                              WeightBonus{bonus, heaviest});
}

} // namespace riffle
