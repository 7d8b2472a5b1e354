#include "core/base/name_suggestions.h"

#include "core/base/phrases.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <numeric>

namespace riffle {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t slipsBetween(std::string_view a, std::string_view b) {
    std::vector<std::size_t> beforeLast(b.size() + 1);
    std::vector<std::size_t> last(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::swap(beforeLast, last);
        std::swap(last, row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], beforeLast[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string didYouMean(std::string_view typed, std::span<const std::string> known) {
    constexpr std::size_t longestName = 100;
    const std::string word = absl::AsciiStrToLower(std::string(typed));
    if (word.size() < 2 || word.size() > longestName) return {};
    const std::size_t mostSlips = word.size() < 3 ? 0 : word.size() < 6 ? 1 : word.size() < 12 ? 2 : 3;
    const std::string* best = nullptr;
    std::size_t fewest = mostSlips + 2;
    for (const std::string& name : known) {
        const std::string lower = absl::AsciiStrToLower(name.substr(0, longestName));
        std::size_t slips = slipsBetween(word, lower);
        // A mere start ranks after every slip.
        if (slips > mostSlips) slips = mostSlips + (word.size() >= 3 && lower.starts_with(word) ? 1 : 2);
        if (slips >= fewest) continue;
        fewest = slips;
        best = &name;
    }
    return best ? fmt::format(" Did you mean {}?", inQuotes(*best)) : "";
}

UsageError noSuch(std::string_view kind, std::string_view typed, std::span<const std::string> known) {
    return UsageError{fmt::format("There is no {} {}.{} Choose from: {}.", kind, inQuotes(typed),
                                  didYouMean(typed, known), fmt::join(known, ", "))};
}

} // namespace riffle
