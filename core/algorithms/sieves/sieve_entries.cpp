#include "core/algorithms/entries.h"

#include "core/algorithms/sieves/multi_pass.h"
#include "core/algorithms/sieves/quick_stream.h"
#include "core/algorithms/sieves/salsa.h"
#include "core/algorithms/sieves/sieve_streaming.h"
#include "core/algorithms/sieves/three_sieves.h"
#include "core/algorithms/workload.h"
#include "core/base/errors.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

using ParameterList = std::vector<CatalogParameter>;

/// Below this a bank would have many thousands of sieves.
constexpr double kFinestSieveGrid = 0.001;
/// The bytes of one sieve, without its set.
constexpr double kSieveBytes = 96;

CatalogParameter passesParameter() {
    return advanced(
        {{"passes", "Passes",
          "If the summary is short of k, go over the items again, up to so many times in all (and no more "
          "than k). This keeps every item.",
          ParameterSpec::Integer{1, 1'000'000, 50}},
         std::int64_t{1}});
}

ParameterList withThresholdParameters(ParameterList own) {
    own.push_back(advanced(
        {{"m", "Largest single value m",
          "Known: told beforehand, by the objective or from the whole file. Online: the largest seen so far.",
          ParameterSpec::Choice{{"known", "online"}}},
         [](const StreamStats& stream, const Parameters&) {
             return std::string(stream.objectiveFixesLargestSingle ? "known" : "online");
         }}));
    own.push_back(passesParameter());
    return own;
}

std::optional<double> largestSingleOf(const Problem& problem, const Parameters& values) {
    return choiceOf(values, "m") == "known" ? std::optional(problem.largestSingle()) : std::nullopt;
}

bool readsMOffTheFile(const Problem& problem, const Parameters& values) {
    return choiceOf(values, "m") == "known" && !problem.objective->largestSingle();
}

/// An m read off the whole file says nothing of the steps before that item has come.
std::optional<double> sievePromise(double share, const Problem& problem, const Parameters& values) {
    if (readsMOffTheFile(problem, values)) return std::nullopt;
    return promisedShare(share - realOf(values, "eps"));
}

std::optional<double> halfLessEps(const Problem& problem, Model /*model*/, const Parameters& values) {
    return sievePromise(0.5, problem, values);
}

std::string sieveGuarantee(const std::string& share, const Problem& problem, const Parameters& values) {
    return readsMOffTheFile(problem, values) ? share + ", once the largest item has arrived" : share;
}

std::string halfLessEpsInWords(const Problem& problem, Model /*model*/, const Parameters& values) {
    return sieveGuarantee("½ − ε", problem, values);
}

/// Later passes need every item.
Amount withPasses(const Workload& load, const Parameters& values, Amount onePass) {
    return countOf(values, "passes") == 1 ? onePass : onePass + load.held(load.items);
}

/// Lanes of sieves for a range of that ratio, and the best set, which may have outlived its own.
Amount bankMemory(const Workload& load, const Parameters& values, double ratio, Amount lanes,
                  const LadderFill& fill) {
    const Amount sieves = powersWithin(ratio, realOf(values, "eps"));
    return withPasses(load, values,
                      lanes * sieves * kSieveBytes +
                          load.plainSets(lanes * fill.setsFor(sieves) + Amount(1, 0), load.k));
}

MemoryNeed sieveStreamingMemory(const Workload& load, const Parameters& values) {
    return bankMemory(load, values, 2 * load.k, 1, load.fills.guesses);
}

MemoryNeed sievePlusPlusMemory(const Workload& load, const Parameters& values) {
    const double eps = realOf(values, "eps");
    const Amount sieves = powersWithin(2 * load.k, eps) + 1;
    // Above twice the floor, a bar 1 + eps times higher has a set as many times shorter, or the floor would
    // rise.
    const Amount sets =
        lesser(load.fills.bars.setsFor(sieves) * usually(0.25), powersWithin(2, eps) + 3 + 1 / eps);
    return withPasses(load, values, sieves * kSieveBytes + load.plainSets(sets + Amount(1, 0), load.k));
}

bool usesProofConstants(const Parameters& values) {
    return choiceOf(values, "constants") == "proof";
}

MemoryNeed salsaMemory(const Workload& load, const Parameters& values) {
    const double lowestBar = usesProofConstants(values) ? 0.1 : 0.475;
    return bankMemory(load, values, load.k / lowestBar, {3, 1.6}, load.fills.bars);
}

/// The gains kept for drawing: a few hundred rejections, and each acceptance.
Amount gainHistoryMemory(Amount accepted) {
    return (accepted + 300) * Amount(2, 1) * sizeof(GainHistory::Trial);
}

