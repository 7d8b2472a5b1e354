#include "objective_names.h"

namespace riffle {

std::vector<std::pair<QString, ObjectiveKind>> objectiveEntries() {
    return {{"Typical (exemplar)", ObjectiveKind::Exemplar},
            {"Unusual (outlier)", ObjectiveKind::Outlier},
            {"Diverse (log-det)", ObjectiveKind::LogDet},
            {"Broad (coverage)", ObjectiveKind::Coverage},
            {"Representative (facility)", ObjectiveKind::Facility}};
}

} // namespace riffle
