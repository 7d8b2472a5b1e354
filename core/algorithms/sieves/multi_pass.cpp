#include "core/algorithms/sieves/multi_pass.h"

#include "core/algorithms/trace_text.h"

namespace riffle {
namespace {

void traceFurtherPass(Tracer tracer, std::size_t pass, const std::vector<ItemId>& before,
                      const std::vector<ItemId>& after, TraceQuota& quota) {
    quota(tracer, {"again"}, [&] {
        return fmt::format(
            "With only {} in the answer, a copy goes over the stream again, and has {} after pass {}.",
            counted(before.size(), "item"), grouped(after.size()), pass);
    });
    for (const ItemId item : after)
        if (!contains(before, item))
            quota(tracer, {"again", item, Fate::Kept}, [&] {
                return fmt::format("Item {} comes into the answer in pass {}.", numberOf(item), pass);
            });
}

} // namespace

MultiPass::MultiPass(std::unique_ptr<Algorithm> inner, std::size_t k, std::size_t passes)
    : m_inner(std::move(inner)), m_k(k), m_passes(std::min(passes, k)) {}

MultiPass::MultiPass(const MultiPass& other)
    : CopyableAlgorithm(other), m_inner(other.m_inner->clone()), m_k(other.m_k), m_passes(other.m_passes),
      m_items(other.m_items) {}

void MultiPass::add(const Item& item) {
    m_items.push_back(hold(item));
    m_inner->observe(item);
    countCalls(m_inner->oracleCalls() - oracleCalls());
}

std::pair<std::unique_ptr<Algorithm>, std::size_t> MultiPass::finished(Tracer tracer) const {
    auto copy = m_inner->clone();
    copy->traceTo(nullptr); // whole passes are too much to tell item by item
    std::vector<ItemId> told;
    if (tracer.wantsWords()) told = m_inner->answer().items;
    TraceQuota quota(10, m_items.empty() ? 0 : m_items.back()->id);
    const auto isFull = [&] { return copy->answer().items.size() >= std::min(m_k, m_items.size()); };
    std::size_t pass = 1;
    for (bool full = isFull(); !full && pass < m_passes; ++pass) {
        for (auto held = m_items.begin(); held != m_items.end() && !full; ++held) {
            Item again = **held;
            again.arrival = now();
            copy->observe(again);
            full = isFull();
        }
        if (!tracer.wantsWords()) continue;
        std::vector<ItemId> items = copy->answer().items;
        traceFurtherPass(tracer, pass + 1, told, items, quota);
        told = std::move(items);
    }
    return {std::move(copy), pass};
}

Answer MultiPass::answer() const {
    const auto copy = finished(tracer()).first;
    Answer answer = copy->answer();
    answer.oracleCalls += copy->oracleCalls() - oracleCalls();
    return answer;
}

Scene MultiPass::describe(const Focus& focus) const {
    const auto [copy, pass] = finished();
    Scene scene = copy->describe(focus);
    scene.note = fmt::format("Pass {} of at most {}. {}", pass, m_passes, scene.note);
    return scene;
}

Footprint MultiPass::footprint() const {
    Footprint footprint = finished().first->footprint();
    footprint.buffered = m_items.size();
    for (const HeldItem& item : m_items) footprint.bytes += sizeof(item) + item->bytes();
    return footprint;
}

} // namespace riffle
