#include "core/algorithms/greedy/block_greedy.h"

#include "core/base/errors.h"
#include "core/objectives/log_det/kept_rows.h"

namespace riffle {
namespace {

class BlockRun {
public:
    BlockRun(const GreedyTask& task, const LogDetSet& empty)
        : m_task(task), m_rows(empty, task.candidates, task.k - 1), m_result{task.empty} {
        m_result.bounds.reserve(task.candidates.size());
        for (std::uint32_t candidate = 0; candidate < task.candidates.size(); ++candidate) {
            const bool counts = !task.now || !task.candidates[candidate]->maskAt(*task.now).empty();
            m_result.bounds.push_back(counts ? measure(candidate) : Bound{kAbsent, candidate, 0});
            m_result.oracleCalls += counts ? 1 : 0;
        }
        for (std::size_t first = 0; first < task.candidates.size(); first += kBlock)
            pushTopOf(blockWith(first));
    }

    GreedyResult finish() && {
        while (m_result.set->size() < m_task.k && pick()) {
        }
        std::erase_if(m_result.bounds, [](const Bound& bound) { return bound.gain == kAbsent; });
        return std::move(m_result);
    }

private:
    using Bound = GreedyResult::Bound;
    static constexpr std::size_t kBlock = 64;
    /// The bound of a candidate that is dead or picked.
    static constexpr double kAbsent = -1;

    std::uint32_t round() const { return m_result.set->size(); }

    Bound measure(std::uint32_t candidate) {
        if (m_task.stop.stop_requested()) throw Cancelled();
        return {m_rows.gain(candidate), candidate, round()};
    }

    std::span<const Bound> blockWith(std::size_t candidate) const {
        const std::size_t first = candidate / kBlock * kBlock;
        return std::span(m_result.bounds).subspan(first, std::min(kBlock, m_result.bounds.size() - first));
    }

    void pushTopOf(std::span<const Bound> block) {
        m_tops.push_back(*std::max_element(block.begin(), block.end(), ranksBelow));
        std::push_heap(m_tops.begin(), m_tops.end(), ranksBelow);
    }

    /// False if nothing gains anything.
    bool pick() {
        Bound best{0, 0, 0}; // below every gain above zero, and no other
        std::vector<std::span<const Bound>> opened;
        m_measured.clear();
        while (!m_tops.empty() && ranksBelow(best, m_tops.front())) {
            opened.push_back(blockWith(m_tops.front().candidate));
            std::pop_heap(m_tops.begin(), m_tops.end(), ranksBelow);
            m_tops.pop_back();
            for (const Bound& bound : opened.back()) {
                if (!ranksBelow(best, bound)) continue;
                const Bound fresh =
                    bound.round == round() ? bound : m_measured.emplace_back(measure(bound.candidate));
                best = std::max(best, fresh, ranksBelow);
            }
        }
        for (const Bound& fresh : m_measured) {
            Bound& bound = m_result.bounds[fresh.candidate];
            if (ranksBelow(bound, best)) continue;
            bound = fresh;
            ++m_result.oracleCalls;
        }
        if (best.gain == 0) return false;
        m_result.set = m_result.set->with(hold(*m_task.candidates[best.candidate]), plainMask());
        m_rows.follow(static_cast<const LogDetSet&>(*m_result.set));
        m_result.bounds[best.candidate].gain = kAbsent;
        for (const auto block : opened) pushTopOf(block);
        return true;
    }

    const GreedyTask& m_task;
    KeptRows m_rows;
    /// Until the end it has a bound for every candidate, in order.
    GreedyResult m_result;
    /// A heap of each block's highest bound.
    std::vector<Bound> m_tops;
    std::vector<Bound> m_measured;
};

} // namespace

std::optional<GreedyResult> blockGreedy(const GreedyTask& task) {
    const auto* empty = dynamic_cast<const LogDetSet*>(task.empty.get());
    if (!empty) return std::nullopt;
    return BlockRun(task, *empty).finish();
}

} // namespace riffle
