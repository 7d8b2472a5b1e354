#pragma once

#include "core/data/distance.h"
#include "core/stream/item.h"

#include <optional>
#include <string_view>

namespace riffle {

enum class Similarity { Rbf, Cosine };
std::string_view nameOf(Similarity similarity);

/// How alike two items are: 1 for equal ones.
class Kernel {
public:
    /// exp(-distance^2 / (2 lengthScale^2))
    static Kernel rbf(Metric metric, double lengthScale) { return {Form::Rbf, metric, lengthScale}; }
    /// The cosine of the angle between points, or between tag sets. A zero vector is like nothing, itself
    /// included.
    static Kernel pointCosine() { return {Form::PointCosine, Metric::L2, 1}; }
    static Kernel tagCosine() { return {Form::TagCosine, Metric::L2, 1}; }

    double operator()(const Item& a, const Item& b) const;
    /// The same as (*this)(item, item), but exactly 0 or 1.
    double ofItself(const Item& item) const;
    /// w, if this is exp(-|x - y|^2 / w), which has quicker loops than the other kernels.
    std::optional<double> euclideanWidth() const {
        return m_form == Form::Rbf && m_metric == Metric::L2 ? std::optional(m_width) : std::nullopt;
    }

private:
    enum class Form { Rbf, PointCosine, TagCosine };

    Kernel(Form form, Metric metric, double lengthScale)
        : m_form(form), m_metric(metric), m_width(2 * lengthScale * lengthScale) {}

    Form m_form;
    Metric m_metric;
    double m_width;
};

} // namespace riffle
