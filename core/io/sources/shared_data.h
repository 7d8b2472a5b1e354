#pragma once

#include "core/experiment/plan.h"

#include <deque>

namespace riffle {

/// The data of a sweep's runs. The source is read once; only made-up data is made again for each seed, and a
/// dataset is built again only for other roles or another shuffle. For one thread at a time.
class SharedData {
public:
    SharedData(Experiment experiment, DatasetPtr data) : m_known{{std::move(experiment), std::move(data)}} {}

    DatasetPtr operator()(const Experiment& experiment, const Progress& progress);

private:
    struct Known {
        Experiment experiment;
        DatasetPtr data;
    };
    /// The first stays, as standard input cannot be read again.
    std::deque<Known> m_known;
};

} // namespace riffle
