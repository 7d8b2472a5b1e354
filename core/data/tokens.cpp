#include "tokens.h"

#include "cell_values.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

namespace riffle {
namespace {

std::string_view separatorsOf(TagStyle style) {
    switch (style) {
    case TagStyle::Whole: return "";
    case TagStyle::Spaces: return " \t";
    case TagStyle::Commas: return ",";
    case TagStyle::Semicolons: return ";";
    case TagStyle::Bars: return "|";
    case TagStyle::Angles: return "<>";
    case TagStyle::Units:
    case TagStyle::Valued: return {&kUnitSeparator, 1};
    }
    return {};
}

bool isStopWord(const std::string& word) {
    static const absl::flat_hash_set<std::string> words = absl::StrSplit(
        "an the this that these those some any each every either neither no all both such another other "
        "me my mine myself we us our ours ourselves you your yours yourself he him his himself she her hers "
        "herself it its itself they them their theirs themselves who whom whose which what "
        "am is are was were be been being have has had having do does did doing "
        "can cannot could may might must shall should will would let "
        "about above across after against along among around at before behind below between by down during "
        "for from in into of off on onto out over since through to toward towards under until up upon with "
        "within without and as because but if nor or so than though although unless whether while yet "
        "how when where why here there then now again also ever just not once only too very thus therefore "
        "however few many more most much own same still even "
        "i'm i've i'll i'd we're we've we'll you're you've you'll they're they've they'll isn't aren't "
        "wasn't weren't hasn't haven't hadn't don't doesn't didn't can't couldn't won't wouldn't shouldn't",
        ' ');
    return words.contains(word);
}

} // namespace

std::vector<std::string_view> splitTags(std::string_view cell, TagStyle style) {
    const std::string_view separators = separatorsOf(style);
    std::vector<std::string_view> tags;
    while (!cell.empty()) {
        const std::size_t end = std::min(cell.find_first_of(separators), cell.size());
        if (const auto tag = trimmed(cell.substr(0, end)); !tag.empty()) tags.push_back(tag);
        cell.remove_prefix(std::min(end + 1, cell.size()));
    }
    return tags;
}

std::vector<std::string_view> valuesIn(const Column& column, std::size_t row) {
    return splitTags(column.cells[row], column.type == ColumnType::Tags ? column.tagStyle : TagStyle::Whole);
}

std::string foldedCase(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), absl::ascii_isascii))
        return absl::AsciiStrToLower(std::string(text));
    std::string folded;
    return icu::UnicodeString::fromUTF8({text.data(), static_cast<int32_t>(text.size())})
        .foldCase()
        .toUTF8String(folded);
}

std::vector<std::string> contentWords(std::string_view text) {
    std::vector<std::string> words;
    icu::UnicodeString word;
    bool hasLetter = false;
    const auto finishWord = [&] {
        if (word.endsWith(u"'s", 2)) word.truncate(word.length() - 2);
        while (word.endsWith(u"'", 1)) word.truncate(word.length() - 1);
        std::string utf8;
        word.toUTF8String(utf8);
        if (hasLetter && utf8.size() > 1 && !isStopWord(utf8)) words.push_back(std::move(utf8));
        word.remove();
        hasLetter = false;
    };
    const auto all = icu::UnicodeString::fromUTF8({text.data(), static_cast<int32_t>(text.size())});
    for (int32_t at = 0; at < all.length(); at = all.moveIndex32(at, 1)) {
        const UChar32 c = all.char32At(at);
        if (u_isalnum(c) || (U_GET_GC_MASK(c) & U_GC_M_MASK) != 0) {
            word.append(u_tolower(c));
            hasLetter = hasLetter || u_isalpha(c);
        } else if ((c == u'\'' || c == u'’') && !word.isEmpty()) {
            word.append(u'\'');
        } else {
            finishWord();
        }
    }
    finishWord();
    return words;
}

} // namespace riffle
