#include "core/browse/findings.h"

#include <algorithm>

namespace riffle {

Findings::Findings(const Digest& digest, const Presentation& presentation, const Progress& progress) {
    constexpr std::size_t mostListed = 20;
    if (!presentation.laterPeriod.empty())
        changes = changesOf(digest, presentation.laterPeriod, presentation.earlierPeriod, progress);
    const ListQuery query{.like = presentation.like, .sort = presentation.sort};
    if (query == ListQuery()) return;
    listTitle = "Rows" + describeOrder(query);
    listed = listItems(digest, query, {}, {progress.stop});
    listed.resize(std::min(listed.size(), mostListed));
}

} // namespace riffle
