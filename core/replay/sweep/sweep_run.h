#pragma once

#include "core/replay/report.h"

namespace riffle {

/// The first four say how good an answer is, and the others what it cost.
enum class Measure { MeanRatio, Ratio, MeanError, Value, Calls, CallsEveryStep, Stored, Entries, Seconds };
inline constexpr std::array kMeasures{Measure::MeanRatio, Measure::Ratio,   Measure::MeanError,
                                      Measure::Value,     Measure::Calls,   Measure::CallsEveryStep,
                                      Measure::Stored,    Measure::Entries, Measure::Seconds};

constexpr bool isCost(Measure measure) {
    return measure >= Measure::Calls;
}
/// Whether it is a share of the baseline's value.
constexpr bool isShare(Measure measure) {
    return measure < Measure::Value;
}
constexpr bool isCount(Measure measure) {
    return isCost(measure) && measure != Measure::Seconds;
}

struct MeasureWords {
    /// As `riffle run --json` has it.
    std::string_view field;
    std::string_view title;
    std::string_view help;
};
MeasureWords wordsOf(Measure measure);
/// "93.8%", "2,768,108"
std::string formatMeasure(Measure measure, double value);

/// A T for each measure that applies.
template <class T>
class ByMeasure {
public:
    std::optional<T>& operator[](Measure measure) { return m_held[static_cast<std::size_t>(measure)]; }
    const std::optional<T>& operator[](Measure measure) const {
        return m_held[static_cast<std::size_t>(measure)];
    }

private:
    std::array<std::optional<T>, kMeasures.size()> m_held;
};

/// How one algorithm, or its baseline, ended a run.
struct RunFigures {
    const CatalogEntry* entry = nullptr;
    ByMeasure<double> figures;
    /// Under decay.
    std::optional<double> expected;
    /// As Dataset::rowNumber counts.
    std::vector<std::size_t> rows;
};

/// What is kept of one run: no plan and no curves, as there may be very many.
struct SweepRun {
    struct Result {
        Entrant entrant;
        RunFigures own;
        std::optional<RunFigures> baseline;
    };

    /// See Sweep::runOf.
    std::size_t index = 0;
    Position position;
    /// One for each algorithm, unless the run was refused.
    std::vector<Result> results;
    std::string refusal;
    std::vector<std::string> warnings;
};

/// `report` has curves only if `alongTheStream`.
SweepRun sweepRunOf(std::size_t index, const Plan& plan, const Report& report, bool alongTheStream);

} // namespace riffle
