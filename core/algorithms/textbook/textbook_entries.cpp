#include "core/algorithms/entries.h"

#include "core/algorithms/textbook/ams_sketch.h"
#include "core/algorithms/textbook/bloom_filter.h"
#include "core/algorithms/textbook/dgim.h"
#include "core/algorithms/textbook/entropy_sampler.h"
#include "core/algorithms/textbook/hyperloglog.h"
#include "core/algorithms/textbook/plain_count_min.h"
#include "core/algorithms/textbook/wedge_sampler.h"
#include "core/algorithms/workload.h"
#include "core/base/phrases.h"
#include "core/stream/stream.h"

#include <fmt/format.h>

#include <map>

namespace riffle {
namespace {

constexpr double kKeyCounterBytes = 64;

CatalogParameter sizeParameter(std::string name, std::string label, std::string help, std::int64_t byDefault,
                               ParameterSpec::Integer range) {
    return {{std::move(name), std::move(label), std::move(help), range}, byDefault};
}

CatalogParameter countersParameter() {
    return sizeParameter("counters", "Counters",
                         "With c counters, a count is off by at most 1/c of all items.", 50, {1, 5'000, 200});
}

CatalogParameter rowsParameter(std::string help) {
    return sizeParameter("rows", "Rows", std::move(help), 5, {1, 20, 10});
}

double sizeIn(const Parameters& values, const std::string& name) {
    return double(countOf(values, name));
}

template <class Made>
auto makerOfSize(const std::string& name) {
    return [name](const Problem& problem, const Parameters& values) {
        return std::make_unique<Made>(problem, countOf(values, name));
    };
}

template <class Made>
CatalogEntry withKeyCounters(CatalogEntry entry) {
    entry.sketch = {SketchOutput::KeyCounts, "heavy-hitters"};
    entry.parameters = {countersParameter()};
    entry.make = [](const Problem&, const Parameters& values) {
        return std::make_unique<Made>(countOf(values, "counters"));
    };
    entry.memory = [](const Workload& load, const Parameters& values) {
        return lesser(sizeIn(values, "counters"), load.items) * kKeyCounterBytes;
    };
    return entry;
}

/// Each vertex's edges must come in one run, and an edge be in the lists of both its ends, if they have any.
std::string objectionToEdgeOrder(const Stream& stream) {
    const ItemAttributes& attributes = stream.attributes();
    if (!attributes.needs().edge) return {};
    std::vector<bool> listed(attributes.vertices());
    std::map<Edge, unsigned> ends;
    std::optional<Vertex> current;
    for (const ItemId item : stream.data().items()) {
        const Edge edge = attributes.edge(item);
        if (edge.isLoop()) continue;
        const Vertex start = attributes.edgeStart(item);
        if (std::exchange(current, start) != start && listed[start])
            return fmt::format(
                "The wedge sampler needs each vertex's edges in one run, but row {} comes back to {}. "
                "Sort the file by its first column, or use window-sample.",
                grouped(stream.data().rowNumber(item)), inQuotes(attributes.vertexName(start)));
        listed[start] = true;
        ends[edge] |= start == edge.a ? 1U : 2U;
    }
    for (const auto& [edge, seen] : ends)
        if (const Vertex silent = seen == 1 ? edge.b : edge.a;
            seen != 3 && listed[silent] && silent != current)
            return fmt::format(
                "The wedge sampler needs each edge in the lists of both its ends, but that of {} lacks {}.",
                inQuotes(attributes.vertexName(silent)),
                inQuotes(attributes.vertexName(edge.a + edge.b - silent)));
    return {};
}

/// Gives an entry what all of this family share.
CatalogEntry asTextbookSketch(CatalogEntry entry) {
    entry.question = QuestionId::Estimate;
    entry.scope.needs.key = !entry.scope.needs.edge;
    entry.scope.refusesOtherModels = true;
    if (entry.scope.models.empty()) entry.scope.models = {Model::None};
    entry.scope.objectionToStream = [title = entry.title,
                                     own = entry.scope.objectionToStream](const Stream& stream) {
        if (stream.model() == Model::Window && stream.timescale().clock != Clock::Items)
            return title + " needs a window of so many items, not of a time.";
        return own ? own(stream) : std::string();
    };
    return entry;
}

} // namespace

std::vector<CatalogEntry> textbookEntries() {
    const std::vector wholeOrWindow{Model::None, Model::Window};
    std::vector<CatalogEntry> entries{
        withKeyCounters<MisraGries>(
            {.name = "misra-gries",
             .title = "Misra–Gries",
             .summary =
                 "Finds the heavy keys with a few counters. A key that finds none free lowers them all.",
             .paper = R"(Misra and Gries, "Finding Repeated Elements", 1982)",
             .guarantee = {.text = "too low by at most n/(c + 1)"}}),
        withKeyCounters<SpaceSaving>(
            {.name = "space-saving",
             .title = "Space-Saving",
             .summary =
                 "Finds the heavy keys with a few counters. A key that finds none free takes over the least.",
             .paper =
                 R"(Metwally, Agrawal and El Abbadi, "Efficient Computation of Frequent and Top-k Elements in Data Streams", 2005)",
             .guarantee = {.text = "too high by at most n/c"}}),
        {.name = "plain-count-min",
         .title = "Count-Min",
         .summary =
             "Counts any key from a small table. Keys share cells, so the least of a key's cells is taken.",
         .paper =
             R"(Cormode and Muthukrishnan, "An Improved Data Stream Summary: The Count-Min Sketch and its Applications", 2005)",
         .guarantee = {.text = "too high by e·n/columns at most, with high probability"},
         .sketch = {SketchOutput::KeyCounts, "heavy-hitters"},
         .parameters = {sizeParameter("columns", "Columns",
                                      "A count is too high by at most 2.72/columns of all items.", 136,
                                      {2, 10'000, 400}),
                        rowsParameter("That bound fails with a chance of exp(−rows).")},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<PlainCountMin>(problem, countOf(values, "rows"),
                                                        countOf(values, "columns"));
             },
         .memory =
             [](const Workload& load, const Parameters& values) {
                 return Amount(8 * sizeIn(values, "rows") * sizeIn(values, "columns") +
                               kKeyCounterBytes * double(PlainCountMin::candidatesFor(load.heavyShare)));
             }},
        {.name = "hyperloglog",
         .title = "HyperLogLog",
         .summary = "Counts the distinct keys, from the rarest hash that each of its registers has seen.",
         .paper = R"(Flajolet, Fusy, Gandouet and Meunier, "HyperLogLog", 2007)",
         .guarantee = {.text = "a standard error of 1.04/√registers"},
         .sketch = {SketchOutput::OneStatistic, "distinct"},
         .parameters = {sizeParameter("registers", "Registers",
                                      "One byte each. Four times as many halve the error.", 4'096,
                                      {16, 65'536, 4'096})},
         .make = makerOfSize<HyperLogLog>("registers"),
         .memory = [](const Workload&,
                      const Parameters& values) { return Amount(sizeIn(values, "registers")); }},
        {.name = "ams",
         .title = "AMS sketch",
         .summary = "Estimates F2, the sum of the keys' squared counts, from counters that each key pulls up "
                    "or down.",
         .paper =
             R"(Alon, Matias and Szegedy, "The Space Complexity of Approximating the Frequency Moments", 1996)",
         .guarantee = {.text = "a standard error of √(2/columns)"},
         .sketch = {SketchOutput::OneStatistic, "moment"},
         .parameters = {sizeParameter("columns", "Columns", "Four times as many halve the error.", 400,
                                      {1, 10'000, 800}),
                        rowsParameter(
                            "The answer is the median of the rows, so more make a large error rarer.")},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 if (problem.sketch.momentPower != 2)
                     throw UsageError(
                         "The AMS sketch estimates only the moment p=2. For others, use reservoir.");
                 return std::make_unique<AmsSketch>(problem, countOf(values, "rows"),
                                                    countOf(values, "columns"));
             },
         .memory =
             [](const Workload&, const Parameters& values) {
                 return Amount(8 * sizeIn(values, "rows") * sizeIn(values, "columns"));
             }},
        {.name = "bloom",
         .title = "Bloom filter",
         .summary = "Says whether a key has come before, from a few bits for each. It errs only towards yes.",
         .paper = R"(Bloom, "Space/Time Trade-offs in Hash Coding with Allowable Errors", 1970)",
         .guarantee = {.text = "misses no repeat"},
         .sketch = {SketchOutput::OneStatistic, "repeats"},
         .parameters = {sizeParameter("bits", "Bits",
                                      "Ten for each distinct key give about 1% of false alarms.", 65'536,
                                      {8, 1 << 24, 100'000}),
                        sizeParameter("hashes", "Hashes",
                                      "How many bits a key sets. 0.7 times the bits for each key is best.", 4,
                                      {1, 30, 12})},
         .make =
             [](const Problem& problem, const Parameters& values) {
                 return std::make_unique<BloomFilter>(problem, countOf(values, "bits"),
                                                      countOf(values, "hashes"));
             },
         .memory = [](const Workload&,
                      const Parameters& values) { return Amount(sizeIn(values, "bits") / 8); }},
        {.name = "dgim",
         .title = "DGIM",
         .summary = "Counts one key in a sliding window, from buckets whose sizes double with their age.",
         .paper =
             R"(Datar, Gionis, Indyk and Motwani, "Maintaining Stream Statistics over Sliding Windows", 2002)",
         .guarantee = {.text = "within 1/(2r − 2) of the count"},
         .scope = {.models = wholeOrWindow},
         .sketch = {SketchOutput::OneStatistic, "frequency"},
         .parameters = {sizeParameter("r", "Buckets of a size",
                                      "With r, the count is off by at most 1/(2r − 2) of itself.", 6,
                                      {2, 1'000, 20})},
         .make = makerOfSize<Dgim>("r"),
         .memory =
             [](const Workload& load, const Parameters& values) {
                 return load.alive.map([&](double alive) {
                     return (24 + 16 * sizeIn(values, "r")) * std::log2(2 + 2 * alive);
                 });
             }},
        {.name = "entropy-sample",
         .title = "Entropy sampler",
         .summary = "Estimates the keys' entropy to within a share of itself, even when one key holds nearly "
                    "all items.",
         .paper =
             R"(Chakrabarti, Cormode and McGregor, "A Near-Optimal Algorithm for Computing the Entropy of a Stream", 2007)",
         .guarantee = {.text = "a relative error, with high probability"},
         .scope = {.models = wholeOrWindow},
         .sketch = {SketchOutput::OneStatistic, "entropy"},
         .parameters = {sizeParameter("copies", "Copies", "Four times as many halve the error.", 200,
                                      {16, 5'000, 1'000})},
         .make = makerOfSize<EntropySampler>("copies"),
         .memory =
             [](const Workload& load, const Parameters& values) {
                 return load.alive.map([&](double alive) {
                     return sizeIn(values, "copies") *
                            (24 + 96 * (load.model == Model::None ? 1 : 2 + std::log(1 + alive)));
                 });
             }},
        {.name = "wedge-sample",
         .title = "Wedge sampler",
         .summary = "Counts triangles where each vertex lists its edges in one run, from a sample of pairs "
                    "of edges.",
         .paper =
             R"(Buriol, Frahling, Leonardi, Marchetti-Spaccamela and Sohler, "Counting Triangles in Data Streams", 2006)",
         .guarantee = {.text = "unbiased"},
         .scope = {.models = wholeOrWindow,
                   .needs = {.edge = true},
                   .objectionToStream = objectionToEdgeOrder},
         .sketch = {SketchOutput::OneStatistic, "triangles"},
         .parameters = {sizeParameter("wedges", "Wedges",
                                      "The sample's size. Four times as many halve the error.", 500,
                                      {8, 20'000, 2'000})},
         .make = makerOfSize<WedgeSampler>("wedges"),
         .memory =
             [](const Workload& load, const Parameters& values) {
                 return load.items.map([&](double items) {
                     const double kept = load.model == Model::None ? 2 : 3 + 2 * std::log(1 + items);
                     return 80 * (sizeIn(values, "wedges") + 1) * kept + 16 * items;
                 });
             }},
    };
    for (CatalogEntry& entry : entries) entry = asTextbookSketch(std::move(entry));
    return entries;
}

} // namespace riffle
