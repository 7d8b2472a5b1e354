#pragma once

#include "tests/support/reference.h"

namespace riffle::testing {

/// PDCIT+ without refinement, line by line: each instance has sets of its own, and each set has, for each
/// sample, a table of covered tags or an incremental Cholesky factor. For the item clock.
class PlainPdcitPlus {
public:
    virtual ~PlainPdcitPlus() = default;

    /// The item must outlive this.
    virtual void observe(const Item& item) = 0;
    virtual Items answer() const = 0;
    virtual std::uint64_t oracleCalls() const = 0;
};

/// Unweighted coverage and log-det of points under the RBF kernel are incremental, and so fair to time.
/// Other objectives compute whole values.
std::unique_ptr<PlainPdcitPlus> plainPdcitPlus(const Plan& plan, double eps);

} // namespace riffle::testing
