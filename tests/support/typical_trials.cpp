#include "tests/support/typical_trials.h"

#include "core/experiment/objective_choice.h"
#include "core/replay/replay.h"

#include <sstream>

namespace riffle::testing {

Experiment rowsExperiment(std::size_t k, Forgetting forgetting, const ObjectiveEntry* objective) {
    return withObjective({.forgetting = std::move(forgetting), .k = k, .baseline = false}, objective);
}

Digest finalDigest(const PlanPtr& plan) {
    Replay replay(plan, 0);
    replay.seek(plan->data->size());
    return digestOf(plan, 0, replay.algorithm(0).answer().items, replay.position(), Scope::Counting);
}

std::string blobsCsv(std::size_t rows, const std::function<std::size_t(std::size_t)>& blobOf,
                     std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    std::ostringstream csv;
    csv << "x,y,class\n";
    for (std::size_t row = 0; row < rows; ++row) {
        const std::size_t blob = blobOf(row);
        const std::size_t line = blob / 3;
        csv << 20.0 * double(blob % 3) + random.normal() << ',';
        csv << 20.0 * double(line) + random.normal() << ",blob" << blob << '\n';
    }
    return csv.str();
}

double purityOf(const Digest& digest, std::size_t column) {
    const Dataset& data = *digest.plan->data;
    std::vector<std::map<std::string, std::size_t>> counts(digest.summary.size());
    for (const Assignment::Member& member : digest.assignment.members)
        if (member.representative != Assignment::kNobody)
            ++counts[member.representative][data.table().columns[column].text(data.row(member.item))];
    double right = 0;
    for (const auto& group : counts) {
        std::size_t most = 0;
        for (const auto& [value, count] : group) most = std::max(most, count);
        right += double(most);
    }
    return right / double(digest.assignment.members.size());
}

} // namespace riffle::testing
