#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace riffle {

/// A number of a run, as in `share(2, at=500, k=3)`.
struct FigureCall {
    std::string name;
    /// From 0.
    std::size_t entrant = 0;
    bool ofBaseline = false;
    /// What stood in quotes.
    std::optional<std::string> words;
    /// Laid over the run; `at` and `wait` move in it.
    std::vector<std::pair<std::string, std::string>> settings;
    /// As it was written.
    std::string text;
};

/// Arithmetic on figures and numbers, or a chain of comparisons of such.
class Formula {
public:
    using Reader = std::function<double(const FigureCall&)>;

    /// Throws UsageError.
    explicit Formula(const std::string& text);

    const std::string& text() const { return m_text; }
    bool compares() const { return !m_relations.empty(); }
    bool readsFigures() const { return !m_figures.empty(); }
    bool reads(const std::string& figure) const {
        return std::ranges::count(m_figures, figure, &FigureCall::name) > 0;
    }
    const std::vector<FigureCall>& figures() const { return m_figures; }
    /// One for each side of a comparison.
    std::vector<double> values(const Reader& read) const;
    bool holds(const std::vector<double>& values) const;

    /// The comparison with those values for its sides.
    std::string filled(const std::vector<double>& values) const;

private:
    enum class Relation { Less, AtMost, Equal, AtLeast, More };
    using Term = std::function<double(const Reader&)>;
    class Parser;

    std::string m_text;
    std::vector<Term> m_sides;
    std::vector<Relation> m_relations;
    std::vector<FigureCall> m_figures;
};

} // namespace riffle
