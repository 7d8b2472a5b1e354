#include "core/data/table/tokens.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <unicode/brkiter.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>
#include <unicode/uscript.h>
#include <unicode/utext.h>
#include <unicode/utf8.h>

#include <memory>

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

/// Takes a code point off the text. A byte that is no UTF-8 gives a negative one.
UChar32 takeCodePoint(std::string_view& text) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    const auto length = static_cast<std::int32_t>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
    std::int32_t used = 0;
    UChar32 point = 0;
    U8_NEXT(bytes, used, length, point);
    text.remove_prefix(used);
    return point;
}

bool isWordPart(UChar32 point) {
    if (point < 0x80) return point >= 0 && absl::ascii_isalnum(static_cast<unsigned char>(point));
    return u_isalnum(point) || (U_GET_GC_MASK(point) & U_GC_M_MASK) != 0;
}

bool isApostrophe(UChar32 point) {
    return point == u'\'' || point == u'’';
}

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; });
}

/// Chinese particles and pronouns; and Japanese particles and endings, which are a few hiragana.
bool isUnspacedStopWord(std::string_view word) {
    if (isAscii(word)) return false;
    if (characterCount(word) <= 2 &&
        std::string_view(
            " 的 了 是 在 和 与 也 都 就 很 我 你 他 她 它 这 那 有 不 还 被 把 让 着 们 我们 他们 一个 ")
                .find(' ' + std::string(word) + ' ') != std::string_view::npos)
        return true;
    for (std::size_t count = 0; !word.empty();)
        if (ublock_getCode(takeCodePoint(word)) != UBLOCK_HIRAGANA || ++count > 2) return false;
    return true;
}

} // namespace

bool isEnglishStopWord(std::string_view word) {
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
    return words.contains(std::string(word));
}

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
    if (std::ranges::all_of(text, absl::ascii_isascii)) return absl::AsciiStrToLower(std::string(text));
    std::string folded;
    return icu::UnicodeString::fromUTF8(composed(text)).foldCase().toUTF8String(folded);
}

std::string_view takeWord(std::string_view& text) {
    // Most words are ASCII, and end at ASCII.
    const auto isLetter = [](char c) { return absl::ascii_isalnum(static_cast<unsigned char>(c)); };
    const char* const end = text.data() + text.size();
    const char* const first =
        std::find_if(text.data(), end, [&](char c) { return isLetter(c) || (c & 0x80) != 0; });
    const char* const last = std::find_if_not(first, end, isLetter);
    if (last == end || ((*last & 0x80) == 0 && *last != '\'')) {
        text = {last, end};
        return {first, last};
    }
    std::string_view rest = text;
    while (!rest.empty() && !isWordPart(takeCodePoint(rest))) text = rest;
    const std::string_view start = text;
    for (text = rest; !rest.empty(); text = rest)
        if (const UChar32 point = takeCodePoint(rest); !isWordPart(point) && !isApostrophe(point)) break;
    return start.substr(0, start.size() - text.size());
}

bool isUnspacedScript(std::string_view text) {
    if (isAscii(text)) return false;
    while (!text.empty()) {
        const UChar32 point = takeCodePoint(text);
        if (point < 0x0E00) continue;
        UErrorCode status = U_ZERO_ERROR;
        const UScriptCode script = uscript_getScript(point, &status);
        if (script == USCRIPT_HAN || script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA ||
            u_getIntPropertyValue(point, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT)
            return true;
    }
    return false;
}

std::vector<std::string_view> segmented(std::string_view run) {
    if (!isUnspacedScript(run)) return {run};
    UErrorCode status = U_ZERO_ERROR;
    thread_local const std::unique_ptr<icu::BreakIterator> breaks(
        icu::BreakIterator::createWordInstance(icu::Locale::getRoot(), status));
    const icu::LocalUTextPointer text(utext_openUTF8(nullptr, run.data(), std::ssize(run), &status));
    if (!breaks || U_FAILURE(status)) return {run};
    breaks->setText(text.getAlias(), status);
    std::vector<std::string_view> words;
    for (int from = breaks->first(), to = breaks->next(); to != icu::BreakIterator::DONE;
         from = to, to = breaks->next())
        words.push_back(run.substr(from, to - from));
    return words;
}

std::size_t wordCount(std::string_view text) {
    if (!isUnspacedScript(text)) return splitTags(text, TagStyle::Spaces).size();
    std::size_t count = 0;
    while (!text.empty())
        if (const std::string_view run = takeWord(text); !run.empty()) count += segmented(run).size();
    return count;
}

std::string composed(std::string_view text) {
    if (isAscii(text)) return std::string(text);
    UErrorCode status = U_ZERO_ERROR;
    std::string normal;
    icu::StringByteSink<std::string> sink(&normal);
    if (const auto* form = icu::Normalizer2::getNFCInstance(status))
        form->normalizeUTF8(0, {text.data(), static_cast<int32_t>(text.size())}, sink, nullptr, status);
    return U_SUCCESS(status) ? normal : std::string(text);
}

std::string plainWord(std::string_view word) {
    const std::string normal = composed(word);
    if (isUnspacedStopWord(word = normal)) return {};
    icu::UnicodeString lower;
    bool hasLetter = false;
    while (!word.empty()) {
        const UChar32 point = takeCodePoint(word);
        lower.append(isApostrophe(point) ? UChar32{u'\''} : u_tolower(point));
        hasLetter = hasLetter || u_isalpha(point);
    }
    std::string plain;
    lower.toUTF8String(plain);
    if (plain.ends_with("'s")) plain.resize(plain.size() - 2);
    while (plain.ends_with('\'')) plain.pop_back();
    return hasLetter && plain.size() > 1 ? plain : std::string();
}

std::vector<std::string> contentWords(std::string_view text) {
    std::vector<std::string> words;
    while (!text.empty())
        for (const std::string_view written : segmented(takeWord(text)))
            if (std::string word = plainWord(written); !word.empty() && !isEnglishStopWord(word))
                words.push_back(std::move(word));
    return words;
}

} // namespace riffle
