#include "core/algorithms/sieves/salsa.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {

Salsa::Salsa(const Problem& problem, Settings settings, std::size_t streamLength, Constants constants)
    : CopyableAlgorithm(problem, settings, 3), m_streamLength(streamLength),
      m_rules(constants == Constants::Practice
                  ? std::array{Rule{"Fixed", 0.5 + 1.0 / 6, 0.5 + 1.0 / 6, 1},
                               Rule{"High-low", 0.55, 0.475, 0.1}, Rule{"Dense", 10, 5, 0.8}}
                  : std::array{Rule{"Fixed", 0.5 + 1e-8, 0.5 + 1e-8, 1},
                               Rule{"High-low", 0.5 + 1e-8, 0.5 - 3e-11, 0.001},
                               Rule{"Dense", 100, 0.1, 0.9}}) {}

Salsa::Bounds Salsa::livePoints() const {
    double least = 1;
    if (m().online())
        for (const Rule& rule : m_rules) least = std::min({least, rule.early, rule.late});
    return {m().value(), k() * m().value() / least};
}

double Salsa::barFor(const Sieve& sieve) const {
    const Rule& rule = m_rules[sieve.lane];
    return (position() <= rule.switchAt * m_streamLength ? rule.early : rule.late) * sieve.point / k();
}

std::string Salsa::laneName(std::size_t lane) const {
    return fmt::format("{} rule", m_rules[lane].name);
}

bool Salsa::switches(const Rule& rule) const {
    return rule.early != rule.late &&
           position() == static_cast<std::size_t>(rule.switchAt * m_streamLength) + 1;
}

bool Salsa::barsMove() const {
    return std::ranges::any_of(m_rules, [&](const Rule& rule) { return switches(rule); });
}

void Salsa::traceBars() const {
    for (const Rule& rule : m_rules) {
        if (!switches(rule)) continue;
        trace({.line = "lower", .event = Event::ThresholdDrops}, [&] {
            return fmt::format(
                "{} of the {} have passed, so the {} rule's bar drops from {:.12g} v/k to {:.12g} v/k.",
                grouped(position()), counted(m_streamLength, "item"), rule.name, rule.early, rule.late);
        });
    }
}

Scene Salsa::describe(const Focus& /*focus*/) const {
    const auto length = double(m_streamLength);
    std::vector<std::string> titles;
    Spans early{.title = "How long the higher bars last",
                .to = std::max(length, double(position())),
                .now = double(position()),
                .fromLabel = "item 1",
                .steady = true};
    early.toLabel = "item " + rounded(early.to);
    for (const Rule& rule : m_rules) {
        const bool isEarly = position() <= rule.switchAt * length + 1;
        titles.push_back(fmt::format("{}: bar {} v/k", rule.name, rounded(isEarly ? rule.early : rule.late)));
        if (rule.early != rule.late)
            early.spans.push_back(
                {0, rule.switchAt * length, isEarly ? Emphasis::Normal : Emphasis::Removed, rule.name});
    }
    Scene scene = describeLanes(titles);
    scene.panels.emplace_back(std::move(early));
    return scene;
}

} // namespace riffle
