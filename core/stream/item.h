#pragma once

#include "core/data/features/row_vector.h"
#include "core/data/ids.h"
#include "core/stream/moments.h"
#include "core/stream/sample_mask.h"

#include <memory>
#include <span>

namespace riffle {

/// Stands for a cell's text. Below kKeyLimit, which is a prime.
using Key = std::uint64_t;
inline constexpr Key kKeyLimit = (Key{1} << 61) - 1;

using Vertex = std::uint32_t;
/// Undirected, with a <= b. A row that is no edge is a loop.
struct Edge {
    Vertex a = 0;
    Vertex b = 0;
    bool isLoop() const { return a == b; }
    bool has(Vertex vertex) const { return a == vertex || b == vertex; }
    bool touches(Edge other) const { return has(other.a) || has(other.b); }
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of the comparison for a pointer
    auto operator<=>(const Edge&) const = default;
};

/// One element of a stream. A view: whoever wants it after the call that brought it must hold() it.
struct Item {
    ItemId id = 0;
    Moment arrival = 0;
    std::span<const double> point;
    /// Ascending and distinct.
    std::span<const TagId> tags;
    /// One for each sample. The item is alive in sample i while now < deaths[i].
    std::span<const Moment> deaths;
    /// One for each knapsack, as a share of it.
    std::span<const double> costs;
    /// A sparse vector's values, one for each tag. None means that each is 1.
    std::span<const double> tagValues;
    /// Only where the experiment needs them; see ItemAttributes.
    Key key = 0;
    Edge edge;
    /// The end of the edge that the row names first.
    Vertex edgeStart = 0;

    double weight = 1;
    /// Only for typical and unusual rows: see FeatureSpace. Empty for a row with nothing to be compared by.
    RowVector vector;

    SampleMask maskAt(Moment now) const {
        SampleMask mask;
        for (std::size_t sample = 0; sample < deaths.size(); ++sample)
            if (now < deaths[sample]) mask.insert(sample);
        return mask;
    }
    Moment lastDeath() const { return *std::max_element(deaths.begin(), deaths.end()); }
    /// Memory that a held copy takes.
    std::size_t bytes() const;
};

/// An item with its own copy of what it views. Assigning to it reuses its memory.
class ItemCopy {
public:
    ItemCopy() = default;
    ItemCopy(const ItemCopy& other) { assign(other.m_item); }
    ItemCopy& operator=(const ItemCopy&) = delete;

    void assign(const Item& item);
    const Item& item() const { return m_item; }

private:
    Item m_item;
    std::vector<double> m_numbers;
    std::vector<TagId> m_tags;
    std::vector<float> m_vector;
};

/// An item that owns what it views, shared by all who keep it.
using HeldItem = std::shared_ptr<const Item>;

HeldItem hold(const Item& item);

/// Holds an arriving item on first demand, so that one that nobody keeps is never copied.
class Arrival {
public:
    explicit Arrival(const Item& item) : m_item(item) {}
    const Item& item() const { return m_item; }
    const HeldItem& held() {
        if (!m_held) m_held = hold(m_item);
        return m_held;
    }

private:
    const Item& m_item;
    HeldItem m_held;
};

} // namespace riffle
