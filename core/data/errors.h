#pragma once

#include <stdexcept>

namespace riffle {

/// The data cannot be read or used. The message names the place, the cause and what to do.
struct DataError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The request is wrong: an unknown name, a value out of range, a pairing that makes no sense.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Unwinds long work whose result is no longer wanted.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

} // namespace riffle
