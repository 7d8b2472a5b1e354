#include "log_det.h"

#include <Eigen/Core>

namespace riffle {
namespace {

/// One row of the lower Cholesky factor of I + aK.
struct FactorRow {
    /// Which member of the set the row belongs to.
    std::size_t slot = 0;
    Eigen::VectorXd belowDiagonal;
    double inverseDiagonal = 0;
};

/// The samples in which the same members are alive, and so have one factor.
struct FactorGroup {
    SampleMask samples;
    /// Owned by this set or by one of its ancestors.
    std::vector<const FactorRow*> rows;
};

class LogDetSet final : public CandidateSet {
public:
    LogDetSet(std::size_t samples, Kernel kernel, double signal)
        : CandidateSet(samples), m_kernel(kernel),
          m_signal(signal), m_groups{{SampleMask::all(samples), {}}} {}

    LogDetSet(const LogDetSet& parent, const HeldItem& item, const SampleMask& mask)
        : CandidateSet(parent, item), m_kernel(parent.m_kernel), m_signal(parent.m_signal),
          m_members(parent.m_members) {
        m_members.push_back(item.get());
        m_rows.reserve(parent.m_groups.size()); // groups point into it
        m_groups.reserve(std::min(samples(), 2 * parent.m_groups.size()));
        const double* similarities = parent.similarities(*item);
        double sum = 0;
        for (const FactorGroup& group : parent.m_groups) {
            if (SampleMask without = group.samples - mask; !without.empty())
                m_groups.push_back({std::move(without), group.rows});
            const std::size_t shared = group.samples.countShared(mask);
            if (shared == 0) continue;
            FactorRow& row =
                m_rows.emplace_back(FactorRow{parent.size(), Eigen::VectorXd(group.rows.size())});
            const double pivot = parent.solve(group, similarities, row.belowDiagonal.data());
            row.inverseDiagonal = 1 / std::sqrt(pivot);
            sum += shared * std::log(pivot);
            m_groups.push_back({group.samples & mask, group.rows});
            m_groups.back().rows.push_back(&row);
        }
        setValue(parent.value() + sum / (2 * samples()));
    }

    double gain(const Item& item, const SampleMask& mask) const override {
        thread_local std::vector<double> row;
        row.resize(size());
        const double* scaled = similarities(item);
        double sum = 0;
        for (const FactorGroup& group : m_groups)
            if (const std::size_t shared = group.samples.countShared(mask); shared > 0)
                sum += shared * std::log(solve(group, scaled, row.data()));
        return sum / (2 * samples());
    }

    SetPtr with(HeldItem item, const SampleMask& mask) const override {
        return std::make_shared<LogDetSet>(*this, item, mask);
    }

    std::size_t ownBytes() const override {
        const std::size_t perGroup = sizeof(FactorGroup) + sizeof(FactorRow) + size() * 2 * sizeof(double);
        return sizeof(*this) + m_members.capacity() * sizeof(std::uintptr_t) + m_groups.size() * perGroup;
    }

private:
    /// a k(item, member) for each member, then for itself: the one kernel row that all groups share. Valid
    /// until the next call.
    const double* similarities(const Item& item) const {
        thread_local std::vector<double> scaled;
        scaled.resize(m_members.size() + 1);
        for (std::size_t slot = 0; slot < m_members.size(); ++slot)
            scaled[slot] = m_signal * m_kernel(item, *m_members[slot]);
        scaled.back() = m_signal * m_kernel.ofItself(item);
        return scaled.data();
    }

    /// Writes the row that the item would add to the group's factor, and returns its squared diagonal.
    double solve(const FactorGroup& group, const double* similarities, double* row) const {
        double pivot = 1 + similarities[size()];
        for (Eigen::Index j = 0; j < std::ssize(group.rows); ++j) {
            const FactorRow& known = *group.rows[j];
            const double explained = known.belowDiagonal.dot(Eigen::Map<const Eigen::VectorXd>(row, j));
            row[j] = (similarities[known.slot] - explained) * known.inverseDiagonal;
            pivot -= row[j] * row[j];
        }
        // Above 1 in exact arithmetic, but for great-circle kernels, which are not quite positive definite.
        return std::max(1.0, pivot);
    }

    Kernel m_kernel;
    double m_signal;
    std::vector<const Item*> m_members;
    std::vector<FactorRow> m_rows;
    std::vector<FactorGroup> m_groups;
};

} // namespace

std::optional<double> LogDet::largestSingle() const {
    return std::log(1 + m_signal) / 2;
}

SetPtr LogDet::emptySet(std::size_t samples) const {
    return std::make_shared<LogDetSet>(samples, m_kernel, m_signal);
}

} // namespace riffle
