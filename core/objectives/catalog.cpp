#include "core/objectives/catalog.h"

#include "core/base/keyed_random.h"

#include <set>

namespace riffle {

Kernel ObjectiveChoice::kernel(const Dataset& data) const {
    if (similarity == Similarity::Rbf) return Kernel::rbf(data.metric(), lengthScale);
    return space == Space::Points ? Kernel::pointCosine() : Kernel::tagCosine();
}

std::vector<ItemId> sampleOfFile(const Dataset& data, std::size_t count, std::uint64_t seed) {
    // Floyd's algorithm.
    KeyedRandom random(seed, Purpose::FileSample);
    std::set<ItemId> sample;
    for (auto last = static_cast<ItemId>(data.fitted() - std::min<std::size_t>(count, data.fitted()));
         last < data.fitted(); ++last)
        if (!sample.insert(static_cast<ItemId>(random.below(last + 1))).second) sample.insert(last);
    return {sample.begin(), sample.end()};
}

double wideLengthScale(const Dataset& data) {
    return data.rmsDistance() > 1e-100 ? 2 * data.rmsDistance() : 1;
}

} // namespace riffle
