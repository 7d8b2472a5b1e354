#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"
#include "core/data/table/written_values.h"

#include <absl/strings/ascii.h>

#include <utility>

namespace riffle {
namespace {

/// Where a line's time stamp stands, and the same as parseWrittenDate takes it.
struct Stamp {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string text;
    /// It was written as 17/06/09, and taken to begin with its year.
    bool isGuessed = false;
};

/// Whether the text begins as the pattern does, in which 9 stands for any digit.
bool beginsLike(std::string_view text, std::string_view pattern) {
    return text.size() >= pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), text.begin(), [](char wanted, char c) {
               return wanted == '9' ? absl::ascii_isdigit(c) : wanted == c;
           });
}

/// The forms that only logs use, in ISO's.
Stamp spelledOut(std::string_view written, const ReadOptions& options) {
    std::string text(written);
    // Some loggers do not pad: 22:5:9.
    for (std::size_t at = text.find(':'); at != text.npos; at = text.find(':', at + 1))
        if (beginsLike(text.substr(at), ":9:")) text.insert(at + 1, "0");
    const std::string year = std::to_string(kYearOfYearlessDates) + '-';
    if (beginsLike(text, "99/99/99 ") && !options.dateOrder && isWrittenDate("20" + text))
        return {.text = "20" + text, .isGuessed = true};
    if (beginsLike(text, "99-99 ")) return {.text = year + text};
    if (!text.empty() && absl::ascii_isupper(text[0]) && beginsLike(text.substr(1), "9999 "))
        return {.text = year + text.substr(1, 2) + '-' + text.substr(3)};
    return {.text = text};
}

/// Looks for a time of day near the line's start, and for the longest date around it.
std::optional<Stamp> stampOf(std::string_view line, const ReadOptions& options) {
    if (beginsLike(line, "999999 999999 ")) {
        const std::string text = "20" + std::string(line.substr(0, 13));
        if (isWrittenDate(text)) return Stamp{0, 13, text};
    }
    if (beginsLike(line, "1999999999.999 ")) return Stamp{0, 14, std::string(line.substr(0, 14))};
    line = line.substr(0, 160);
    for (std::size_t time = line.find(':'); time < 100; time = line.find(':', time + 1)) {
        if (time == 0 ||
            !(beginsLike(line.substr(time - 1), "9:99:9") || beginsLike(line.substr(time - 1), "9:9:9")))
            continue;
        std::vector<std::size_t> starts;
        for (std::size_t at = time; starts.size() < 5; --at) {
            if (at == 0 || (line[at - 1] == ' ' && line[at] != ' ') ||
                std::string_view("[(\"=>|").find(line[at - 1]) != line.npos)
                starts.push_back(at);
            if (at == 0 || (!starts.empty() && starts.back() == at && line[at - 1] != ' ')) break;
        }
        std::size_t end = std::min(line.find_first_not_of("0123456789:.,", time), line.size());
        while (!absl::ascii_isdigit(line[end - 1])) --end;
        std::vector<std::size_t> ends{end};
        for (int words = 0; words < 3 && end < line.size() && (words == 0 || line[end] == ' '); ++words)
            ends.push_back(
                end = std::min(line.find_first_of(" \t])\"|,;", end + (words == 0 ? 0 : 1)), line.size()));
        std::ranges::reverse(starts);
        std::ranges::reverse(ends);
        for (const std::size_t from : starts) {
            for (const std::size_t to : ends) {
                Stamp stamp = spelledOut(line.substr(from, to - from), options);
                // A lone dash after the time is no zone.
                if (!absl::ascii_isalnum(line[to - 1]) || !isWrittenDate(stamp.text)) continue;
                stamp.from = from;
                stamp.to = to;
                return stamp;
            }
        }
    }
    return std::nullopt;
}

/// The message with # for each number or id, and without a terminal's colours. Words such as log4j stay.
std::string withoutIds(std::string_view message) {
    std::string plain;
    while (!message.empty()) {
        if (message.starts_with("\x1B[")) {
            message.remove_prefix(std::min(message.find('m'), message.size() - 1) + 1);
            continue;
        }
        const std::size_t length =
            std::ranges::find_if_not(message, [](char c) { return absl::ascii_isalnum(c); }) -
            message.begin();
        const std::string_view word = message.substr(0, std::max<std::size_t>(length, 1));
        message.remove_prefix(word.size());
        const auto digits = std::ranges::count_if(word, [](char c) { return absl::ascii_isdigit(c); });
        // user7 and user57 are one word with a counter.
        const std::size_t letters = std::min(word.find_first_of("0123456789"), word.size());
        if (digits > 0 && letters + digits == word.size() &&
            word.find_first_not_of("abcdefABCDEF") < letters && letters > 2) {
            (plain += word.substr(0, letters)) += '#';
            continue;
        }
        const bool isHex = word.find_first_not_of("0123456789abcdefABCDEF") == word.npos;
        // Within an id, even letters alone are part of it.
        const bool goesOn = plain.size() > 1 && plain[plain.size() - 2] == '#' &&
                            std::string_view(".:-_,/").find(plain.back()) != word.npos;
        if (!(digits > 1 || (digits == 1 && (word.size() < 4 || isHex)) ||
              (isHex && (word.size() >= 8 || (goesOn && word.size() >= 4)))))
            plain += word;
        else if (goesOn)
            plain.pop_back();
        else
            plain += '#';
    }
    return plain;
}

