#include "text_decoding.h"

#include "errors.h"

#include <fmt/format.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <limits>

namespace riffle {
namespace {

bool hasUtf16Mark(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

bool isControlByte(unsigned char c) {
    return c < '\t' || (c > '\r' && c < 0x1A);
}

std::string fromUtf16(std::string_view bytes, const std::string& name) {
    if (bytes.size() % 2 != 0 || bytes.size() > std::numeric_limits<int32_t>::max())
        throw DataError(
            fmt::format("{} is UTF-16 text that is cut short or over 2 GB. Save it as UTF-8.", name));
    std::string utf8;
    icu::UnicodeString(bytes.data(), static_cast<int32_t>(bytes.size()), "UTF-16").toUTF8String(utf8);
    return utf8;
}

void unifyLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos) return;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
}

void requireUtf8(std::string_view text, const std::string& name) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    for (std::size_t at = 0; at < text.size();) {
        UChar32 c = 0;
        U8_NEXT(bytes, at, text.size(), c);
        if (c > 0) continue;
        const auto line = 1 + std::count(text.begin(), text.begin() + at, '\n');
        throw DataError(fmt::format(
            "{}, line {}: these bytes are not UTF-8 text. Save the file as CSV in UTF-8.", name, line));
    }
}

} // namespace

void refuseBinary(std::string_view head, const std::string& name) {
    if (hasUtf16Mark(head)) return;
    head = head.substr(0, 4096);
    std::string_view kind;
    if (std::any_of(head.begin(), head.end(), isControlByte)) kind = "a binary file";
    if (head.starts_with("\x1F\x8B")) kind = "a compressed binary file (gzip)";
    if (head.starts_with("PK\x03\x04")) kind = "a binary file (a workbook or zip archive)";
    if (!kind.empty())
        throw DataError(fmt::format("{} is {}, not UTF-8 text. Riffle reads CSV, TSV and transaction files.",
                                    name, kind));
}

std::string decodeText(std::string bytes, const std::string& name) {
    refuseBinary(bytes, name);
    if (hasUtf16Mark(bytes)) bytes = fromUtf16(bytes, name);
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    if (bytes.ends_with('\x1A')) bytes.pop_back(); // DOS end-of-file mark
    unifyLineEnds(bytes);
    requireUtf8(bytes, name);
    return bytes;
}

} // namespace riffle
