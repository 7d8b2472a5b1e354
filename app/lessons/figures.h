#pragma once

#include "formula.h"
#include "loading.h"
#include "progress.h"
#include "replay.h"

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

private:
    struct Reading;

    const Frame& frameOf(std::size_t entrant);
    /// Its curve is filled in only on demand.
    const Standing& baselineOf(Question question, bool withCurve, const Progress& progress);

    Loaded m_loaded;
    Position m_position;
    Replay m_replay;
    std::map<std::size_t, Frame> m_frames;
    std::map<Question, Standing> m_baselines;
};

} // namespace riffle
