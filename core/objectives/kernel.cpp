#include "kernel.h"

#include <Eigen/Core>

#include <cmath>

namespace riffle {
namespace {

Eigen::Map<const Eigen::VectorXd> vectorOf(const Item& item) {
    return {item.point.data(), std::ssize(item.point)};
}

double sharedTags(const Item& a, const Item& b) {
    std::size_t shared = 0;
    auto other = b.tags.begin();
    for (const TagId tag : a.tags) {
        while (other != b.tags.end() && *other < tag) ++other;
        shared += other != b.tags.end() && *other == tag ? 1 : 0;
    }
    return shared;
}

} // namespace

std::string_view nameOf(Similarity similarity) {
    return similarity == Similarity::Rbf ? "rbf" : "cosine";
}

double Kernel::operator()(const Item& a, const Item& b) const {
    if (m_form == Form::Rbf) return std::exp(-squaredDistance(m_metric, a.point, b.point) / m_width);
    const bool ofTags = m_form == Form::TagCosine;
    const double lengths =
        ofTags ? std::sqrt(a.tags.size() * b.tags.size()) : vectorOf(a).norm() * vectorOf(b).norm();
    if (lengths == 0) return 0;
    return (ofTags ? sharedTags(a, b) : vectorOf(a).dot(vectorOf(b))) / lengths;
}

double Kernel::ofItself(const Item& item) const {
    if (m_form == Form::Rbf) return 1;
    return (m_form == Form::TagCosine ? item.tags.empty() : vectorOf(item).squaredNorm() == 0) ? 0 : 1;
}

} // namespace riffle
