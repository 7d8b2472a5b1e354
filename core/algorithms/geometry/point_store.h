#pragma once

#include "core/algorithms/geometry/distance_counter.h"

namespace riffle {

/// An item in a PointStore, or none. Valid until the store is swept without it.
struct StoredPoint {
    const Item* item = nullptr;
    Moment end = kNever;
    /// The point's place in the store; 0 for none.
    std::size_t slot = 0;

    explicit operator bool() const { return item != nullptr; }
    const Item& operator*() const { return *item; }
    const Item* operator->() const { return item; }
    bool operator==(const StoredPoint& other) const { return item == other.item; }
};

/// Owns the points of all rungs of a ladder, each once, so that an arrival is measured against each once.
class PointStore {
public:
    /// Whether it has grown enough since the last sweep to be worth another.
    bool wantsSweep() const { return m_items.size() > m_swept + m_swept / 8 + 8; }
    /// Keeps just these, which may repeat, and gives them their new slots.
    void sweep(std::span<StoredPoint* const> inUse);
    std::size_t bytes() const;

private:
    friend class Newcomer;

    /// This vector and the next are indexed by slot.
    std::vector<HeldItem> m_items{nullptr};
    std::vector<double> m_distances;
    std::size_t m_swept = 0;
};

/// An arriving item, measured against a whole store. Whoever uses a distance counts it as an oracle call.
class Newcomer {
public:
    Newcomer(const Item& item, PointStore& store, Metric metric);

    const Item& operator*() const { return m_item; }
    const Item* operator->() const { return &m_item; }

    /// From a point that was stored before. For slot 0 it is NaN, which is within no reach.
    double distanceTo(std::size_t slot) const { return m_store.m_distances[slot]; }
    /// No stored point is nearer.
    double clearance() const { return m_clearance; }
    /// Enters the store on first demand.
    StoredPoint stored();

private:
    const Item& m_item;
    PointStore& m_store;
    double m_clearance = kNever;
    StoredPoint m_stored;
};

} // namespace riffle
