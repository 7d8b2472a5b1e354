#pragma once

#include <string_view>

namespace riffle {

enum class ObjectiveKind {
    Coverage,
    LogDet,
    Facility,
    Exemplar,
    /// The mean distance of the picks from ordinary rows and from each other. It is not submodular.
    Outlier,
};

constexpr std::string_view nameOf(ObjectiveKind kind) {
    switch (kind) {
    case ObjectiveKind::Coverage: return "coverage";
    case ObjectiveKind::LogDet: return "logdet";
    case ObjectiveKind::Facility: return "facility";
    case ObjectiveKind::Exemplar: return "exemplar";
    case ObjectiveKind::Outlier: return "outlier";
    }
    return {};
}

/// Whether it measures distances in a FeatureSpace.
constexpr bool comparesRows(ObjectiveKind kind) {
    return kind == ObjectiveKind::Exemplar || kind == ObjectiveKind::Outlier;
}

} // namespace riffle
