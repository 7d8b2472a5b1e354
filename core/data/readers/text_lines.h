#pragma once

#include "core/data/readers/byte_stream.h"

struct UConverter;

namespace riffle {

/// A byte stream as lines of UTF-8, whatever its encoding and line ends. Holds only a block at a time.
class TextLines {
public:
    /// Throws a DataError if the bytes are not text, and a UsageError for an unknown encoding.
    TextLines(ByteStream& bytes, const ReadOptions& options);
    ~TextLines();
    TextLines(const TextLines&) = delete;
    TextLines& operator=(const TextLines&) = delete;

    const std::string& name() const { return m_bytes.name(); }
    /// The first lines, for telling the format; the last may be cut short if there is only one. Ask before
    /// next().
    std::vector<std::string> head();
    /// The next line without its end, valid until the next call. None at the end.
    std::optional<std::string_view> next();
    /// Whatever comes next, in pieces of any length, for a format whose lines may be huge. Empty at the end.
    std::string_view nextPiece();
    /// The number of the line last returned, from 1.
    std::size_t line() const { return m_line; }
    /// About how much of the file has been returned; 0 if that is not known.
    double shareRead() const { return m_bytes.shareRead(m_text.size() - m_taken); }

    const std::string& encoding() const { return m_encoding; }
    /// Nothing but the look of the bytes told the encoding.
    bool encodingIsGuessed() const { return m_guessed; }

    /// The stray bytes that were left out: lone zeros, and in live input that may skip them, invalid ones.
    struct Damage {
        std::size_t count = 0;
        std::size_t firstLine = 0;
    };
    const Damage& damage() const { return m_damage; }

private:
    std::size_t lineBeingDecoded() const;
    void leaveOutByte();
    void useEncoding(const std::string& encoding);
    /// False at the end.
    bool decodeBlock();
    void appendUtf8(std::string_view block, bool isLast);
    void appendConverted(std::string_view block, bool isLast);
    void appendText(std::string_view text);
    [[noreturn]] void refuse(std::string_view cause, Remedy remedy = Remedy::None) const;

    ByteStream& m_bytes;
    std::size_t m_longest;
    bool m_mendsBytes;
    Damage m_damage;
    std::string m_encoding = "UTF-8";
    /// UTF-8 until a byte says otherwise.
    bool m_undecided = true;
    bool m_guessed = false;
    UConverter* m_converter = nullptr;
    /// The start of a character that the last block cut in two.
    std::string m_carry;
    std::string m_text;
    std::size_t m_taken = 0;
    std::size_t m_line = 0;
    bool m_afterReturn = false;
    bool m_ended = false;
};

} // namespace riffle
