#include "import_arguments.h"

#include "overloaded.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

namespace riffle {
namespace {

std::string spelled(Duration duration) {
    return fmt::format("{}{}", duration.amount, duration.clock == Clock::Time ? "s" : "");
}

std::string forgettingArgument(const Forgetting& forgetting) {
    return std::visit(Overloaded{
                          [](const NoForgetting&) { return std::string("--no-forgetting"); },
                          [](const Window& w) { return "--window=" + spelled(w.length); },
                          [](const Decay& d) { return fmt::format("--decay={}", d.rate); },
                          [](const HalfLife& h) { return "--half-life=" + spelled(h.length); },
                          [](const DecayColumn& c) { return "--decay-column=" + c.column; },
                          [](const ExpiryColumn& c) { return "--expiry=" + c.column; },
                          [](const LifetimeColumn& c) { return "--lifetime=" + c.column; },
                          [](const GeneratedLifetimes& g) {
                              return fmt::format("--generate-lifetimes={}:{}", nameOf(g.shape),
                                                 spelled(g.mean));
                          },
                      },
                      forgetting);
}

} // namespace

std::vector<std::string> importArguments(const Experiment& experiment) {
    std::vector<std::string> arguments{forgettingArgument(experiment.forgetting)};
    const auto add = [&](std::string_view name, const auto& value) {
        arguments.push_back(fmt::format("--{}={}", name, value));
    };
    const auto addIfSet = [&](std::string_view name, const auto& value) {
        if (!value) return;
        if constexpr (requires { nameOf(*value); })
            add(name, nameOf(*value));
        else
            add(name, *value);
    };
    const auto addList = [&](std::string_view name, const std::optional<std::vector<std::string>>& columns) {
        if (!columns) return;
        std::vector<std::string> escaped;
        for (const std::string& column : *columns)
            escaped.push_back(absl::StrReplaceAll(column, {{"\\", "\\\\"}, {",", "\\,"}}));
        add(name, fmt::format("{}", fmt::join(escaped, ",")));
    };

    const ReadOptions& read = experiment.read;
    addIfSet("format", read.format);
    addIfSet("separator", read.separator);
    addIfSet("encoding", read.encoding);
    addIfSet("header", read.headerLine);
    addIfSet("sheet", read.sheet);
    addIfSet("decimal", read.decimal);
    addIfSet("date-order", read.dateOrder);
    addIfSet("na", read.missingMark);
    for (const auto& [column, type] : read.types) add("type", fmt::format("{}={}", column, nameOf(type)));

    const RoleChoices& roles = experiment.roles;
    addList("features", roles.features);
    addList("tags", roles.tags);
    addIfSet("text", roles.text);
    addIfSet("time", roles.time);
    addIfSet("label", roles.label);
    addIfSet("weight", roles.weight);
    addIfSet("lat", roles.lat);
    addIfSet("lon", roles.lon);
    addIfSet("scale", roles.scale);
    add("missing", nameOf(roles.missing));
    add("order", nameOf(roles.order));
    addIfSet("objective", experiment.objective);
    return arguments;
}

} // namespace riffle
