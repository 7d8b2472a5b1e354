#pragma once

#include "core/algorithms/problem.h"
#include "core/algorithms/sieves/gain_history.h"

namespace riffle {

/// QuickStream: Kuhnle, "Quick Streaming Algorithms for Maximization of Monotone Submodular Functions in
/// Linear Time", 2021. Appends a block of c items to a tape when it adds f(tape)/k, and answers from the
/// tape's end. Reaches 1/(4c) - eps of the optimum with one oracle call a block, and O(c k log(k) log(1/eps))
/// items. We pass over blocks that are worth nothing, and take k = 1 as k = 2 when sizing the tape.
class QuickStream final : public CopyableAlgorithm<QuickStream> {
public:
    struct Settings {
        std::size_t blockSize = 1;
        double eps = 0.1;

        /// See keep().
        std::size_t tapeLength(std::size_t k) const;
    };

    QuickStream(const Problem& problem, Settings settings);

    /// The answer as if the stream ended here.
    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

    /// The tape is cut to this length when it has twice as many items.
    std::size_t keep() const { return m_keep; }

private:
    void add(const Item& item) override;
    void closeBlock();
    /// Before the tape grows.
    void traceBlock(const GainHistory::Trial& trial) const;

    std::size_t m_k;
    std::size_t m_blockSize;
    std::size_t m_keep;
    SetPtr m_empty;
    SetPtr m_tape;
    std::vector<HeldItem> m_block;
    std::size_t m_seen = 0;
    GainHistory m_history;
};

} // namespace riffle
