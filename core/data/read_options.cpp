#include "read_options.h"

#include <array>

namespace riffle {

std::string_view nameOf(Format format) {
    constexpr std::array names{"delimited", "whitespace", "transactions", "lines", "json",
                               "arff",      "libsvm",     "npy",          "npz",   "xlsx"};
    return names[static_cast<std::size_t>(format)];
}

std::string_view nameOf(DecimalMark mark) {
    return mark == DecimalMark::Point ? "point" : "comma";
}

std::string_view nameOf(DateOrder order) {
    return order == DateOrder::DayFirst ? "dmy" : "mdy";
}

} // namespace riffle
