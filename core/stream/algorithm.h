#pragma once

#include "core/stream/item.h"
#include "core/stream/scene.h"
#include "core/stream/trace.h"

namespace riffle {

/// An algorithm's proof of where the optimum lies. Its own answer is truly within these bounds too.
struct Bracket {
    double lo = 0;
    double hi = 0;
    bool operator==(const Bracket&) const = default;
};

struct Answer {
    /// The items, in the order in which they were chosen.
    std::vector<ItemId> items;
    /// Spent on this query alone.
    std::uint64_t oracleCalls = 0;
    std::optional<Bracket> bracket;
    /// The enclosing ball's centre, which need not be at an item; empty for other questions.
    std::vector<double> center;
    /// Set once a script has stopped, and then there are no items: "stopped at item 5. ...".
    std::string fault;
};

struct Footprint {
    /// Distinct items held, ascending.
    std::vector<ItemId> items;
    /// An estimate of all memory held, shared or not.
    std::size_t bytes = 0;
    /// Items kept aside to be gone over again at a query, whether or not among `items`.
    std::size_t buffered = 0;
};

/// A streaming algorithm: sees each item once, in order. It reports no score; the replay scores its answer.
/// Queries change nothing, and a copy goes on exactly as the original would, so a copy is a checkpoint.
/// Copies share only immutable state, and may run on different threads.
class Algorithm {
public:
    virtual ~Algorithm() = default;

    /// Lets time pass; it never runs backwards.
    void advance(Moment now) {
        m_now = now;
        expire();
    }
    void observe(const Item& item) {
        advance(item.arrival);
        add(item);
    }

    virtual Answer answer() const = 0;
    virtual Scene describe(const Focus& focus) const = 0;
    virtual Footprint footprint() const = 0;
    virtual std::unique_ptr<Algorithm> clone() const = 0;
    /// A script's text. Its decisions are labelled with the numbers of these lines.
    virtual std::string source() const { return {}; }

    /// Spent on observing so far, counted as the paper's pseudocode would make them, whatever shortcuts we
    /// take. One call is one gain in one sample, or one distance.
    std::uint64_t oracleCalls() const { return m_oracleCalls; }

    /// Null turns tracing off. Turn it off before copying.
    void traceTo(Trace* trace) {
        m_tracer = Tracer(trace);
        passOn(trace);
    }

protected:
    Moment now() const { return m_now; }
    void countCalls(std::uint64_t calls) { m_oracleCalls += calls; }
    Tracer tracer() const { return m_tracer; }
    template <class Words>
    void trace(const Ruling& ruling, const Words& words) const {
        m_tracer(ruling, words);
    }

private:
    virtual void expire() {}
    /// For an algorithm that runs another inside it.
    virtual void passOn(Trace* /*trace*/) {}
    virtual void add(const Item& item) = 0;

    Moment m_now = -kNever;
    std::uint64_t m_oracleCalls = 0;
    Tracer m_tracer;
};

/// Supplies clone() from the copy constructor.
template <class Derived, class Base = Algorithm>
class CopyableAlgorithm : public Base {
public:
    using Base::Base;
    std::unique_ptr<Algorithm> clone() const final {
        return std::make_unique<Derived>(static_cast<const Derived&>(*this));
    }
};

} // namespace riffle
