#pragma once

#include "app/lessons/formula.h"
#include "core/base/progress.h"
#include "core/io/sources/loading.h"
#include "core/replay/replay.h"

#include <map>

namespace riffle {

/// One moment of one experiment, from which a lesson's figures are read. For one thread at a time.
class Measurement {
public:
    Measurement(Loaded loaded, Position position, const Progress& progress);

    const Loaded& loaded() const { return m_loaded; }
    Position position() const { return m_position; }
    /// The call's settings are not looked at. Throws UsageError.
    double read(const FigureCall& call, const Progress& progress);

    bool isSetting(const FigureCall& call) const;
    std::vector<std::string> layerNames(std::size_t entrant);

private:
    struct Reading;

    const Frame& frameOf(std::size_t entrant);
    /// The baseline's result, whose curve is filled in only on demand.
    const AlgorithmResult& baselineOf(const Question* question, bool withCurve, const Progress& progress);

    /// Up to the step. Throws UsageError where it cannot be found.
    const Curve& optimumOf(const Question* question, const Progress& progress);

    Loaded m_loaded;
    Position m_position;
    Replay m_replay;
    std::map<std::size_t, Frame> m_frames;
    std::map<const Question*, AlgorithmResult> m_baselines;
    std::map<const Question*, Curve> m_optima;
};

} // namespace riffle
