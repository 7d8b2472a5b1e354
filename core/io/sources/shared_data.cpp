#include "core/io/sources/shared_data.h"

#include "core/io/sources/loading.h"

namespace riffle {

DatasetPtr SharedData::operator()(const Experiment& experiment, const Progress& progress) {
    // Runs go seed by seed, so the older ones are not wanted again.
    constexpr std::size_t mostKept = 5;
    std::shared_ptr<const Table> table;
    for (const Known& known : m_known) {
        if (!readsSameTable(experiment, known.experiment)) continue;
        table = known.data->sharedTable();
        if (resolveRoles(*table, roleChoicesFor(experiment, *table)) == known.data->roles())
            return known.data;
    }
    if (!table) table = std::make_shared<const Table>(readSource(experiment, progress));
    if (m_known.size() == mostKept) m_known.erase(m_known.begin() + 1);
    m_known.push_back({experiment, datasetFor(experiment, table, nullptr, progress)});
    return m_known.back().data;
}

} // namespace riffle
