#pragma once

#include "core/stream/sketch.h"

namespace riffle {

/// What a sampler notes of the items that follow each of its picks: the payloads of Braverman, Ostrovsky and
/// Zaniolo, "Optimal Sampling from Sliding Windows", section 6. Whatever follows an active item must be
/// active too, so this needs a window, or no forgetting.
///
/// On an arrival a sampler shows the item to every pick that it could yet return, and then adds the item.
class PickTracker {
public:
    enum class Kind {
        Nothing,
        /// `seen` counts the items with the pick's key, from the pick on (Alon, Matias and Szegedy).
        Repeats,
        /// `seen` holds Flags for the pick's edge {a, b} and a random third vertex w (Buriol and others).
        Triangle,
    };
    enum Flags : std::uint32_t { SawFirstSide = 1, SawSecondSide = 2, SawAgain = 4 };

    PickTracker() = default;
    PickTracker(Kind kind, std::uint32_t vertices, std::uint64_t seed)
        : m_kind(kind), m_vertices(vertices), m_seed(seed) {}

    bool isOn() const { return m_kind != Kind::Nothing; }
    Pick pick(const Item& item, std::uint32_t copy) const {
        if (m_kind == Kind::Triangle)
            return {item.id, copy, std::uint64_t{item.edge.a} << 32 | item.edge.b, 0};
        return {item.id, copy, item.key, 1};
    }
    void show(const Item& later, Pick& pick) const {
        if (m_kind == Kind::Repeats) pick.seen += pick.subject == later.key ? 1 : 0;
        if (m_kind == Kind::Triangle && edgeOf(pick).touches(later.edge)) showEdge(later.edge, pick);
    }

    static Edge edgeOf(const Pick& pick) {
        return {static_cast<Vertex>(pick.subject >> 32), static_cast<Vertex>(pick.subject)};
    }
    /// Needs three vertices, and a pick that is no loop.
    Vertex thirdVertex(const Pick& pick) const;
    /// The pick is the oldest edge of a triangle with its third vertex.
    static bool closesTriangle(const Pick& pick) { return pick.seen == (SawFirstSide | SawSecondSide); }

private:
    void showEdge(Edge later, Pick& pick) const;

    Kind m_kind = Kind::Nothing;
    std::uint32_t m_vertices = 0;
    std::uint64_t m_seed = 0;
};

} // namespace riffle
