#include "core/replay/sweep/sweep.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace riffle {
namespace {

constexpr std::size_t kRunsUnasked = 1'000;
/// Items times algorithms, over all runs.
constexpr double kFeedsUnasked = 5e7;

/// The axis's values that its setting takes. Throws the first refusal if there are none.
std::vector<std::string> valuesTaken(const Experiment& experiment, const SweepAxis& axis) {
    if (axis.values.empty())
        throw UsageError("Give {} some values, with commas between them.", inQuotes(axis.name));
    std::vector<std::string> taken;
    std::set<std::string_view> seen;
    std::string refusal;
    for (const std::string& value : axis.values) {
        if (!seen.insert(value).second)
            throw UsageError("{} has the value {} twice.", inQuotes(axis.name), inQuotes(value));
        try {
            Experiment turned = experiment;
            setTunable(turned, axis.name, value);
            taken.push_back(value);
        } catch (const UsageError& error) {
            if (refusal.empty()) refusal = error.what();
        }
    }
    if (taken.empty()) throw UsageError(refusal);
    return taken;
}

Step itemsReplayed(const Sweep& sweep, Step items) {
    return sweep.stop ? std::min(items, sweep.stop->step) : items;
}

} // namespace

SweepAxis parseSweepAxis(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty())
        throw UsageError("Write a setting to vary like k=5,10,20, not {}.", inQuotes(text));
    SweepAxis axis{std::string(trimmed(text.substr(0, equals)))};
    for (const std::string_view value : splitTags(text.substr(equals + 1), TagStyle::Commas))
        axis.values.emplace_back(value);
    return axis;
}

std::vector<std::string> usualValues(const Tunable& tunable) {
    constexpr std::array factors{0.25, 0.5, 1.0, 2.0};
    std::vector<std::string> values;
    const auto add = [&](const std::string& value) {
        if (!contains(values, value + tunable.unit)) values.push_back(value + tunable.unit);
    };
    const auto addWhole = [&](const ParameterSpec::Integer& range) {
        const std::int64_t own = std::get<std::int64_t>(tunable.value);
        // Zero often stands for "no limit", and has no multiples.
        const auto centre = static_cast<double>(own > 0 ? std::max<std::int64_t>(own, 2) : 100);
        if (own == 0) add("0");
        for (const double factor : factors)
            add(std::to_string(
                std::clamp<std::int64_t>(std::llround(centre * factor), range.min, range.max)));
    };
    const auto addReal = [&](const ParameterSpec::Real& range) {
        const double own = std::get<double>(tunable.value);
        for (const double factor : factors) {
            // What matters of a decay rate is how far it is from 1.
            const double value = tunable.spec.name == "decay" ? 1 - (own < 1 ? 1 - own : 0.01) / (2 * factor)
                                                              : (own > 0 ? own : range.usualMin) * factor;
            add(fmt::format("{:.{}g}", std::clamp(value, range.min, range.max),
                            tunable.spec.name == "decay" ? 9 : 5));
        }
    };
    std::visit(Overloaded{[&](const ParameterSpec::Flag&) {
                              values = {"false", "true"};
                          },
                          [&](const ParameterSpec::Choice& choice) { values = choice.words; },
                          [](const ParameterSpec::File&) {}, addWhole, addReal},
               tunable.spec.type);
    return values;
}

const std::string& Sweep::valueOf(std::size_t cell, std::size_t axis) const {
    return axes[axis].values[axis == 0 ? cell % columns() : cell / columns()];
}

std::string Sweep::settingsOf(std::size_t cell) const {
    std::vector<std::string> settings;
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
        settings.push_back(axes[axis].name + " = " + valueOf(cell, axis));
    return listed(settings);
}

Experiment Sweep::experimentOf(std::size_t run) const {
    Experiment turned = experiment;
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
        setTunable(turned, axes[axis].name, valueOf(run % cells(), axis));
    setTunable(turned, "seed", std::to_string(turned.seed + run / cells()));
    return turned;
}

void Sweep::check() const {
    if (axes.empty() || axes.size() > 2)
        throw UsageError("A sweep varies one or two settings, as in --vary k=5,10,20.");
    if (experiment.source.live)
        throw UsageError("Live input goes by only once, so it cannot be swept. Save it, and open the file.");
    if (experiment.algorithms.empty())
        throw UsageError("A sweep needs an algorithm. Add one to the experiment.");
    if (seeds == 0) throw UsageError("A sweep needs at least one seed.");
    if (seeds > kMostRuns || runs() > kMostRuns)
        throw UsageError("This sweep is {} runs, and the most is {}. Take fewer values or seeds.",
                         rounded(double(cells()) * double(seeds)), grouped(kMostRuns));
    const std::vector<std::string> firsts = valuesTaken(experiment, axes[0]);
    if (axes.size() == 1) return;

    const std::string second = valuesTaken(experiment, axes[1]).front();
    Experiment one = experiment;
    Experiment other = experiment;
    setTunable(one, axes[0].name, firsts.front());
    setTunable(other, axes[0].name, firsts.back());
    const bool differed = one != other;
    setTunable(one, axes[1].name, second);
    setTunable(other, axes[1].name, second);
    if (axes[0].name == axes[1].name || (differed && one == other))
        throw UsageError("{} and {} set the same thing. Vary only one of them.", inQuotes(axes[0].name),
                         inQuotes(axes[1].name));
}

bool Sweep::isHuge(Step items) const {
    return runs() > kRunsUnasked ||
           double(runs()) * itemsReplayed(*this, items) * double(experiment.algorithms.size()) >
               kFeedsUnasked;
}

std::string Sweep::size(Step items) const {
    return fmt::format("{} ({}, {}) of {} over {}", counted(runs(), "run"),
                       axes.size() > 1 ? fmt::format("{} × {} values", grouped(columns()), grouped(rows()))
                                       : counted(columns(), "value"),
                       counted(seeds, "seed"), counted(experiment.algorithms.size(), "algorithm"),
                       counted(itemsReplayed(*this, items), "item"));
}

} // namespace riffle
