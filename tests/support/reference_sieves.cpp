#include "tests/support/reference_sieves.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/sieves/salsa.h"
#include "core/algorithms/sieves/sieve_streaming.h"
#include "core/base/keyed_random.h"
#include "core/objectives/log_det/log_det.h"

#include <Eigen/Core>

#include <queue>

namespace riffle::testing {
namespace {

class CholeskySet {
public:
    explicit CholeskySet(const SieveCase& input)
        : m_input(&input), m_signal(1 / (input.noise * input.noise)) {}

    /// Leaves the item's row at the end of the factor, for accept().
    double gain(const Item& item) {
        const std::size_t size = m_members.size();
        m_factor.resize((size + 1) * (size + 2) / 2);
        double* row = rowOf(size);
        double pivot = 1 + m_signal * m_input->kernel.ofItself(item);
        for (std::size_t j = 0; j < size; ++j) {
            using Vector = Eigen::Map<const Eigen::VectorXd>;
            const double explained = Vector(rowOf(j), j).dot(Vector(row, j));
            row[j] = (m_signal * m_input->kernel(item, *m_members[j]) - explained) * rowOf(j)[j];
            pivot -= row[j] * row[j];
        }
        m_pivot = std::max(1.0, pivot);
        return std::log(m_pivot) / 2;
    }

    /// The item whose gain was asked last.
    void accept(const Item& item) {
        rowOf(size())[size()] = 1 / std::sqrt(m_pivot);
        m_value += std::log(m_pivot) / 2;
        m_members.push_back(&item);
        m_highestId = std::max(m_highestId, item.id);
    }

    std::size_t size() const { return m_members.size(); }
    double value() const { return m_value; }
    bool contains(const Item& item) const {
        return item.id <= m_highestId &&
               std::find(m_members.begin(), m_members.end(), &item) != m_members.end();
    }
    std::vector<ItemId> ids() const {
        std::vector<ItemId> ids;
        for (const Item* member : m_members) ids.push_back(member->id);
        return ids;
    }

private:
    double* rowOf(std::size_t slot) { return &m_factor[slot * (slot + 1) / 2]; }

