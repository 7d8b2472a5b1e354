#include "core/estimators/estimator.h"

#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"

namespace riffle {

std::string EstimatorEntry::objectionTo(Model model, const Dataset& data) const {
    const std::string subject = "The estimate " + inQuotes(name);
    if (model == Model::Decay)
        return subject + " needs each item to be either active or gone, which decay leaves open. Choose a "
                         "window or expiry.";
    if (tracker != PickTracker::Kind::Nothing && model == Model::Expiry)
        return subject +
               " counts what follows a sampled item, which must outlive it. Choose a window (--window).";
    if (planar && !data.has(Space::Points))
        return subject + " needs numbers (--features) or places (--lat, --lon).";
    const std::string lacking = AttributeColumns(data).lacking(needs, data);
    return lacking.empty() ? "" : subject + " needs " + lacking + '.';
}

const std::vector<EstimatorEntry>& estimators() {
    static const std::vector<EstimatorEntry> entries = estimatorEntries();
    return entries;
}

const EstimatorEntry& estimatorEntry(std::string_view name) {
    return entryNamed(estimators(), &EstimatorEntry::name, "estimate", name);
}

} // namespace riffle
