#pragma once

#include "invocation.h"

#include <functional>

namespace riffle {

/// One command-line option: its help, and what it does.
struct Option {
    /// Options of one kind may exclude each other, or replace what a demo has set.
    enum class Kind { Other, Forgetting, Content, Algorithm, Output };

    std::string name;
    /// Empty for a switch.
    std::string valueName;
    std::string help;
    Kind kind = Kind::Other;
    /// Throws UsageError.
    std::function<void(Invocation&, const std::string& value)> apply;

    std::string flag() const { return (name.size() == 1 ? "-" : "--") + name; }
};

const std::vector<Option>& options();

} // namespace riffle
