#include "estimator.h"

#include "estimator_entries.h"
#include "names.h"
#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

std::string EstimatorEntry::objectionTo(Model model, const Dataset& data) const {
    const std::string subject = "The estimate " + inQuotes(name);
    if (model == Model::Decay)
        return subject + " needs each item to be either active or gone, which decay leaves open. Choose a "
                         "window or expiry.";
    if (watch != Watch::Kind::Nothing && model == Model::Expiry)
        return subject +
               " counts what follows a sampled item, which must outlive it. Choose a window (--window).";
    if (planar && !data.has(Space::Points))
        return subject + " needs numbers (--features) or places (--lat, --lon).";
    const std::string lacking = FactColumns(data).lacking(needs, data);
    return lacking.empty() ? "" : subject + " needs " + lacking + '.';
}

const std::vector<EstimatorEntry>& estimators() {
    static const std::vector<EstimatorEntry> entries = estimatorEntries();
    return entries;
}

const EstimatorEntry& estimatorEntry(std::string_view name) {
    std::vector<std::string> names;
    for (const EstimatorEntry& entry : estimators()) {
        if (entry.name == name) return entry;
        names.push_back(entry.name);
    }
    throw noSuch("estimate", name, names);
}

} // namespace riffle
