#pragma once

#include "core/base/amount.h"
#include "core/data/dataset.h"
#include "core/objectives/kernel.h"
#include "core/objectives/objective.h"

#include <array>

namespace riffle {

class Stream;
struct ObjectiveEntry;

enum class TagWeights { None, Idf };
constexpr std::string_view nameOf(TagWeights weights) {
    return weights == TagWeights::Idf ? "idf" : "none";
}

/// An experiment's objective and its settings, with every default settled by the data.
struct ObjectiveChoice {
    const ObjectiveEntry* kind = nullptr;
    Space space = Space::Points;
    /// Set for an objective that compares items by a kernel.
    std::optional<Similarity> similarity;
    /// The length scale of the RBF similarity.
    double lengthScale = 1;
    double noise = 1;
    std::size_t clients = 1;
    TagWeights tagWeights = TagWeights::None;
    std::uint64_t seed = 0;
    bool weighsRows = false;

    Kernel kernel(const Dataset& data) const;
};

/// `count` distinct items drawn uniformly from the whole file or the warm-up, or all if there are no more.
/// Ascending.
std::vector<ItemId> sampleOfFile(const Dataset& data, std::size_t count, std::uint64_t seed);

/// The j-th member of a candidate set takes own + j perEarlier bytes, and ofGroup for each group of samples
/// in which the same members are alive.
struct MemberBytes {
    Amount own;
    Amount perEarlier;
    Amount ofGroup;
};

/// Twice the root-mean-square distance between items.
double wideLengthScale(const Dataset& data);

/// All that the window, the command line and the memory check know of an objective.
struct ObjectiveEntry {
    /// The name for --objective, the name in lists, and the name of the utility chart's axis.
    std::string_view name;
    std::string_view title;
    std::string_view valueName;
    /// What a good pick adds to a summary, in a plain word or two.
    std::string_view gainName;
    /// The name for --summary, for someone who knows no objective, and what it picks. Both may be empty.
    std::string_view summaryName;
    std::string_view summaryHelp;
    /// What it measures: tags, a kernel on points or sets, or distances in a FeatureSpace.
    bool countsTags = false;
    bool usesKernel = false;
    bool comparesRows = false;
    /// Whether it reads the setting of that name.
    bool usesNoise = false;
    bool usesClients = false;
    bool isSubmodular = true;
    double (*usualLengthScale)(const Dataset& data) = wideLengthScale;
    std::shared_ptr<const Objective> (*make)(const ObjectiveChoice& choice, const Stream& stream) = nullptr;
    std::string_view adjective() const { return summaryName.empty() ? "representative" : summaryName; }
    /// Follows its sets' ownBytes(), for items with so many tags.
    MemberBytes (*memberBytes)(Amount tags, double samples, double clients) = nullptr;
};

/// The bytes of a set's node, and of a mask of so many samples.
inline constexpr double kSetNodeBytes = 200;
inline double maskBytes(double samples) {
    return sizeof(SampleMask) + std::floor(samples / 8);
}
/// The bytes of a member of a set that keeps a number for each client.
inline MemberBytes clientMemberBytes(Amount /*tags*/, double samples, double clients) {
    return {.own = kSetNodeBytes, .ofGroup = 2 * maskBytes(samples) + 32 + clients * sizeof(double)};
}

extern const ObjectiveEntry kExemplar, kOutlier, kLogDet, kCoverage, kFacility;
inline constexpr std::array kObjectives{&kExemplar, &kOutlier, &kLogDet, &kCoverage, &kFacility};

} // namespace riffle