    const SieveCase* m_input;
    double m_signal;
    std::vector<const Item*> m_members;
    /// The lower triangle by rows, with the diagonal inverted.
    std::vector<double> m_factor;
    double m_pivot = 1;
    double m_value = 0;
    ItemId m_highestId = 0;
};

struct PlainSieve {
    double point;
    int rule;
    CholeskySet set;
};

std::pair<double, double> plainGridEnds(const SieveCase& input, SieveVariant variant, double m, double best) {
    const std::size_t k = input.k;
    if (variant == SieveVariant::PlusPlus) return {std::max(best, m) / (2 * k) / (1 + input.eps), m};
    if (!input.findsM) return {m, k * m};
    return {m, variant == SieveVariant::Salsa ? k * m / 0.475 : 2 * k * m};
}

double plainSieveBar(const SieveCase& input, SieveVariant variant, const PlainSieve& sieve,
                     std::size_t position) {
    if (variant == SieveVariant::PlusPlus) return sieve.point;
    if (variant == SieveVariant::Streaming)
        return (sieve.point / 2 - sieve.set.value()) / (input.k - sieve.set.size());
    double q = 0.5 + 1.0 / 6;
    if (sieve.rule == 1) q = position <= 0.1 * input.items.size() ? 0.55 : 0.475;
    if (sieve.rule == 2) q = position <= 0.8 * input.items.size() ? 10 : 5;
    return q * sieve.point / input.k;
}

Problem problemOfCase(const SieveCase& input) {
    return {.objective = std::make_shared<LogDet>(input.kernel, input.noise), .k = input.k};
}

} // namespace

double SieveCase::largestSingle() const {
    return std::log(1 + 1 / (noise * noise)) / 2;
}

SieveOutcome referenceSieves(const SieveCase& input, SieveVariant variant) {
    SieveOutcome outcome;
    CholeskySet empty(input);
    std::vector<PlainSieve> sieves;
    std::pair<double, double> ends;
    double m = input.findsM ? 0 : input.largestSingle();
    double best = 0;
    for (std::size_t position = 0; position < input.items.size(); ++position) {
        const Item& item = *input.items[position];
        if (input.findsM) {
            m = std::max(m, empty.gain(item));
            ++outcome.oracleCalls;
        }
        if (const auto wanted = plainGridEnds(input, variant, m, best); m > 0 && wanted != ends) {
            ends = wanted;
            std::erase_if(sieves, [&](const PlainSieve& sieve) { return sieve.point < ends.first; });
            const double from = sieves.empty() ? ends.first : sieves.back().point;
            for (int i = static_cast<int>(std::log(from) / std::log(1 + input.eps)) - 2;; ++i) {
                const double point = std::pow(1 + input.eps, i);
                if (point > ends.second) break;
                if (point < ends.first || (!sieves.empty() && point <= sieves.back().point)) continue;
                for (int rule = 0; rule < (variant == SieveVariant::Salsa ? 3 : 1); ++rule)
                    sieves.push_back({point, rule, empty});
            }
        }
        for (PlainSieve& sieve : sieves) {
            if (sieve.set.size() == input.k || sieve.set.contains(item)) continue;
            ++outcome.oracleCalls;
            if (sieve.set.gain(item) < plainSieveBar(input, variant, sieve, position)) continue;
            sieve.set.accept(item);
            if (sieve.set.value() <= best) continue;
            best = sieve.set.value();
            outcome.items = sieve.set.ids();
        }
    }
    return outcome;
}

SieveOutcome referenceGreedy(const SieveCase& input) {
    CholeskySet set(input);
    std::vector<const Item*> rest = input.items;
    std::uint64_t calls = 0;
    while (set.size() < input.k) {
        std::size_t pick = 0;
        double most = 0;
        for (std::size_t i = 0; i < rest.size(); ++i, ++calls) {
            if (const double gain = set.gain(*rest[i]); gain > most) {
                most = gain;
                pick = i;
            }
        }
        if (most == 0) break;
        set.gain(*rest[pick]);
        set.accept(*rest[pick]);
        rest.erase(rest.begin() + pick);
    }
    return {set.ids(), calls};
}

SieveOutcome referenceLazyGreedy(const SieveCase& input) {
    CholeskySet set(input);
    std::priority_queue<std::tuple<double, std::ptrdiff_t, std::size_t>> bounds; // gain, -index, round
    std::uint64_t calls = 0;
    const auto measure = [&](std::ptrdiff_t i) {
        bounds.emplace(set.gain(*input.items[i]), -i, set.size());
        ++calls;
    };
    for (std::ptrdiff_t i = 0; i < std::ssize(input.items); ++i) measure(i);
    while (set.size() < input.k && !bounds.empty() && std::get<0>(bounds.top()) > 0) {
        const auto [gain, negated, round] = bounds.top();
        bounds.pop();
        if (round < set.size()) {
            measure(-negated);
            continue;
        }
        set.gain(*input.items[-negated]);
        set.accept(*input.items[-negated]);
    }
    return {set.ids(), calls};
}

SieveOutcome actualSieves(const SieveCase& input, SieveVariant variant) {
    const Problem problem = problemOfCase(input);
    const SieveBank::Settings settings{input.eps,
                                       input.findsM ? std::nullopt : std::optional(input.largestSingle())};
    const auto run = [&](Algorithm&& algorithm) {
        for (const Item* item : input.items) algorithm.observe(*item);
        return SieveOutcome{algorithm.answer().items, algorithm.oracleCalls()};
    };
    if (variant == SieveVariant::Streaming) return run(SieveStreaming(problem, settings));
    if (variant == SieveVariant::PlusPlus) return run(SieveStreamingPlusPlus(problem, settings));
    return run(Salsa(problem, settings, input.items.size(), Salsa::Constants::Practice));
}

SieveOutcome actualLazyGreedy(const SieveCase& input) {
    const GreedyResult result =
        lazyGreedy({problemOfCase(input).emptyPlainSet(), input.items, std::nullopt, input.k});
    return {result.set->ids(), result.oracleCalls};
}

NormalItems::NormalItems(std::size_t count, std::size_t features, std::uint64_t seed)
    : m_features(features), m_numbers(count * features) {
    KeyedRandom random(seed, Purpose::Generator, 0);
    for (double& number : m_numbers) number = random.normal();
    for (ItemId id = 0; id < count; ++id)
        m_items.push_back({.id = id, .point = std::span(m_numbers).subspan(id * features, features)});
}

SieveCase NormalItems::sieveCase(std::size_t k, double eps, double width) const {
    SieveCase input{{}, Kernel::rbf(Metric::L2, width * std::sqrt(2.0 * m_features)), k, eps};
    for (const Item& item : m_items) input.items.push_back(&item);
    return input;
}

} // namespace riffle::testing
