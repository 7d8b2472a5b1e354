#include "core/algorithms/steered_algorithm.h"

#include "core/algorithms/trace_text.h"
#include "core/base/ranges.h"
#include "core/objectives/steered.h"

#include <fmt/format.h>

namespace riffle {
namespace {

class SteeredAlgorithm final : public CopyableAlgorithm<SteeredAlgorithm> {
public:
    SteeredAlgorithm(const Problem& problem, std::unique_ptr<Algorithm> inner, bool seesAll)
        : m_problem(std::make_shared<const Problem>(problem)), m_inner(std::move(inner)), m_seesAll(seesAll) {
    }
    SteeredAlgorithm(const SteeredAlgorithm& other)
        : CopyableAlgorithm(other), m_problem(other.m_problem), m_inner(other.m_inner->clone()),
          m_seesAll(other.m_seesAll), m_step(other.m_step) {}

    Answer answer() const override {
        Answer answer = m_inner->answer();
        std::erase_if(answer.items, [&](ItemId item) { return !m_problem->isOpen(item); });
        answer.items = withKept(*m_problem, m_step, answer.items);
        return answer;
    }

    Scene describe(const Focus& focus) const override {
        Scene scene = m_inner->describe(focus);
        if (m_step > 0 && !m_problem->isOpen(m_step - 1))
            scene.note = scene.event =
                fmt::format("Item {} {}.", numberOf(m_step - 1),
                            m_problem->isKept(m_step - 1) ? "took its place: you keep it"
                                                          : "was passed over: you rejected it");
        return scene;
    }

    Footprint footprint() const override {
        Footprint footprint = m_inner->footprint();
        for (const ItemId item : withKept(*m_problem, m_step, {})) footprint.items.push_back(item);
        sortUnique(footprint.items);
        return footprint;
    }

    std::string source() const override { return m_inner->source(); }

private:
    void expire() override {
        countingCalls([&] { m_inner->advance(now()); });
    }
    void passOn(Trace* trace) override { m_inner->traceTo(trace); }
    void add(const Item& item) override {
        m_step = item.id + 1;
        if (m_seesAll || m_problem->isOpen(item.id)) countingCalls([&] { m_inner->observe(item); });
    }

    template <class Action>
    void countingCalls(Action action) {
        const std::uint64_t before = m_inner->oracleCalls();
        action();
        countCalls(m_inner->oracleCalls() - before);
    }

    std::shared_ptr<const Problem> m_problem;
    std::unique_ptr<Algorithm> m_inner;
    /// A window sampler names its successors by their places, so none may be missing.
    bool m_seesAll;
    Step m_step = 0;
};

} // namespace

Problem problemBesideKept(const Problem& problem) {
    Problem rest = problem;
    if (problem.kept.empty()) return rest;
    rest.objective = objectiveGiven(problem.objective, problem.kept);
    rest.k = std::max<std::size_t>(1, problem.k - problem.kept.size());
    return rest;
}

std::vector<ItemId> withKept(const Problem& problem, Step step, std::span<const ItemId> others) {
    std::vector<ItemId> items;
    for (const HeldItem& item : problem.kept)
        if (item->id < step) items.push_back(item->id);
    if (!problem.kept.empty())
        others = others.first(std::min(others.size(), problem.k - problem.kept.size()));
    items.insert(items.end(), others.begin(), others.end());
    return items;
}

std::unique_ptr<Algorithm> makeAlgorithm(const CatalogEntry& entry, const Problem& problem,
                                         const Parameters& parameters) {
    if (!problem.isSteered()) return entry.make(problem, parameters);
    return std::make_unique<SteeredAlgorithm>(problem, entry.make(problemBesideKept(problem), parameters),
                                              !entry.usesGains());
}

} // namespace riffle
