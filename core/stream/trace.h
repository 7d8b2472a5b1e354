#pragma once

#include "core/data/ids.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace riffle {

/// What one can run until. The replay finds the first by itself; algorithms report the others.
enum class Event { SummaryChanges, ThresholdDrops, PartDies, Orphaned };

/// What a decision does to its item. Kept and Dropped may be of one candidate set among many.
enum class Fate { None, Kept, Refused, Dropped };

/// A decision, before it is put into words.
struct Ruling {
    /// A label in the algorithm's file under resources/pseudocode. It must be a literal.
    std::string_view line;
    std::optional<ItemId> item;
    Fate fate = Fate::None;
    std::optional<Event> event;

    bool operator==(const Ruling&) const = default;
};

struct Decision {
    Ruling ruling;
    /// With the real numbers. Items are called by their place in the stream, from 1.
    std::string sentence;
    /// Filled in by the replay.
    Step step = 0;

    bool operator==(const Decision&) const = default;
};

/// Collects an algorithm's decisions.
struct Trace {
    static constexpr std::size_t kMostDecisions = 2'000;

    /// Without words, only events are noted.
    bool wantsWords = true;
    /// If set, only decisions on this item are kept.
    std::optional<ItemId> only;
    std::vector<Decision> decisions;
    /// A bit for each Event.
    unsigned events = 0;

    bool saw(Event event) const { return (events >> static_cast<unsigned>(event) & 1U) != 0; }
};

/// An algorithm's end of a trace, to be passed to its parts by value and never stored by them. Off, it is a
/// null pointer: a call is one test, and the words are never made.
///
///     trace({"join", item.id, Fate::Kept}, [&] { return fmt::format("Gain {} is ...", rounded(gain)); });
class Tracer {
public:
    Tracer() = default;
    explicit Tracer(Trace* trace) : m_trace(trace) {}

    /// For work that only the words need. It must change no answer and no counter.
    bool wantsWords() const { return m_trace && m_trace->wantsWords; }

    template <class Words>
    void operator()(const Ruling& ruling, const Words& words) const {
        if (!m_trace) [[likely]]
            return;
        if (ruling.event) m_trace->events |= 1U << static_cast<unsigned>(*ruling.event);
        if (m_trace->wantsWords && (!m_trace->only || m_trace->only == ruling.item) &&
            m_trace->decisions.size() < Trace::kMostDecisions)
            m_trace->decisions.push_back({ruling, words()});
    }

private:
    Trace* m_trace = nullptr;
};

} // namespace riffle