MemoryNeed threeSievesMemory(const Workload& load, const Parameters& values) {
    return withPasses(load, values, load.plainSets(1, load.k) + gainHistoryMemory(load.summarySize()));
}

QuickStream::Settings quickStreamSettings(const Parameters& values) {
    return {countOf(values, "c"), realOf(values, "eps")};
}

MemoryNeed quickStreamMemory(const Workload& load, const Parameters& values) {
    const QuickStream::Settings settings = quickStreamSettings(values);
    const auto c = double(settings.blockSize);
    const auto kept = double(settings.tapeLength(static_cast<std::size_t>(load.k)));
    const Amount tape{2 * kept + c, c * load.k * std::min(1.0, load.fills.bars.sets)};
    // Each block that joins raises the tape's value by a factor of 1 + 1/k.
    const Amount accepted = lesser(load.items, powersWithin(load.valueRange * tape, 1 / load.k));
    return withPasses(load, values, load.plainSets(1, tape) + gainHistoryMemory(accepted));
}

SieveBank::Settings bankSettings(const Problem& problem, const Parameters& values) {
    return {realOf(values, "eps"), largestSingleOf(problem, values)};
}

template <class Inner, class... Settings>
std::unique_ptr<Algorithm> inPasses(const Problem& problem, const Parameters& values, Settings... settings) {
    auto inner = std::make_unique<Inner>(problem, settings...);
    if (countOf(values, "passes") == 1) return inner;
    return std::make_unique<MultiPass>(std::move(inner), problem.k, countOf(values, "passes"));
}

template <class Bank>
std::unique_ptr<Algorithm> makeBank(const Problem& problem, const Parameters& values) {
    return inPasses<Bank>(problem, values, bankSettings(problem, values));
}

