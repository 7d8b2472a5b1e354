#include "multi_pass.h"

#include <fmt/format.h>

namespace riffle {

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

std::pair<std::unique_ptr<Algorithm>, std::size_t> MultiPass::finished() const {
    auto copy = m_inner->clone();
    const auto isFull = [&] { return copy->answer().items.size() >= std::min(m_k, m_items.size()); };
    std::size_t pass = 1;
    for (bool full = isFull(); !full && pass < m_passes; ++pass) {
        for (auto held = m_items.begin(); held != m_items.end() && !full; ++held) {
            Item again = **held;
            again.arrival = now();
            copy->observe(again);
            full = isFull();
        }
    }
    return {std::move(copy), pass};
}

Answer MultiPass::answer() const {
    const auto copy = finished().first;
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
