#pragma once

#include "core/algorithms/workload.h"
#include "core/experiment/plan.h"

// Refuses what would not fit into machineMemory(), with a UsageError that gives the estimate and what to
// change.
namespace riffle {

/// For the entries' memory functions. It does not go through the lifetimes, so unless a window counts items,
/// the bound on those alive is all of them.
Workload workloadOf(const Plan& plan);

/// The bytes that the data, the objective, the algorithms and the baseline ordinarily take together.
double estimatedMemory(const Plan& plan);
void checkMemory(const Plan& plan);

/// Before the objective is made, as facility location copies its clients.
void checkMemoryOfObjective(const Experiment& experiment, const Stream& stream,
                            const ObjectiveChoice& objective);
/// Before so many rows are made, judging by the first few.
void checkMemoryOfGenerated(std::size_t rows, Table firstRows);

/// Throws a UsageError if RowVectors of that size would not fit beside the table that they are made from.
void checkMemoryOfVectors(std::size_t rows, std::size_t dimension);

/// The bytes that this process can have.
double machineMemory();

/// While it lives, machineMemory() gives this figure.
class AssumedMemory {
public:
    explicit AssumedMemory(double bytes);
    ~AssumedMemory();
    AssumedMemory(const AssumedMemory&) = delete;
    AssumedMemory& operator=(const AssumedMemory&) = delete;

private:
    double m_before;
};

} // namespace riffle
