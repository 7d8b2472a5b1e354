#include "core/data/table/column_names.h"

#include "core/data/table/tokens.h"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace riffle {

bool nameHasWord(const Column& column, std::initializer_list<std::string_view> words) {
    std::string spaced;
    char previous = ' ';
    for (const char c : column.name) {
        if (absl::ascii_isupper(c) && absl::ascii_islower(previous)) spaced += ' ';
        spaced += absl::ascii_ispunct(c) ? ' ' : absl::ascii_tolower(c);
        previous = c;
    }
    const auto parts = splitTags(spaced, TagStyle::Spaces);
    return std::find_first_of(parts.begin(), parts.end(), words.begin(), words.end()) != parts.end();
}

bool isEndTime(const Column& column) {
    return nameHasWord(column, {"end", "ends", "expiry", "expires", "until", "dropoff"});
}

} // namespace riffle
