#include "core/algorithms/workload.h"

#include "core/algorithms/random_keys.h"

#include <cmath>

namespace riffle {
namespace {

Amount bytesOfSet(const MemberBytes& member, Amount size, Amount groups) {
    return size * (member.own + groups * member.ofGroup) + size * (size + 1) * 0.5 * member.perEarlier;
}

} // namespace

Amount powersWithin(Amount ratio, double eps) {
    return ratio.map([eps](double x) { return std::log(std::max(x, 1.0)) / std::log1p(eps); }) + Amount(2, 1);
}

Amount byChance(Amount mean, Amount steps) {
    return {likelyMost(mean.bound, static_cast<std::uint64_t>(1e4 * steps.bound)), mean.usual};
}

Amount LadderFill::setsFor(Amount count) const {
    const double ratio = count.usual / rungs;
    return {count.bound, std::min(count.usual, sets * std::pow(ratio, ratio > 1 ? power : 1))};
}

Amount Workload::held(Amount count) const {
    return count * (itemBytes + sizeof(HeldItem));
}

Amount Workload::plainSets(Amount count, Amount size) const {
    size = lesser(size, items);
    return count * bytesOfSet(plainMember, size, 1) + held(lesser(count * size, items));
}

Amount Workload::sampledSets(Amount count, Amount size) const {
    size = lesser(size, alive);
    // Each member can split every group in two. Ordinarily the members are those that live in most samples.
    const Amount groups = lesser(samples, {std::exp2(std::min(size.bound, 30.0)), 1 + size.usual / 2});
    return count * bytesOfSet(sampledMember, size, groups) +
           held(lesser(count * size, {items.bound, alive.usual}));
}

Amount Workload::liveItems() const {
    // The dead are swept out when the store has doubled.
    return held(lesser(alive * Amount(2, 1.5) + 4, items));
}

MemoryNeed memoryOf(const CatalogEntry& entry, const Workload& workload, const Parameters& values) {
    const MemoryNeed need = entry.memory(workload, values);
    return {need.bound + Workload::kOwnBytes, need.usual};
}

} // namespace riffle
