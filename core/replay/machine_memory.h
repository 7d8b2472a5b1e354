#pragma once

namespace riffle {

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
