#include "core/algorithms/typical/farthest_rows.h"

#include <algorithm>
#include <cmath>

namespace riffle {

std::vector<FarRow> farthestRows(FarthestTask task, std::uint64_t& calls) {
    struct Bound {
        FarRow row;
        std::uint32_t anchorsMeasured = 0;
        bool operator<(const Bound& other) const {
            return row.distance != other.row.distance ? row.distance < other.row.distance
                                                      : row.item > other.row.item;
        }
    };
    std::vector<RowVector> anchors;
    anchors.reserve(task.anchors.size() + task.count);
    for (const ItemId anchor : task.anchors) anchors.push_back(task.vectorOf(anchor));
    const auto tighten = [&](Bound& bound, float floor) {
        const RowVector vector = task.vectorOf(bound.row.item);
        const float weight = task.weightOf ? task.weightOf(bound.row.item) : 1;
        for (; bound.anchorsMeasured < anchors.size() && bound.row.distance >= floor;
             ++bound.anchorsMeasured) {
            if (task.anchors[bound.anchorsMeasured] == bound.row.item) continue;
            bound.row.distance = std::min(bound.row.distance,
                                          weight * distanceBetween(vector, anchors[bound.anchorsMeasured]));
            ++calls;
        }
    };
    std::vector<Bound> heap;
    heap.reserve(task.candidates.size());
    for (const FarRow& row : task.candidates) {
        Bound& bound = heap.emplace_back(Bound{row, static_cast<std::uint32_t>(task.anchorsKnown)});
        if (std::isinf(row.distance)) tighten(bound, row.distance);
    }
    std::make_heap(heap.begin(), heap.end());

    std::vector<FarRow> picks;
    while (picks.size() < task.count && !heap.empty() && heap.front().row.distance > 0) {
        std::pop_heap(heap.begin(), heap.end());
        Bound& top = heap.back();
        if (top.anchorsMeasured < anchors.size()) {
            // Going well below the runner-up saves most trips through the heap.
            tighten(top, top.row.distance / 2);
            std::push_heap(heap.begin(), heap.end());
            continue;
        }
        picks.push_back({top.row.item, std::isinf(top.row.distance) ? 0 : top.row.distance});
        task.anchors.push_back(top.row.item);
        anchors.push_back(task.vectorOf(top.row.item));
        heap.pop_back();
    }
    return picks;
}

} // namespace riffle