std::string withoutStamp(std::string_view line, const Stamp& stamp) {
    std::string_view before = line.substr(0, stamp.from);
    std::string_view after = line.substr(stamp.to);
    if (before.ends_with('[') && after.starts_with(']')) {
        before.remove_suffix(1);
        after.remove_prefix(1);
    }
    after.remove_prefix(std::min(after.find_first_not_of(" \t|:,-"), after.size()));
    return std::string(trimmed(std::string(before) + std::string(after)));
}

/// Lines without stamps, of several words each, that no separator divides alike.
bool holdsMessages(const TextHead& head) {
    const auto isMessage = [](std::string_view line) {
        return line.find_first_of(",;\t|{") == line.npos && contentWords(withoutIds(line)).size() >= 3;
    };
    return 2 * std::ranges::count_if(head.lines, isMessage) > std::ssize(head.lines);
}

/// Most lines begin with a stamp and go on in words. In a table a separator would stand beside the stamp, or
/// a header above it.
bool isLog(const TextHead& head) {
    const bool isNamedSo = head.fileName.find(".log") != head.fileName.npos;
    const bool mayHaveHeader = !stampOf(head.lines[0], {});
    if (mayHaveHeader && !isNamedSo) return false;
    std::size_t entries = 0;
    std::size_t indented = 0;
    std::size_t words = 0;
    for (const std::string_view line : head.lines) {
        const auto stamp = stampOf(line, {});

        indented += line[0] == ' ' || line[0] == '\t' ? 1 : 0;
        if (!stamp) continue;
        const std::string_view before = line.substr(0, stamp->from);
        const std::string_view next = line.substr(stamp->to, line.substr(stamp->to).starts_with('"') ? 2 : 1);
        if (before.find_first_of(",;\t{") != line.npos || before.starts_with("[\"") ||
            (next.find_first_of(",;\t") != line.npos &&
             (!isNamedSo || (mayHaveHeader && head.lines[0].find(next.back()) != line.npos))))
            return false;
        ++entries;
        words += contentWords(withoutIds(withoutStamp(line, *stamp))).size();
    }
    if (entries == 0) return head.fileName.ends_with(".log") && holdsMessages(head);
    return (isNamedSo ? 10 : 2) * entries > head.lines.size() - indented &&
           2 * words >= (isNamedSo ? 2 : 5) * entries;
}

/// A line without a stamp, such as one of a stack trace, has the time of the entry that it belongs to.
void readLog(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    ColumnBuilder& times = builder.addColumn("time");
    ColumnBuilder& texts = builder.addColumn("text");
    ColumnBuilder& messages = builder.addColumn("message");
    times.declare(ColumnType::Time);
    times.declareStrings();
    for (ColumnBuilder* column : {&texts, &messages}) column->declare(ColumnType::Text);
    texts.suggest(Suggestion::Text);
    messages.suggest(Suggestion::Title);
    std::string time;
    bool hasWarned = false;
    while (const auto line = lines.next()) {
        if (trimmed(*line).empty()) continue;
        const auto stamp = stampOf(*line, options);
        if (stamp) time = stamp->text;
        if (stamp && stamp->isGuessed && !std::exchange(hasWarned, true))
            builder.warn(fmt::format("{} is read with its year first. If the year comes last, choose with",
                                     inQuotes(line->substr(stamp->from, 8))),
                         Remedy::DateOrder);
        const std::string message = withoutStamp(*line, stamp.value_or(Stamp()));
        texts.append(trimmed(withoutIds(message)));
        messages.append(std::string_view(message));
        builder.endRows();
        while (!time.empty() && times.size() < builder.rows()) times.append(std::string_view(time));
    }
}

} // namespace

const ReaderEntry kLog{"log", "Log, one entry a line", isLog, readLog};

} // namespace riffle
