#include "core/objectives/log_det/cholesky.h"

namespace riffle {
namespace {

RIFFLE_VECTORISED double continuedPivot(const ScaledKernel& kernel, std::span<const FactorRow> rows,
                                        std::size_t from, const Item& item, double* entries, double pivot) {
    for (std::size_t slot = from; slot < rows.size(); ++slot) {
        const double entry = rows[slot].entry(kernel(item, *rows[slot].member), entries, slot);
        entries[slot] = entry;
        pivot -= entry * entry;
    }
    return pivot;
}

} // namespace

double continueRow(const ScaledKernel& kernel, std::span<const FactorRow> rows, std::size_t from,
                   const Item& item, double* entries, double pivot) {
    return continuedPivot(kernel, rows, from, item, entries, pivot);
}

} // namespace riffle
