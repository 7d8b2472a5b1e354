#include "core/algorithms/sieves/quick_stream.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/trace_text.h"

#include <array>
#include <cmath>

namespace riffle {

std::size_t QuickStream::Settings::tapeLength(std::size_t k) const {
    const double rounds = std::max(1.0, std::ceil(std::log2(1 / (4 * eps))) + 3);
    return static_cast<std::size_t>(
        std::ceil(blockSize * rounds * (k + 1) * std::log2(std::max<std::size_t>(k, 2))));
}

QuickStream::QuickStream(const Problem& problem, Settings settings)
    : m_k(problem.k), m_blockSize(settings.blockSize), m_keep(settings.tapeLength(m_k)),
      m_empty(problem.emptyPlainSet()), m_tape(m_empty) {}

void QuickStream::add(const Item& item) {
    ++m_seen;
    const bool waiting =
        std::ranges::any_of(m_block, [&](const HeldItem& held) { return held->id == item.id; });
    if (waiting || m_tape->contains(item.id)) return; // on a later pass
    m_block.push_back(hold(item));
    if (m_block.size() == m_blockSize) return closeBlock();
    trace({"wait", item.id}, [&] {
        return fmt::format("Item {} waits in the block, which has {} of its {}.", numberOf(item.id),
                           m_block.size(), counted(m_blockSize, "item"));
    });
}

void QuickStream::traceBlock(const GainHistory::Trial& trial) const {
    const bool joins = trial.accepted();
    TraceQuota members(1);
    for (std::size_t i = m_block.size(); i-- > 0;)
        members(tracer(), {joins ? "join" : "pass", m_block[i]->id, joins ? Fate::Kept : Fate::Refused}, [&] {
            const auto [gain, bar] = toldApart(trial.gain, m_tape->value() / m_k);
            const std::string who =
                fmt::format("item {}{}", numberOf(m_block[i]->id),
                            m_block.size() > 1 ? fmt::format(", with its block of {},", m_block.size()) : "");
            if (trial.gain <= 0) return fmt::format("The gain is 0, so {} is passed over.", who);
            return fmt::format("Gain {} is {} the bar f(tape)/k = {}, so {} {}.", gain,
                               joins ? "at least" : "under", bar, who,
                               joins ? "joins the tape" : "is passed over");
        });
    if (!joins) return;
    const std::vector<ItemId> tape = m_tape->ids();
    const std::size_t lit = m_blockSize * m_k;
    TraceQuota pushed(2);
    for (std::size_t i = tape.size() - std::min(lit, tape.size()); i + lit < tape.size() + m_block.size();
         ++i)
        pushed(tracer(), {"join", tape[i], Fate::Dropped}, [&] {
            return fmt::format(
                "Item {} pushes item {} out of the tape's newest {}, from which the answer comes.",
                numberOf(trial.item), numberOf(tape[i]), grouped(lit));
        });
}

void QuickStream::closeBlock() {
    const SetPtr allButLast = withAll(m_tape, std::span(m_block).first(m_block.size() - 1));
    const double gain =
        allButLast->value() - m_tape->value() + allButLast->gain(*m_block.back(), plainMask());
    const double bar = std::max(m_tape->value() / m_k, std::numeric_limits<double>::min());
    countCalls(1);
    m_history.record({m_seen, m_block.back()->id, gain, bar});
    if (tracer().wantsWords()) traceBlock(*m_history.latest());
    if (gain >= bar) m_tape = allButLast->with(m_block.back(), plainMask());
    m_block.clear();
    if (m_tape->size() <= 2 * m_keep) return;
    const std::vector<HeldItem> members = m_tape->members();
    TraceQuota quota(1);
    for (const HeldItem& old : std::span(members).first(members.size() - m_keep))
        quota(tracer(), {"cut", old->id, Fate::Dropped}, [&] {
            return fmt::format(
                "The tape has grown to {} and is cut to its newest {}, so item {} is among those let go.",
                counted(members.size(), "item"), grouped(m_keep), numberOf(old->id));
        });
    m_tape = withAll(m_empty, std::span(members).last(m_keep));
    countCalls(1);
}

Answer QuickStream::answer() const {
    QuickStream ended = *this;
    ended.traceTo(nullptr);
    if (!m_block.empty()) {
        ended.closeBlock();
        trace({"flush"}, [&] {
            const GainHistory::Trial& trial = *ended.m_history.latest();
            const auto [gain, bar] = toldApart(trial.gain, m_tape->value() / m_k);
            return fmt::format("The unfinished block of {} gains {} against the bar {}, so this answer {}.",
                               counted(m_block.size(), "item"), gain, bar,
                               trial.accepted() ? "counts it in" : "leaves it out");
        });
    }
    const std::vector<HeldItem> members = ended.m_tape->members();
    std::uint64_t calls = ended.oracleCalls() - oracleCalls();
    SetPtr best = m_empty;
    for (auto rest = std::span(members).last(std::min(members.size(), m_blockSize * m_k)); !rest.empty();
         ++calls) {
        const SetPtr run = withAll(m_empty, rest.first(std::min(m_k, rest.size())));
        if (run->value() > best->value()) best = run;
        rest = rest.subspan(run->size());
    }
    trace({"answer"}, [&] {
        return fmt::format("Among the newest {} of the tape's {}, the best run holds {} and is worth {}.",
                           grouped(std::min(members.size(), m_blockSize * m_k)),
                           counted(members.size(), "item"), grouped(best->size()), rounded(best->value()));
    });
    return {best->ids(), calls};
}

Scene QuickStream::describe(const Focus& /*focus*/) const {
    const std::vector<ItemId> tape = m_tape->ids();
    const std::size_t lit = m_blockSize * m_k;
    Gauges::Gauge gauge{"tape", counted(tape.size(), "item")};
    for (std::size_t i = 0; i < tape.size(); ++i)
        gauge.parts.push_back({1.0 / std::max(lit, tape.size()),
                               i + lit >= tape.size() ? Emphasis::Leading : Emphasis::Removed, tape[i]});
    Scene scene{
        {storedMarks(footprint())},
        {m_history.plot("Gain of each block against the bar"),
         Gauges{fmt::format("The answer comes from the newest {}", grouped(lit)), {std::move(gauge)}}}};
    if (const auto& last = m_history.latest())
        scene.note = fmt::format(
            "The block that ends at item {} gains {}. The bar, f(tape)/k, is {}, so it {}.",
            numberOf(last->item), rounded(last->gain), last->bar < 1e-300 ? "0" : rounded(last->bar),
            last->accepted() ? "joins the tape" : "is passed over");
    return scene;
}

Footprint QuickStream::footprint() const {
    SetFootprint held = footprintOf(std::array{m_tape.get()});
    held.items.insert(held.items.end(), m_block.begin(), m_block.end());
    return held.footprint(sizeof(*this) + m_history.bytes());
}

} // namespace riffle
