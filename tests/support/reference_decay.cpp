#include "tests/support/reference_decay.h"

#include <cmath>
#include <set>

namespace riffle::testing {
namespace {

constexpr double kRounding = 1e-12;

// The three forms of one set in one sample.

class CoveredTags {
public:
    explicit CoveredTags(const Plan& plan) : m_covered((plan.data->tagNames().size() + 63) / 64) {}

    double gain(const Plan& /*plan*/, const Item& item) const {
        std::size_t fresh = 0;
        for (const TagId tag : item.tags) fresh += ~m_covered[tag / 64] >> (tag % 64) & 1;
        return fresh;
    }
    void add(const Plan& /*plan*/, const Item& item) {
        for (const TagId tag : item.tags) m_covered[tag / 64] |= std::uint64_t{1} << (tag % 64);
    }

private:
    /// A bit for each tag.
    std::vector<std::uint64_t> m_covered;
};

class CholeskyFactor {
public:
    explicit CholeskyFactor(const Plan& /*plan*/) {}

    double gain(const Plan& plan, const Item& item) const { return std::log(rowFor(plan, item).back()); }
    void add(const Plan& plan, const Item& item) {
        const std::vector<double>& row = rowFor(plan, item);
        m_lower.insert(m_lower.end(), row.begin(), row.end());
        m_members.push_back(&item);
    }

private:
    /// Valid until the next call.
    const std::vector<double>& rowFor(const Plan& plan, const Item& item) const {
        thread_local std::vector<double> row;
        row.clear();
        const double signal = 1 / (plan.experiment.noise * plan.experiment.noise);
        const double width = 2 * plan.objective.lengthScale * plan.objective.lengthScale;
        double pivot = 1 + signal;
        auto known = m_lower.begin();
        for (const Item* member : m_members) {
            double entry = signal * std::exp(-squaredDistance(Metric::L2, item.point, member->point) / width);
            for (const double earlier : row) entry -= earlier * *known++;
            row.push_back(entry / *known++);
            pivot -= row.back() * row.back();
        }
        row.push_back(std::sqrt(pivot));
        return row;
    }

    std::vector<const Item*> m_members;
    /// Row after row.
    std::vector<double> m_lower;
};

class WholeValue {
public:
    explicit WholeValue(const Plan& /*plan*/) {}

    double gain(const Plan& plan, const Item& item) const {
        Items grown = m_members;
        grown.push_back(item.id);
        return plainValue(plan, grown) - plainValue(plan, m_members);
    }
    void add(const Plan& /*plan*/, const Item& item) { m_members.push_back(item.id); }

private:
    Items m_members;
};

template <class InSample>
class PlainPdcitPlusOf final : public PlainPdcitPlus {
public:
    PlainPdcitPlusOf(const Plan& plan, double eps)
        : m_plan(plan), m_eps(eps), m_empty{.samples = std::vector(plan.stream.samples(), InSample(plan))} {}

    void observe(const Item& item) override {
        Moment left = item.arrival;
        m_instances.erase(m_instances.begin(), m_instances.lower_bound(left));
        const double alone = m_empty.samples[0].gain(m_plan, item);
        for (const Moment death : std::set(item.deaths.begin(), item.deaths.end())) {
            const Moment right = death - 1;
            if (const auto next = m_instances.lower_bound(right); next == m_instances.end())
                m_instances.emplace(right, Instance());
            else if (next->first != right)
                m_instances.emplace(right, next->second).first->second.doubt = next->second.gap;
            Samples alive;
            for (std::size_t sample = 0; sample < item.deaths.size(); ++sample)
                if (item.deaths[sample] >= death) alive.push_back(sample);
            const auto end = m_instances.upper_bound(right);
            for (auto instance = m_instances.lower_bound(left); instance != end; ++instance)
                feed(instance->second, item, alive, alone * alive.size() / item.deaths.size());
            left = right + 1;
        }
        removeRedundant();
    }

    Items answer() const override { return m_instances.empty() ? Items() : m_instances.begin()->second.best; }
    std::uint64_t oracleCalls() const override { return m_oracleCalls; }

private:
    using Samples = std::vector<std::size_t>;
    struct Set {
        Items members;
        /// Of its values in the samples: for coverage a whole number, so that ties are exact.
        double sum = 0;
        std::vector<InSample> samples;
    };
    struct Instance {
        double top = 0;
        /// By threshold.
        std::map<double, Set> sets;
        Items best;
        double g = 0;
        double doubt = 0;
        double gap = 0;
    };

    void raise(Instance& instance, double top) const {
        instance.top = top;
        const double least = top / (2 * m_plan.problem.k);
        instance.sets.erase(instance.sets.begin(), instance.sets.lower_bound(least));
        for (int j = static_cast<int>(std::log(least) / std::log(1 + m_eps)) - 1;; ++j) {
            const double theta = std::pow(1 + m_eps, j);
            if (theta > top) return;
            if (theta >= least) instance.sets.try_emplace(theta, m_empty);
        }
    }

    void feed(Instance& instance, const Item& item, const Samples& alive, double single) {
        if (single > instance.top) raise(instance, single);
        for (auto& [theta, set] : instance.sets) {
            if (set.members.size() == m_plan.problem.k) continue;
            m_oracleCalls += alive.size();
            double sum = 0;
            for (const std::size_t sample : alive) sum += set.samples[sample].gain(m_plan, item);
            if (sum / set.samples.size() < theta - kRounding) continue;
            for (const std::size_t sample : alive) set.samples[sample].add(m_plan, item);
            set.members.push_back(item.id);
            set.sum += sum;
            const double value = set.sum / set.samples.size();
            if (value <= instance.g + kRounding) continue;
            instance.g = value;
            instance.best = set.members;
        }
    }

    void removeRedundant() {
        for (auto i = m_instances.begin(); i != m_instances.end(); ++i) {
            const double high = i->second.g + i->second.doubt;
            auto j = std::prev(m_instances.end());
            while (j != i && j->second.g < (1 - m_eps) * high * (1 - 1e-10)) --j; // a tie reaches it
            if (j == i || j == std::next(i)) continue;
            m_instances.erase(std::next(i), j);
            j->second.gap = m_eps * high;
        }
    }

    const Plan& m_plan;
    double m_eps;
    Set m_empty;
    std::map<Moment, Instance> m_instances;
    std::uint64_t m_oracleCalls = 0;
};

} // namespace

std::unique_ptr<PlainPdcitPlus> plainPdcitPlus(const Plan& plan, double eps) {
    const ObjectiveChoice& objective = plan.objective;
    if (objective.kind == &kCoverage && plan.experiment.tagWeights == TagWeights::None)
        return std::make_unique<PlainPdcitPlusOf<CoveredTags>>(plan, eps);
    if (objective.kind == &kLogDet && objective.similarity == Similarity::Rbf)
        return std::make_unique<PlainPdcitPlusOf<CholeskyFactor>>(plan, eps);
    return std::make_unique<PlainPdcitPlusOf<WholeValue>>(plan, eps);
}

} // namespace riffle::testing