/// T = ceil(-ln(alpha) / p). Either of T and p may be given, and fixes the other.
ParameterList patienceParameters() {
    const auto surprise = [](const Parameters& values) { return -std::log(realOf(values, "alpha")); };
    CatalogParameter patience{
        {"T", "Patience T", "How many rejections in a row it takes to lower the guess by a step.",
         ParameterSpec::Integer{1, 1'000'000'000'000, 10'000}},
        [=](const StreamStats&, const Parameters& values) {
            return std::int64_t{std::llround(std::ceil(surprise(values) / realOf(values, "p")))};
        }};
    patience.excludes = "p";
    CatalogParameter chance = advanced(
        {{"p", "Target chance p",
          "Lower the guess once an item's chance to clear the bar is surely under this. Sets T to −ln(α)/p.",
          ParameterSpec::Real{1e-9, 1, 1e-4, 0.5}},
         [=](const StreamStats&, const Parameters& values) {
             return values.contains("T") ? std::min(1.0, surprise(values) / countOf(values, "T")) : 0.003;
         }});
    chance.excludes = "T";
    return {
        accuracyParameter(0.1, 1e-5),
        advanced({{"alpha", "Risk α", "One minus the confidence with which T rejections bound that chance.",
                   ParameterSpec::Real{1e-12, 0.99, 0.001, 0.5}},
                  0.05}),
        chance, patience};
}

CatalogEntry threeSievesEntry() {
    return {
        .name = "three-sieves",
        .title = "ThreeSieves",
        .summary = "One set and one guess, lowered after T rejections in a row. The cheapest, on a stream "
                   "that does not drift.",
        .paper = "Buschjäger, Honysz, Pfahler and Morik, \"Very Fast Streaming Submodular Function "
                 "Maximization\", 2021",
        .guarantee = {.text = "(1−ε)(1−1/e)",
                      .isOnlyClaimed = true,
                      .textHere =
                          [](const Problem& problem, Model, const Parameters& values) {
                              return sieveGuarantee("(1−ε)(1−1/e), claimed", problem, values);
                          }},
        .scope = {.models = {Model::None}},
        .parameters = withThresholdParameters(patienceParameters()),
        .make =
            [](const Problem& problem, const Parameters& values) {
                return inPasses<ThreeSieves>(problem, values,
                                             ThreeSieves::Settings{realOf(values, "eps"),
                                                                   countOf(values, "T"),
                                                                   largestSingleOf(problem, values)});
            },
        .memory = threeSievesMemory,
        .pitfalls = {.takesFirstRowsAtHalfOfM = true, .whyShort = [](const Parameters& values) {
                         return fmt::format(
                             "each step down takes T = {} rejections. Lower T, raise ε, or allow more passes",
                             grouped(countOf(values, "T")));
                     }}};
}

CatalogEntry salsaEntry() {
    return {
        .name = "salsa",
        .title = "Salsa",
        .summary = "Three sieves for each guess, with bars that change along a stream of known length. With "
                   "the proof's constants its guarantee is ½ − ε.",
        .paper = "Norouzi-Fard et al., \"Beyond 1/2-Approximation for Submodular Maximization on Massive "
                 "Data Streams\", 2018",
        .guarantee = {.text = "0.45 − ε",
                      .textHere =
                          [](const Problem& problem, Model, const Parameters& values) {
                              return sieveGuarantee(usesProofConstants(values) ? "½ − ε" : "0.45 − ε",
                                                    problem, values);
                          },
                      .factor =
                          [](const Problem& problem, Model, const Parameters& values) {
                              return sievePromise(usesProofConstants(values) ? 0.5 : 0.45, problem, values);
                          }},
        .scope = {.models = {Model::None}},
        .parameters = withThresholdParameters(
            {accuracyParameter(0.1, kFinestSieveGrid),
             {{"n", "Stream length n", "Salsa must be told how many items will come.",
               ParameterSpec::Integer{1, 1'000'000'000'000, 1'000'000}},
              [](const StreamStats& stream, const Parameters&) {
                  if (stream.endless)
                      throw UsageError("Salsa plans by the stream's length, which live input does not tell. "
                                       "Give it, as in --algo salsa:n=100000.");
                  return std::int64_t{stream.items};
              }},
             advanced({{"constants", "Constants", "Those that work well in practice, or those of the proof.",
                        ParameterSpec::Choice{{"practice", "proof"}}},
                       std::string("practice")})}),
        .make =
            [](const Problem& problem, const Parameters& values) {
                return inPasses<Salsa>(problem, values, bankSettings(problem, values), countOf(values, "n"),
                                       usesProofConstants(values) ? Salsa::Constants::Proof
                                                                  : Salsa::Constants::Practice);
            },
        .memory = salsaMemory};
}

} // namespace

std::vector<CatalogEntry> sieveEntries() {
    return {
        {.name = "sieve-streaming",
         .title = "SieveStreaming",
         .summary = "Keeps a candidate set for each guess of the best summary's worth.",
         .paper = "Badanidiyuru, Mirzasoleiman, Karbasi and Krause, \"Streaming Submodular "
                  "Maximization\", 2014",
         .guarantee = {.text = "½ − ε", .textHere = halfLessEpsInWords, .factor = halfLessEps},
         .scope = {.models = {Model::None}},
         .parameters = withThresholdParameters({accuracyParameter(0.1, kFinestSieveGrid)}),
         .make = makeBank<SieveStreaming>,
         .memory = sieveStreamingMemory,
         .pitfalls = {.takesFirstRowsAtHalfOfM = true}},
        {.name = "sieve-streaming++",
         .title = "SieveStreaming++",
         .summary = "Keeps a candidate set for each bar, and drops the low ones as its best set improves.",
         .paper = "Kazemi et al., \"Submodular Streaming in All Its Glory\", 2019",
         .guarantee = {.text = "½ − ε", .textHere = halfLessEpsInWords, .factor = halfLessEps},
         .scope = {.models = {Model::None}},
         .parameters = withThresholdParameters({accuracyParameter(0.1, kFinestSieveGrid)}),
         .make = makeBank<SieveStreamingPlusPlus>,
         .memory = sievePlusPlusMemory},
        salsaEntry(),
        threeSievesEntry(),
        {.name = "quick-stream",
         .title = "QuickStream",
         .summary = "Appends blocks of items that add enough to a tape, and answers from its end. The "
                    "fewest oracle calls.",
         .paper = "Kuhnle, \"Quick Streaming Algorithms for Maximization of Monotone Submodular Functions "
                  "in Linear Time\", 2021",
         .guarantee = {.text = "1/(4c) − ε",
                       .factor =
                           [](const Problem&, Model, const Parameters& values) {
                               return promisedShare(0.25 / double(countOf(values, "c")) -
                                                    realOf(values, "eps"));
                           }},
         .scope = {.models = {Model::None}},
         .parameters = {{{"c", "Block size c", "How many items share one oracle call.",
                          ParameterSpec::Integer{1, 16, 16}},
                         std::int64_t{1}},
                        accuracyParameter(0.1, 1e-9),
                        passesParameter()},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return inPasses<QuickStream>(problem, values, quickStreamSettings(values));
             },
         .memory = quickStreamMemory},
    };
}

} // namespace riffle
