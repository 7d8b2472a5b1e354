#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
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

/// The version of the library in use, such as "0.2.0".
RIFFLE_PUBLIC std::string version();

} // namespace riffle
