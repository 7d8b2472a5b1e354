#include "core/stream/forgetting.h"

#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/phrases.h"

#include <fmt/format.h>
#include <vector>

namespace riffle {

GeneratedLifetimes parseGeneratedLifetimes(std::string_view text) {
    const std::size_t colon = text.find(':');
    std::vector<std::string> names;
    for (const LifeShape shape : kLifeShapes) {
        if (colon != std::string_view::npos && nameOf(shape) == text.substr(0, colon))
            return {shape, parseDuration(text.substr(colon + 1))};
        names.emplace_back(nameOf(shape));
    }
    throw UsageError("{} is not SHAPE:MEAN, as in exponential:2000. The shapes are: {}.", inQuotes(text),
                     listed(names));
}

Model modelOf(const Forgetting& forgetting) {
    return std::visit(Overloaded{
                          [](const NoForgetting&) { return Model::None; },
                          [](const Window&) { return Model::Window; },
                          [](const Decay&) { return Model::Decay; },
                          [](const HalfLife&) { return Model::Decay; },
                          [](const DecayColumn&) { return Model::Decay; },
                          [](const ExpiryColumn&) { return Model::Expiry; },
                          [](const LifetimeColumn&) { return Model::Expiry; },
                          [](const GeneratedLifetimes&) { return Model::Expiry; },
                      },
                      forgetting);
}

std::string_view nameOf(Model model) {
    switch (model) {
    case Model::None: return "none";
    case Model::Window: return "window";
    case Model::Decay: return "decay";
    case Model::Expiry: return "expiry";
    }
    return {};
}

std::string describe(const Forgetting& forgetting) {
    return std::visit(
        Overloaded{
            [](const NoForgetting&) { return std::string("no forgetting"); },
            [](const Window& w) { return "a window of " + formatDuration(w.length); },
            [](const Decay& d) { return fmt::format("decay of {} an item", d.rate); },
            [](const HalfLife& h) { return "decay with a half-life of " + formatDuration(h.length); },
            [](const DecayColumn& c) { return "decay at the rates in " + inQuotes(c.column); },
            [](const ExpiryColumn& c) { return "expiry at the times in " + inQuotes(c.column); },
            [](const GeneratedLifetimes& g) {
                return fmt::format("expiry after {} lifetimes of {} on average", nameOf(g.shape),
                                   formatDuration(g.mean));
            },
            [](const LifetimeColumn& c) { return "expiry after the lifetimes in " + inQuotes(c.column); },
        },
        forgetting);
}

} // namespace riffle
