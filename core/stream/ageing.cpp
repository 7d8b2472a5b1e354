#include "core/stream/ageing.h"

#include "core/base/errors.h"

namespace riffle {

Ageing Ageing::window(double length, Clock clock) {
    if (!(length > 0 && length < kNever)) throw UsageError("A window's length is finite and above zero.");
    if (clock == Clock::Items && length != std::floor(length))
        throw UsageError("A window holds a whole number of items.");
    return {Model::Window, clock, length};
}

Ageing Ageing::decay(double rate, Clock clock) {
    if (!(rate >= 0 && rate <= 1))
        throw UsageError("The decay rate is a probability, from 0 to 1, not {}.", rate);
    const double logRate = std::log(rate);
    return {Model::Decay, clock, clock == Clock::Items ? 1 / (1 - rate) : meanLifeFor(logRate, clock),
            logRate};
}

} // namespace riffle
