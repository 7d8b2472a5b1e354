#pragma once

#include "core/algorithms/catalog.h"

// Each family's part of the catalog, and what they share.
namespace riffle {

std::vector<CatalogEntry> decayEntries();
std::vector<CatalogEntry> typicalEntries();
std::vector<CatalogEntry> sieveEntries();
std::vector<CatalogEntry> swapEntries();
std::vector<CatalogEntry> knapsackEntries();
std::vector<CatalogEntry> greedyEntries();
std::vector<CatalogEntry> geometryEntries();
std::vector<CatalogEntry> samplingEntries();
std::vector<CatalogEntry> windowEntries();
std::vector<CatalogEntry> expiringSampleEntries();
std::vector<CatalogEntry> textbookEntries();
std::vector<CatalogEntry> counterEntries();

template <class Made>
std::unique_ptr<Algorithm> makePlain(const Problem& problem, const Parameters& /*values*/) {
    return std::make_unique<Made>(problem);
}

inline std::vector<Model> everyModel() {
    return {Model::None, Model::Window, Model::Decay, Model::Expiry};
}

inline CatalogParameter flagParameter(std::string name, std::string label, std::string help, bool byDefault) {
    return {{std::move(name), std::move(label), std::move(help), ParameterSpec::Flag{}}, byDefault};
}

inline CatalogParameter accuracyParameter(double byDefault, double least, double most = 0.9) {
    return {{"eps", "Accuracy ε", "Smaller is closer to the best answer, and costs more time and memory.",
             ParameterSpec::Real{least, most, std::max(least, 0.005), most}},
            byDefault};
}

inline CatalogParameter refineParameter() {
    return flagParameter("refine", "Refine the answer",
                         "Also run Greedy over the few items stored, and give the better answer. Turn this "
                         "off for the paper's own answer.",
                         true);
}

inline CatalogParameter advanced(CatalogParameter parameter) {
    parameter.advanced = true;
    return parameter;
}

inline bool flagOf(const Parameters& values, const std::string& name) {
    return std::get<bool>(values.at(name));
}

inline std::size_t countOf(const Parameters& values, const std::string& name) {
    return static_cast<std::size_t>(std::get<std::int64_t>(values.at(name)));
}

inline const std::string& choiceOf(const Parameters& values, const std::string& name) {
    return std::get<std::string>(values.at(name));
}

inline double realOf(const Parameters& values, const std::string& name) {
    return std::get<double>(values.at(name));
}

/// A share of zero or less promises nothing.
inline std::optional<double> promisedShare(double share) {
    return share > 0 ? std::optional(share) : std::nullopt;
}

inline Guarantee::Factor promiseOfExactly(double factor) {
    return [factor](const Problem&, Model, const Parameters&) { return factor; };
}

inline Guarantee::Factor promiseLessEps(double share) {
    return [share](const Problem&, Model, const Parameters& values) {
        return promisedShare(share - std::get<double>(values.at("eps")));
    };
}

} // namespace riffle
