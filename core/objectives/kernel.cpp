#include "core/objectives/kernel.h"

#include "core/base/vector_loops.h"

#include <cmath>

namespace riffle {
namespace {

RIFFLE_VECTORISED double pointDot(const Item& a, const Item& b) {
    return dotProduct(a.point.data(), b.point.data(), a.point.size());
}

double tagDot(const Item& a, const Item& b) {
    double sum = 0;
    std::size_t j = 0;
    for (std::size_t i = 0; i < a.tags.size(); ++i) {
        while (j < b.tags.size() && b.tags[j] < a.tags[i]) ++j;
        if (j < b.tags.size() && b.tags[j] == a.tags[i])
            sum += a.tagValues.empty() ? 1 : a.tagValues[i] * b.tagValues[j];
    }
    return sum;
}

double tagLength(const Item& item) {
    return std::sqrt(item.tagValues.empty() ? item.tags.size() : tagDot(item, item));
}

} // namespace

std::string_view nameOf(Similarity similarity) {
    return similarity == Similarity::Rbf ? "rbf" : "cosine";
}

double Kernel::operator()(const Item& a, const Item& b) const {
    if (m_form == Form::Rbf) return std::exp(-squaredDistance(m_metric, a.point, b.point) / m_width);
    const bool ofTags = m_form == Form::TagCosine;
    const double lengths =
        ofTags ? tagLength(a) * tagLength(b) : std::sqrt(pointDot(a, a)) * std::sqrt(pointDot(b, b));
    if (lengths == 0) return 0;
    return (ofTags ? tagDot(a, b) : pointDot(a, b)) / lengths;
}

double Kernel::ofItself(const Item& item) const {
    if (m_form == Form::Rbf) return 1;
    return (m_form == Form::TagCosine ? tagLength(item) == 0 : pointDot(item, item) == 0) ? 0 : 1;
}

} // namespace riffle
