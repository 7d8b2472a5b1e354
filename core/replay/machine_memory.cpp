#include "machine_memory.h"

#include "platform.h"

#include <atomic>

namespace riffle {
namespace {

/// Zero while nothing is assumed.
std::atomic<double> assumedBytes = 0;

} // namespace

double machineMemory() {
    if (const double assumed = assumedBytes; assumed > 0) return assumed;
    static const double measured = platform::memoryLimit();
    return measured;
}

AssumedMemory::AssumedMemory(double bytes) : m_before(assumedBytes.exchange(bytes)) {}

AssumedMemory::~AssumedMemory() {
    assumedBytes = m_before;
}

} // namespace riffle
