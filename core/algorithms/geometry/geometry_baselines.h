#pragma once

#include "core/algorithms/geometry/offline_geometry.h"
#include "core/algorithms/offline.h"

namespace riffle {

/// An offline answer to a geometric question, and the layer that shows what any answer to it claims.
struct OfflineGeometry {
    Answer (*answer)(Points points, const Problem& problem, const std::stop_token& stop, Tracer trace);
    Layer (*layer)(const Answer& answer);
};

/// Farthest-first (Gonzalez, 1985), within a factor of 2; the exact diameter; and a ball within 0.1 % of the
/// smallest under L2 (Yildirim, 2008), and else within a factor of 2.
extern const OfflineGeometry kOfflineCenters, kOfflineDiameter, kOfflineBall;

/// An offline method in a race.
class GeometryBaseline final : public OfflineAlgorithm<GeometryBaseline> {
public:
    GeometryBaseline(Problem problem, OfflineGeometry method)
        : OfflineAlgorithm(std::move(problem)), m_method(method) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;

private:
    OfflineGeometry m_method;
};

/// A track from zero to hi, on which the stretch from lo is lit.
Gauges bracketGauge(const Bracket& bracket, std::string title);

} // namespace riffle
