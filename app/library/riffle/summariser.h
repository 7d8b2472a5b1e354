#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#if defined(__GNUC__)
#define RIFFLE_PUBLIC __attribute__((visibility("default")))
#else
#define RIFFLE_PUBLIC
#endif

namespace riffle {

/// Keeps a summary of at most k items of a stream that the caller feeds it. Given the same settings and
/// items, it picks what `riffle run` picks.
///
/// A wrong setting or item throws std::invalid_argument, and changes nothing. A copy goes on exactly as the
/// original would. One summariser is for one thread at a time; different ones, copies too, may run at once.
class RIFFLE_PUBLIC Summariser {
public:
    /// A summary is worth the number of its distinct tags.
    struct Coverage {};
    /// It is worth 1/2 ln det(I + K / noise^2), where K = exp(-distance^2 / (2 lengthScale^2)) between its
    /// points. Points are taken as they are, without scaling.
    struct LogDet {
        double lengthScale = 1;
        double noise = 1;
    };

    /// What ages an item: later items, or the times that items carry. Lengths and rates are in its unit.
    enum class Clock { Items, Time };
    struct NoForgetting {};
    /// An item counts while its age is under the length.
    struct Window {
        double length = 1;
    };
    /// An item counts with probability rate^age.
    struct Decay {
        double rate = 1;
    };
    /// An item counts while its age is under its own lifetime.
    struct Expiry {};

    using Parameter = std::variant<bool, std::int64_t, double, std::string>;

    struct Settings {
        /// A name and parameters as `riffle list` gives them.
        std::string algorithm = "pdcit+";
        std::map<std::string, Parameter> parameters = {};
        std::size_t k = 10;
        std::variant<Coverage, LogDet> objective = Coverage{};
        std::variant<NoForgetting, Window, Decay, Expiry> forgetting = NoForgetting{};
        Clock clock = Clock::Items;
        /// Monte-Carlo samples, under decay.
        std::size_t samples = 20;
        std::uint64_t seed = 1;
        /// Only for the defaults of parameters that depend on the stream's length, such as Salsa's.
        std::uint32_t expectedItems = 10'000;
    };

    struct Input {
        /// For coverage.
        std::vector<std::string> tags = {};
        /// For log-det. All of one length.
        std::vector<double> point = {};
        /// For Clock::Time. It never falls.
        double time = 0;
        /// For Expiry. Above zero.
        double lifetime = std::numeric_limits<double>::infinity();
    };

    struct Pick {
        /// What add() returned for the item.
        std::uint64_t index = 0;
        /// The probability that it still counts.
        double chance = 1;
    };

    struct Summary {
        /// The picks, in the order of choosing.
        std::vector<Pick> picks;
        /// What they are worth now; under decay, the mean over the samples.
        double value = 0;
        /// Spent on the stream and on this one answer.
        std::uint64_t oracleCalls = 0;
    };

    explicit Summariser(const Settings& settings);
    Summariser(const Summariser& other);
    Summariser& operator=(const Summariser& other);
    ~Summariser();

    /// Returns the item's index: 0 for the first, and so on.
    std::uint64_t add(const Input& item);
    /// Lets time pass without an item. Only for Clock::Time.
    void advanceTo(double time);

    Summary summary() const;
    /// Ascending. No other item so far will ever be picked, so the caller may forget the rest.
    std::vector<std::uint64_t> stored() const;

private:
    class State;
    std::unique_ptr<State> m_state;
};

/// Does what `riffle run` and `riffle sweep` do, on a file or on rows in memory, with any algorithm and any
/// setting. It also takes a stream in batches.
///
/// What the command line would refuse throws std::invalid_argument, with the same message. One object is for
/// one thread at a time.
class RIFFLE_PUBLIC TableSummariser {
public:
    enum class Kind { Typical, Unusual, Diverse, Broad };

