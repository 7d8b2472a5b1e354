#pragma once

#include "core/experiment/tunables.h"

namespace riffle {

/// A setting, as setTunable names it, and the values to try, as setTunable takes them.
struct SweepAxis {
    std::string name;
    std::vector<std::string> values;
    /// The axis' name in a chart; if it is empty, the setting's name serves.
    std::string label;

    const std::string& title() const { return label.empty() ? name : label; }
};

/// "eps=0.1,0.2,0.4". Throws UsageError.
SweepAxis parseSweepAxis(std::string_view text);
/// A few values around the setting's own.
std::vector<std::string> usualValues(const Tunable& tunable);

/// An experiment under every combination of one or two settings (a cell), each under several seeds (a run).
/// The first axis changes fastest along the cells, and the cell fastest along the runs.
struct Sweep {
    static constexpr std::size_t kMostRuns = 100'000;

    Experiment experiment;
    std::vector<SweepAxis> axes;
    /// They count up from the experiment's own.
    std::size_t seeds = 1;
    /// Unset, the stream's end.
    std::optional<Position> stop;
    /// If not, answers are asked for only at the stop, and there are no figures that need a curve.
    bool alongTheStream = true;

    std::size_t columns() const { return axes.front().values.size(); }
    std::size_t rows() const { return axes.size() > 1 ? axes[1].values.size() : 1; }
    std::size_t cells() const { return columns() * rows(); }
    std::size_t runs() const { return cells() * seeds; }
    std::size_t runOf(std::size_t cell, std::size_t seedIndex) const { return seedIndex * cells() + cell; }

    const std::string& valueOf(std::size_t cell, std::size_t axis) const;
    /// "k = 5, eps = 0.1"
    std::string settingsOf(std::size_t cell) const;
    /// Throws UsageError for a value that its setting does not take.
    Experiment experimentOf(std::size_t run) const;

    /// Throws UsageError for what spoils the whole sweep. A bad value among good ones spoils only its cells.
    void check() const;
    /// Whether the user should be asked first, given the data's length.
    bool isHuge(Step items) const;
    /// "60 runs (5 × 4 values, 3 seeds) of 2 algorithms over 1,797 items"
    std::string size(Step items) const;
};

} // namespace riffle
