#include "core/data/readers/text_lines.h"

#include "core/base/phrases.h"

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace riffle {
namespace {

constexpr std::size_t kTextBlock = 1 << 18;

/// By a byte-order mark, or by the zero bytes of Latin text.
std::optional<std::string> wideEncodingOf(std::string_view head) {
    if (head.starts_with(std::string_view("\xFF\xFE\0\0", 4)) ||
        head.starts_with(std::string_view("\0\0\xFE\xFF", 4)))
        return "UTF-32";
    if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) return "UTF-16";
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < head.size(); ++at) zeros[at % 2] += head[at] == 0 ? 1 : 0;
    for (const int side : {0, 1})
        if (4 * zeros[side] > head.size() && 50 * zeros[1 - side] < head.size())
            return side == 0 ? "UTF-16BE" : "UTF-16LE";
    return std::nullopt;
}

/// ICU's detector needs a fair amount of text. With little to go by, the Western code page is the likeliest.
std::string legacyEncodingOf(std::string_view block) {
    std::string words;
    for (std::size_t at = 0; at < block.size() && words.size() < 8'000;) {
        const std::size_t end = std::min(block.find_first_of(",;\t\n", at), block.size());
        const std::string_view cell = block.substr(at, end - at);
        if (std::ranges::any_of(cell, [](char c) { return (c & 0x80) != 0; })) (words += cell) += ' ';
        at = end + 1;
    }
    const auto high = std::ranges::count_if(words, [](char c) { return (c & 0x80) != 0; });
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
    ucsdet_setText(detector.getAlias(), words.data(), static_cast<int32_t>(words.size()), &status);
    const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &status);
    const bool sure = match && high >= 20 &&
                      ucsdet_getConfidence(match, &status) >= (3 * high > std::ssize(words) ? 10 : 50);
    const std::string name = sure ? ucsdet_getName(match, &status) : "";
    return name.empty() || name == "ISO-8859-1" || name.starts_with("UTF") || name.starts_with("IBM")
               ? "windows-1252"
               : name;
}

/// The length of the longest prefix that is whole, valid UTF-8. Sets `sawWide` if that has a character beyond
/// ASCII.
std::size_t validUtf8(std::string_view text, bool& sawWide) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    for (std::size_t at = 0; at < text.size();) {
        std::uint64_t eight = 0x80;
        if (at + 8 <= text.size()) std::memcpy(&eight, bytes + at, 8);
        if ((eight & 0x8080'8080'8080'8080) == 0) {
            at += 8;
            continue;
        }
        const std::size_t start = at;
        UChar32 c = 0;
        U8_NEXT(bytes, at, text.size(), c);
        if (c < 0) return start;
        sawWide = sawWide || c >= 0x80;
    }
    return text.size();
}

} // namespace