    struct Settings {
        std::optional<std::size_t> k = {};
        /// Unset, it is typical, or what the named algorithm is made for.
        std::optional<Kind> summary = {};
        /// A name and parameters as `riffle list` gives them; empty for the one that suits.
        std::string algorithm = {};
        std::map<std::string, Summariser::Parameter> parameters = {};
        /// Any other options of the command line, without their dashes: {"window", 500.0}. A switch takes a
        /// bool, and an option that takes a list is given once for each entry.
        std::multimap<std::string, Summariser::Parameter> options = {};
    };

    /// Anything that `riffle run` takes as FILE.
    struct File {
        std::string path;
    };
    /// Numbers that lie row by row, in columns named x0, x1 and so on. NaN is a gap.
    template <class Real>
    struct Matrix {
        std::span<const Real> values;
        std::size_t columns = 1;
    };
    struct Column {
        /// Seconds since 1970, UTC.
        struct Times {
            std::span<const double> seconds;
        };
        /// Text to be compared by its words. Plain strings may also be categories, dates or lists.
        struct Prose {
            std::vector<std::string> texts;
        };
        std::string name;
        /// NaN or an empty string is a gap.
        std::variant<std::span<const double>, std::span<const float>, Times, std::vector<std::string>, Prose>
            cells;
    };
    /// The numbers are read where they lie, and must stay as they are until the call returns.
    using Rows = std::variant<File, Matrix<float>, Matrix<double>, std::vector<Column>>;

    /// One picked row. All rows go by their place in the input, from 0.
    struct Card {
        std::uint64_t index = 0;
        /// What sets its group apart; for other summaries than typical and unusual, the row's title.
        std::string name;
        /// How many rows are most like it, and their share, weighted by their chance to count.
        std::uint64_t size = 0;
        double share = 0;
        /// The row that shows the group best, in a few words. For texts it need not be the picked one.
        std::uint64_t exampleIndex = 0;
        std::string example;
        /// Columns' names, and what the group has in them.
        std::vector<std::pair<std::string, std::string>> profile;
        /// The picked row, a text for each column.
        std::vector<std::string> cells;
    };
    struct Result {
        static constexpr std::int32_t kNoGroup = -1;

        /// Typical ones by falling share, unusual ones from the most unusual, and others from the oldest.
        std::vector<Card> cards;
        /// For each row from `firstRow` on, the place of its card. Only a long stream starts later than 0.
        std::vector<std::int32_t> groups;
        std::uint64_t firstRow = 0;
        /// Beside typical cards: the rows farthest from them.
        std::vector<std::uint64_t> unusual;
        std::vector<std::string> columns;
        /// How many rows there are, and which columns they were compared in.
        std::string about;
        std::string headline;
        /// The algorithm's answer as a number, such as a utility, a radius or an estimate; and its name.
        std::optional<double> value;
        std::string valueName;
        std::vector<std::string> warnings;
    };

    /// Thrown by a call that was told to stop.
    struct Stopped : std::exception {};

    explicit TableSummariser(const Settings& settings);
    TableSummariser(TableSummariser&& other) noexcept;
    TableSummariser& operator=(TableSummariser&& other) noexcept;
    ~TableSummariser();

    Result summarise(const Rows& rows) const;
    /// What `riffle run --json` and `riffle sweep --json` print. They have the command line's defaults.
    std::string runAsJson(const Rows& rows) const;
    std::string sweepAsJson(const Rows& rows) const;

    /// Takes the next rows of a stream, as `riffle run --follow` would. Every batch has the same columns.
    void add(const Rows& rows);
    /// Of all rows added so far.
    Result summary();

    /// Makes the call under way throw Stopped soon, and later ones at once, until resume(). For any thread.
    void stop();
    void resume();

private:
    class State;
    std::unique_ptr<State> m_state;
};

/// The version of the library in use, such as "0.2.0".
RIFFLE_PUBLIC std::string version();

} // namespace riffle
