#include "app/lessons/figures.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/experiment/tunables.h"
#include "core/io/sources/demos.h"
#include "core/replay/baseline.h"
#include "core/replay/explain/optimum.h"

#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

constexpr double kNoFigure = std::numeric_limits<double>::quiet_NaN();

double drawnCount(const Scene& scene, const std::string& name) {
    std::size_t count = 0;
    for (const Layer& layer : scene.layers)
        if (nameOf(layer) == name)
            count += std::visit(Overloaded{[](const Marks& marks) { return marks.items.size(); },
                                           [](const Links& links) { return links.ends.size(); },
                                           [](const Balls& balls) { return balls.balls.size(); },
                                           [](const auto&) { return std::size_t{1}; }},
                                layer);
    return double(count);
}

double timesSaid(const Scene& scene, const std::string& words) {
    int count = scene.note.find(words) != std::string::npos ? 1 : 0;
    for (const Layer& layer : scene.layers)
        if (const auto* remarks = std::get_if<Remarks>(&layer))
            for (const Remarks::Remark& remark : remarks->remarks)
                count += remark.text.find(words) != std::string::npos ? 1 : 0;
    return count;
}

double barCount(const Scene& scene) {
    for (const Panel& panel : scene.panels)
        if (const auto* bars = std::get_if<Bars>(&panel))
            return double(std::ranges::count_if(
                bars->bars, [](const Bars::Bar& bar) { return bar.emphasis != Emphasis::Removed; }));
    return kNoFigure;
}

std::optional<double> settingOf(const Plan& plan, const Entrant& entrant, std::string name) {
    std::replace(name.begin(), name.end(), '_', '-');
    const auto number = [](const ParameterValue& value) {
        return std::visit(
            Overloaded{[](const std::string&) { return kNoFigure; }, [](auto x) { return double(x); }},
            value);
    };
    if (entrant.parameters.contains(name)) return number(entrant.parameters.at(name));
    for (const Tunable& tunable : tunablesOf(plan))
        if (tunable.spec.name == name) return number(tunable.value);
    return std::nullopt;
}

} // namespace

struct Measurement::Reading {
    Measurement& run;
    const FigureCall& call;
    const Progress& progress;

    const Plan& plan() const { return *run.m_loaded.plan; }
    const Entrant& entrant() const { return plan().entrants[call.entrant]; }
    const Scene& scene() const { return run.frameOf(call.entrant).scene; }
    const AlgorithmResult& baseline(bool withCurve = false) const {
        return run.baselineOf(entrant().question, withCurve, progress);
    }
    const AlgorithmResult& result(bool withCurve = false) const {
        return call.ofBaseline ? baseline(withCurve) : run.frameOf(call.entrant).results[call.entrant];
    }
    const CurvePoint& now() const { return result().now; }
    const std::string& words() const {
        if (!call.words) throw UsageError("{0} needs words in quotes, as in {0}(\"orphan\").", call.name);
        return *call.words;
    }
    double totalChance() const {
        double total = 0;
        for (const ItemId item : result().items)
            total += plan().stream.chance(item, plan().stream.now(run.m_position));
        return total;
    }
    double peakStored() const {
        double most = now().stored;
        for (const CurvePoint& point : result(true).curve) most = std::max<double>(most, point.stored);
        return most;
    }
    const Curve& optimum() const { return run.optimumOf(entrant().question, progress); }
    double worst() const {
        const auto point = worstRatio(ratiosToOptimum(plan(), entrant(), optimum(), progress),
                                      entrant().question, run.m_position.step);
        return point ? point->value : 1;
    }
    std::pair<double, double> pickSpan() const {
        const std::vector<ItemId>& items = result().items;
        if (items.empty()) return {kNoFigure, kNoFigure};
        const auto [first, last] = std::minmax_element(items.begin(), items.end());
        return {*first + 1.0, *last + 1.0};
    }
};

Measurement::Measurement(Loaded loaded, Position position, const Progress& progress)
    : m_loaded(std::move(loaded)), m_position(position), m_replay(m_loaded.plan, 0) {
    m_replay.seek(position.step, progress);
}

const Frame& Measurement::frameOf(std::size_t entrant) {
    if (!m_frames.contains(entrant)) {
        // As the session opens it.
        const Source& source = m_loaded.plan->experiment.source;
        const Focus focus =
            entrant == 0 && source.kind == Source::Kind::Demo ? demoNamed(source.name).focus : Focus();
        m_frames[entrant] = m_replay.frame({entrant, focus}, m_position.wait);
    }
    return m_frames.at(entrant);
}

