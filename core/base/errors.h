#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace riffle {

/// The reading setting that would mend what a message tells of.
enum class Remedy { None, DateOrder, DecimalMark, MissingMark, Sheet, Header, Encoding, ColumnType, Roles };

/// An error's or a warning's message. With a remedy, the statement stops where the setting is to be named, so
/// that the command line can name an option there and a dialog its control.
struct Diagnostic {
    Diagnostic(std::string said = {}, Remedy mendedBy = Remedy::None, std::string proposed = {})
        : statement(std::move(said)), remedy(mendedBy), proposal(std::move(proposed)) {}

    /// The message as the command line words it.
    explicit operator std::string() const;
    bool operator==(const Diagnostic&) const = default;

    std::string statement;
    Remedy remedy;
    /// The missing mark to set, or the options of the roles to name.
    std::string proposal;
};

struct Error : std::runtime_error {
    explicit Error(const std::string& statement, Remedy remedy = Remedy::None,
                   const std::string& proposal = {})
        : runtime_error(std::string(Diagnostic(statement, remedy, proposal))),
          diagnostic(statement, remedy, proposal) {}

    template <class First, class... Rest, std::enable_if_t<!std::is_same_v<First, Remedy>, int> = 0>
    Error(fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest)
        : Error(fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...)) {}

    Diagnostic diagnostic;
};

/// The data cannot be read or used. The message names the place, the cause and what to do.
struct DataError : Error {
    using Error::Error;
};

/// The request is wrong: an unknown name, a value out of range, a pairing that makes no sense.
struct UsageError : Error {
    using Error::Error;
};

/// Unwinds long work whose result is no longer wanted.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

} // namespace riffle
