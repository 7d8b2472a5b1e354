#include "core/algorithms/trace_text.h"

#include <cmath>

namespace riffle {

std::string numberOf(ItemId item) {
    return grouped(std::uint64_t{item} + 1);
}

std::pair<std::string, std::string> toldApart(double a, double b) {
    if (std::abs(a) < 1e-12 * std::abs(b)) a = 0; // what rounding leaves of nothing
    std::pair texts(rounded(a), rounded(b));
    for (int digits = 4; a != b && texts.first == texts.second && digits <= 9; ++digits) {
        std::pair finer(fmt::format("{:.{}g}", a, digits), fmt::format("{:.{}g}", b, digits));
        if (finer.first != finer.second) return finer;
    }
    return texts;
}

std::string sentenceIn(std::string_view where, std::string_view clause) {
    std::string sentence = fmt::format("{}{}{}.", where, where.empty() ? "" : ": ", clause);
    if (sentence[0] >= 'a' && sentence[0] <= 'z') sentence[0] = static_cast<char>(sentence[0] - 'a' + 'A');
    return sentence;
}

std::string endsIn(Moment end, Moment now, const Timescale& timescale) {
    return end == kNever ? "never ends" : "ends in " + timescale.format(end - now);
}

} // namespace riffle