const AlgorithmResult& Measurement::baselineOf(const Question* question, bool withCurve,
                                               const Progress& progress) {
    Baseline baseline(m_loaded.plan);
    if (!m_baselines.contains(question)) {
        const AlgorithmResult result = baseline.at(m_position, question, progress.stop);
        m_baselines[question] = {.items = result.items, .now = result.now, .expected = kNoFigure};
    }
    AlgorithmResult& result = m_baselines.at(question);
    if (withCurve && result.curve.empty())
        result.curve = baseline.upTo(m_position, question, true, {progress.stop}).curve;
    return result;
}

const Curve& Measurement::optimumOf(const Question* question, const Progress& progress) {
    if (m_optima.contains(question)) return m_optima.at(question);
    Curve curve = optimumAlong(*m_loaded.plan, question, progress).curve;
    if (curve.size() < m_position.step)
        throw UsageError("The optimum can be found only up to item {} here.", grouped(curve.size()));
    curve.resize(m_position.step);
    return m_optima[question] = std::move(curve);
}

bool Measurement::isSetting(const FigureCall& call) const {
    return settingOf(*m_loaded.plan, m_loaded.plan->entrants.at(call.entrant), call.name).has_value();
}

std::vector<std::string> Measurement::layerNames(std::size_t entrant) {
    return mapped<std::string>(frameOf(entrant).scene.layers,
                               [](const Layer& layer) { return nameOf(layer); });
}

double Measurement::read(const FigureCall& call, const Progress& progress) {
    using R = const Reading&;
    static const std::map<std::string, double (*)(R)> figures{
        {"item", [](R r) { return double(r.run.m_position.step); }},
        {"items", [](R r) { return double(r.plan().data->size()); }},
        {"active", [](R r) { return double(r.now().active); }},
        {"value", [](R r) { return r.now().answered ? r.now().value : kNoFigure; }},
        {"expected", [](R r) { return r.result().expected; }},
        {"share", [](R r) { return r.now().value / r.baseline().now.value; }},
        {"mean_share",
         [](R r) { return meanShare(r.result(true).curve, r.baseline(true).curve).value_or(kNoFigure); }},
        {"error", [](R r) { return std::abs(r.now().value - r.baseline().now.value); }},
        {"optimum", [](R r) { return r.optimum().empty() ? 0 : r.optimum().back().value; }},
        {"worst", [](R r) { return r.worst(); }},
        {"low", [](R r) { return r.now().bracket ? r.now().bracket->lo : kNoFigure; }},
        {"high", [](R r) { return r.now().bracket ? r.now().bracket->hi : kNoFigure; }},
        {"size", [](R r) { return double(r.result().items.size()); }},
        {"alive", [](R r) { return r.totalChance(); }},
        {"earliest", [](R r) { return r.pickSpan().first; }},
        {"latest", [](R r) { return r.pickSpan().second; }},
        {"calls", [](R r) { return double(r.now().observeCalls + r.now().queryCalls); }},
        {"total_calls", [](R r) { return totalCalls(r.result(true).curve, Answers::EveryItem); }},
        {"stored", [](R r) { return double(r.now().stored); }},
        {"peak_stored", [](R r) { return r.peakStored(); }},
        {"buffered", [](R r) { return double(r.now().buffered); }},
        {"entries", [](R r) { return double(r.now().entries); }},
        {"bound", [](R r) { return r.now().entryBound.value_or(kNoFigure); }},
        {"bars", [](R r) { return barCount(r.scene()); }},
        {"drawn", [](R r) { return drawnCount(r.scene(), r.words()); }},
        {"says", [](R r) { return timesSaid(r.scene(), r.words()); }},
    };
    const Plan& plan = *m_loaded.plan;
    if (call.entrant >= plan.entrants.size())
        throw UsageError("The experiment has only {}.", counted(plan.entrants.size(), "algorithm"));
    if (figures.contains(call.name)) return figures.at(call.name)({*this, call, progress});
    if (const auto setting = settingOf(plan, plan.entrants[call.entrant], call.name)) return *setting;
    auto known = mapped<std::string>(figures, [&](const auto& figure) { return figure.first; });
    throw UsageError("{} is neither a setting of this experiment nor one of: {}.", inQuotes(call.name),
                     fmt::join(known, ", "));
}

} // namespace riffle