TextLines::TextLines(ByteStream& bytes, const ReadOptions& options)
    : m_bytes(bytes), m_longest(options.limits.recordBytes),
      m_mendsBytes(options.arrival == ReadOptions::Arrival::Live) {
    const std::string_view head = bytes.peek(4'096);
    const auto isControl = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
    if (const auto wide = options.encoding ? options.encoding : wideEncodingOf(head))
        useEncoding(*wide);
    else if (const std::size_t controls = std::ranges::count_if(head, isControl);
             controls > 1 + head.size() / 500 || (controls > 0 && head.find('\n') == head.npos))
        throw DataError("{} is a binary file of a kind that Riffle does not know. Save the data as CSV, "
                        "JSON, Parquet or NPY.",
                        name());
    try {
        decodeBlock();
    } catch (...) {
        ucnv_close(m_converter);
        throw;
    }
    while (m_text.starts_with("\xEF\xBB\xBF")) m_text.erase(0, 3);
}

TextLines::~TextLines() {
    ucnv_close(m_converter);
}

void TextLines::useEncoding(const std::string& encoding) {
    m_undecided = false;
    m_encoding = encoding;
    if (ucnv_compareNames(encoding.c_str(), "UTF-8") == 0) return;
    UErrorCode status = U_ZERO_ERROR;
    m_converter = encoding.empty() ? nullptr : ucnv_open(encoding.c_str(), &status);
    if (!m_converter)
        throw UsageError("There is no encoding {}. Try utf-8, utf-16, windows-1252 or shift_jis.",
                         inQuotes(encoding));
    ucnv_setToUCallBack(m_converter, UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
}

std::size_t TextLines::lineBeingDecoded() const {
    return m_line + 1 + std::ranges::count(std::string_view(m_text).substr(m_taken), '\n');
}

void TextLines::refuse(std::string_view cause, Remedy remedy) const {
    throw DataError(fmt::format("{}, line {}: {}", name(), lineBeingDecoded(), cause), remedy);
}

void TextLines::leaveOutByte() {
    if (m_damage.count++ == 0) m_damage.firstLine = lineBeingDecoded();
}

bool TextLines::decodeBlock() {
    if (m_ended) return false;
    m_text.erase(0, m_taken);
    m_taken = 0;
    const std::string_view block = m_bytes.read(kTextBlock);
    m_ended = block.size() < kTextBlock;
    if (m_converter)
        appendConverted(block, m_ended);
    else
        appendUtf8(block, m_ended);
    if (m_ended && m_text.ends_with('\x1A')) m_text.pop_back(); // DOS end-of-file mark
    return true;
}

void TextLines::appendUtf8(std::string_view block, bool isLast) {
    std::string joined;
    if (!m_carry.empty()) block = joined = std::exchange(m_carry, {}) + std::string(block);
    bool sawWide = false;
    std::size_t valid = validUtf8(block, sawWide);
    const auto isCutOnly = [&] { return valid == block.size() || (!isLast && block.size() - valid < 4); };
    // Double-byte code pages begin with valid UTF-8 now and then, but never for long.
    if (!isCutOnly() && m_undecided && characterCount(block.substr(0, valid)) + 8 > valid) {
        useEncoding(legacyEncodingOf(block));
        m_guessed = true;
        return appendConverted(block, isLast);
    }
    m_undecided = m_undecided && !sawWide;
    appendText(block.substr(0, valid));
    while (m_mendsBytes && !isCutOnly()) {
        leaveOutByte();
        block.remove_prefix(valid + 1);
        appendText(block.substr(0, valid = validUtf8(block, sawWide)));
    }
    if (!isCutOnly())
        refuse("these bytes are not UTF-8, though the text before them is. Correct them, or name the "
               "encoding",
               Remedy::Encoding);
    m_carry = block.substr(valid);
}

void TextLines::appendConverted(std::string_view block, bool isLast) {
    std::u16string wide(2 * block.size() + 16, 0);
    UChar* target = wide.data();
    const char* source = block.data();
    UErrorCode status = U_ZERO_ERROR;
    ucnv_toUnicode(m_converter, &target, wide.data() + wide.size(), &source, source + block.size(), nullptr,
                   static_cast<UBool>(isLast), &status);
    std::string utf8;
    icu::UnicodeString(wide.data(), static_cast<int32_t>(target - wide.data())).toUTF8String(utf8);
    appendText(utf8);
    if (U_FAILURE(status))
        refuse(fmt::format("these bytes are not {} text. Name the right encoding", m_encoding),
               Remedy::Encoding);
}

void TextLines::appendText(std::string_view text) {
    for (std::size_t zero = text.find('\0'); !text.empty();) {
        if (std::exchange(m_afterReturn, false) && text.front() == '\n') {
            text.remove_prefix(1);
            zero -= zero == text.npos ? 0 : 1;
        }
        const std::size_t end = std::min(text.substr(0, zero).find('\r'), zero);
        m_text.append(text.substr(0, end));
        if (end == text.npos) break;
        text.remove_prefix(end + 1);
        if (end == zero) {
            // A run of zeros is a stretch of the file that was never written.
            if (text.starts_with('\0') && !m_mendsBytes)
                refuse("a run of zero bytes, which text does not have. The file is binary or damaged.");
            leaveOutByte();
            zero = text.find('\0');
        } else {
            m_text += '\n';
            m_afterReturn = true;
            zero -= zero == text.npos ? 0 : end + 1;
        }
    }
}

std::vector<std::string> TextLines::head() {
    constexpr std::size_t most = 200;
    std::vector<std::string> lines;
    // Wide rows, or a long comment at the top, need more than one block to show a pattern.
    for (std::size_t counted = 0;
         lines.empty() || (counted < 8 && m_text.size() < 16 * kTextBlock && decodeBlock());) {
        lines.clear();
        counted = 0;
        for (std::string_view rest = m_text; !rest.empty() && counted < most;) {
            const std::size_t end = rest.find('\n');
            if (end != rest.npos || m_ended || lines.empty()) lines.emplace_back(rest.substr(0, end));
            counted +=
                end != rest.npos && (counted > 0 || (end > 0 && rest[0] != '%' && rest[0] != '#')) ? 1 : 0;
            rest.remove_prefix(std::min(end, rest.size() - 1) + 1);
        }
        if (lines.empty()) break;
    }
    return lines;
}

std::string_view TextLines::nextPiece() {
    while (m_taken == m_text.size() && decodeBlock()) {
    }
    const std::string_view piece = std::string_view(m_text).substr(std::exchange(m_taken, m_text.size()));
    m_line += std::count(piece.begin(), piece.end(), '\n');
    return piece;
}

std::optional<std::string_view> TextLines::next() {
    std::size_t searched = 0;
    std::size_t length = 0;
    while ((length = std::string_view(m_text).substr(m_taken).find('\n', searched)) ==
           std::string_view::npos) {
        length = searched = m_text.size() - m_taken;
        if (length > m_longest || !decodeBlock()) break;
    }
    if (length > m_longest)
        throw DataError("{}, line {} is longer than the limit of {}.", name(), m_line + 1,
                        counted(m_longest, "byte"));
    if (m_taken >= m_text.size()) return std::nullopt;
    const std::string_view line = std::string_view(m_text).substr(m_taken, length);
    m_taken = std::min(m_taken + length + 1, m_text.size());
    ++m_line;
    return line;
}

} // namespace riffle
