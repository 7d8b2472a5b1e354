#pragma once

#include <map>
#include <string>
#include <vector>

namespace riffle {

/// A command line, divided into its words and the values of its options.
struct SplitArguments {
    std::vector<std::string> words;
    /// By the option's name. A switch has an empty value for each time that it is given.
    std::map<std::string, std::vector<std::string>> values;

    bool isSet(const std::string& name) const { return values.contains(name); }
};

/// Takes --name VALUE, --name=VALUE, -k VALUE, -kVALUE and -k=VALUE, and no option after "--". Unlike getopt,
/// it takes no abbreviation, which a later option could make ambiguous, and any thread may call it. Throws
/// UsageError.
SplitArguments splitArguments(const std::vector<std::string>& arguments);

} // namespace riffle
