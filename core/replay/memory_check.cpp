#include "memory_check.h"

#include "coverage.h"
#include "features/feature_space.h"
#include "ladder_trial.h"
#include "machine_memory.h"
#include "phrases.h"

#include <fmt/format.h>

#include <numeric>

namespace riffle {
namespace {

/// What the allocator and a shared pointer's count add to a held item.
constexpr double kHeldOverhead = 48;

std::string bytesInWords(double bytes) {
    for (const auto& [unit, size] : {std::pair("TB", 1e12), std::pair("GB", 1e9), std::pair("MB", 1e6)})
        if (bytes >= size) return rounded(bytes / size) + ' ' + unit;
    return rounded(bytes / 1e3) + " kB";
}

[[noreturn]] void refuseForMemory(double needed, const std::string& explanation) {
    throw UsageError(fmt::format("This would need about {} of memory, and there is {}. {}",
                                 bytesInWords(needed), bytesInWords(machineMemory()), explanation));
}

/// The settings that can be turned down, apart from the algorithms' own, and what a trial has found.
struct MemoryDials {
    double k = 1;
    double samples = 1;
    double clients = 1;
    /// In view.
    double items = 1;
    LadderFills fills;
};

/// What the estimates need of the data, read once.
class DataSizes {
public:
    explicit DataSizes(const Stream& stream) {
        const Dataset& data = stream.data();
        const auto items = double(data.fitted());

        double tagValues = 0;
        for (ItemId item = 0; data.has(Space::Sets) && item < data.fitted(); ++item) {
            const auto count = double(data.tags(item).size());
            tags = {std::max(tags.bound, count), tags.usual + count / items};
            if (!data.tagValues(item).empty()) tagValues = sizeof(double);
        }
        const auto numbers = double(data.dimension() + stream.costs().knapsacks().size());
        payload = numbers * sizeof(double) + tags * (sizeof(TagId) + tagValues);
        if (stream.vectors()) {
            const auto vectorBytes = double(stream.vectors()->space().dimension() * sizeof(float));
            payload = payload + vectorBytes;
            loaded += items * vectorBytes;
        }
        for (const Column& column : data.table().columns) {
            loaded += double(column.numbers.size() * sizeof(double));
            for (std::size_t row = 0, rows = column.cells.size(), stride = rows / 100 + 1; row < rows;
                 row += stride)
                loaded +=
                    double((column.cells[row].size() + sizeof(std::size_t)) * std::min(stride, rows - row));
        }
        loaded +=
            items * (double(data.dimension() * sizeof(double) + sizeof(std::uint32_t) + sizeof(std::size_t)) +
                     tags.usual * (sizeof(TagId) + tagValues));
    }

    Amount heldBytes(double samples) const {
        return payload + (double(Item().bytes()) + kHeldOverhead + samples * sizeof(Moment));
    }

    Amount tags;
    /// An item's point, tags and costs.
    Amount payload;
    /// The table and the dataset.
    double loaded = 0;
};

MemoryDials dialsOf(const Experiment& experiment, const Stream& stream) {
    const Dataset& data = stream.data();
    return {double(experiment.countLimit().value_or(Plan::kLargestSummary)), double(stream.samples()),
            double(std::min<std::size_t>(experiment.clients, data.fitted())),
            double(data.history().value_or(data.size()))};
}

/// How many items of the mean cost fit into the tightest budget.
double usuallyFitting(const Stream& stream) {
    const ItemId items = std::min<ItemId>(stream.data().fitted(), 1'000);
    double sum = 0;
    for (ItemId item = 0; item < items; ++item) {
        const auto costs = stream.costs().of(stream.data().items().slotOf(item));
        sum += std::min(1.0, *std::max_element(costs.begin(), costs.end()));
    }
    return items / std::max(sum, Costs::kFloor);
}

void addLives(Workload& workload, const Stream& stream) {
    workload.model = stream.model();
    workload.clock = stream.timescale().clock;
    workload.meanLife = stream.meanLife();
    workload.meanGap = stream.meanGap();
    // The longest of s exponential lives is 1 + 1/2 + ... + 1/s times their mean.
    const double longest = workload.samples > 1 ? std::log(workload.samples) + std::numbers::egamma : 1;
    const double usual = std::max(1.0, longest * workload.meanLife / workload.meanGap);
    const bool isSure = workload.model == Model::Window && workload.clock == Clock::Items;
    workload.alive = lesser(workload.items, {isSure ? usual : kNever, usual});
}

/// These follow the sets' ownBytes().
MemberBytes memberBytes(ObjectiveKind kind, const DataSizes& sizes, double samples, double clients) {
    constexpr double node = 200;
    const double mask = sizeof(SampleMask) + std::floor(samples / 8);
    switch (kind) {
    case ObjectiveKind::Coverage:
        if (samples <= Coverage::kFewSamples) return {node + 576, sizes.tags * 24 * usually(0.5)};
        return {node + 1'088 + sizes.tags * mask, sizes.tags * 48 * usually(0.5)};
    case ObjectiveKind::Exemplar:
    case ObjectiveKind::Outlier:
    case ObjectiveKind::Facility: return {.own = node, .ofGroup = 2 * mask + 32 + clients * sizeof(double)};
    case ObjectiveKind::LogDet: break;
    }
    const double lanes = samples > 1 ? 4 * std::ceil(samples / 4) : 1;
    return {node + samples * sizeof(std::uint32_t), lanes * sizeof(double)};
}

Amount valueRangeOf(const Plan& plan, const DataSizes& sizes) {
    if (plan.problem.objective->largestSingle()) return 1;
    const bool countsTags =
        plan.objective.kind == ObjectiveKind::Coverage && plan.experiment.tagWeights == TagWeights::None;
    return {countsTags ? sizes.tags.bound : Workload::kWidestRange, 1};
}

Workload workloadAt(const Plan& plan, const DataSizes& sizes, const MemoryDials& dials) {
    const Problem& problem = plan.problem;
    Workload workload{.k = dials.k,
                      .samples = dials.samples,
                      .items = {plan.data->isLive() ? Dataset::kMostLiveItems : dials.items, dials.items},
                      .itemBytes = sizes.heldBytes(dials.samples),
                      .plainMember = memberBytes(plan.objective.kind, sizes, 1, dials.clients),
                      .sampledMember = memberBytes(plan.objective.kind, sizes, dials.samples, dials.clients),
                      .fills = dials.fills,
                      .valueRange = valueRangeOf(plan, sizes),
                      .knapsacks = double(problem.knapsacks.size()),
                      .cheapItems = dials.k,
                      .fitting = dials.k,
                      .heavyShare = problem.heavyShare,
                      .watches = problem.watch.isOn()};
    if (problem.budgeted) {
        workload.fitting.usual = std::min(dials.k, usuallyFitting(plan.stream));
        workload.cheapItems = {std::max(dials.k, 1 / Costs::kFloor), workload.fitting.usual};
    }
    addLives(workload, plan.stream);

    return workload;
}

MemoryDials triedDials(const Plan& plan, const DataSizes& sizes) {
    MemoryDials dials = dialsOf(plan.experiment, plan.stream);
    if (!plan.asks(Question::Summary)) return dials;
    MemoryDials small = dials;
    small.k = std::min(dials.k, double(kLadderTrialK));
    small.clients = std::min(dials.clients, double(kLadderTrialClients));
    small.samples = 1;
    dials.fills = tryLadders(plan, workloadAt(plan, sizes, small));
    return dials;
}

double clientBytes(const ObjectiveChoice& objective, const DataSizes& sizes, const MemoryDials& dials) {
    return objective.kind == ObjectiveKind::Facility ? dials.clients * sizes.heldBytes(dials.samples).usual
                                                     : 0;
}

/// Each candidate is a view with a death for each sample, a pointer and a bound on its gain.
double baselineBytes(const Plan& plan, const Workload& workload) {
    if (!plan.experiment.baseline) return 0;
    if (plan.questions() == std::vector{Question::Estimate}) return workload.alive.usual * sizeof(ItemId);
    const Amount candidates = workload.alive * (sizeof(Item) + 32 + workload.samples * sizeof(Moment));
    const Amount set = plan.asks(Question::Summary) ? workload.sampledSets(1, workload.summarySize()) : 0;
    return (workload.items * sizeof(Moment) + candidates + set).usual;
}

/// The parts of an estimate: each entrant, and then these.
const std::array<std::string, 3> kOtherMemoryParts{"the baseline", "facility location's clients", "the data"};

std::vector<double> memoryParts(const Plan& plan, const DataSizes& sizes, const MemoryDials& dials) {
    const Workload workload = workloadAt(plan, sizes, dials);
    std::vector<double> parts;
    parts.reserve(plan.entrants.size() + kOtherMemoryParts.size());
    for (const Entrant& entrant : plan.entrants)
        parts.push_back(memoryOf(*entrant.entry, workload, entrant.parameters).usual);
    parts.insert(parts.end(),
                 {baselineBytes(plan, workload), clientBytes(plan.objective, sizes, dials), sizes.loaded});
    return parts;
}

double totalOf(const std::vector<double>& parts) {
    return std::accumulate(parts.begin(), parts.end(), 0.0);
}

/// A change is worth naming if it leaves no more than this share.
constexpr double kWorthwhileShare = 0.85;

/// Found by trying each parameter at half, at double, or the other way.
void addParameterAdvice(std::vector<std::string>& advice, const Entrant& entrant, const Workload& workload) {
    const double now = memoryOf(*entrant.entry, workload, entrant.parameters).usual;
    for (const auto& parameter : entrant.parameters) {
        const std::string& name = parameter.first;
        const auto attempt = [&](const ParameterValue& value, const std::string& words) {
            Parameters changed = entrant.parameters;
            changed[name] = value;
            if (memoryOf(*entrant.entry, workload, changed).usual <= kWorthwhileShare * now)
                advice.push_back(words);
        };
        if (const auto* flag = std::get_if<bool>(&parameter.second)) {
            attempt(!*flag, fmt::format("set {}={}", name, !*flag));
        } else if (const auto* real = std::get_if<double>(&parameter.second)) {
            attempt(*real * 2, "raise " + name);
        } else if (const auto* count = std::get_if<std::int64_t>(&parameter.second); count && *count > 1) {
            attempt(std::int64_t{1}, "lower " + name);
        }
    }
}

std::string memoryAdvice(const Plan& plan, const DataSizes& sizes, const MemoryDials& dials) {
    const std::vector<double> parts = memoryParts(plan, sizes, dials);
    const std::size_t entrants = plan.entrants.size();
    const std::size_t largest = std::max_element(parts.begin(), parts.end()) - parts.begin();
    std::vector<std::string> advice;
    if (largest < entrants)
        addParameterAdvice(advice, plan.entrants[largest], workloadAt(plan, sizes, dials));
    const auto attempt = [&](double MemoryDials::*dial, const char* words) {
        MemoryDials changed = dials;
        changed.*dial = std::ceil(dials.*dial / 10);
        if (totalOf(memoryParts(plan, sizes, changed)) <= kWorthwhileShare * totalOf(parts))
            advice.emplace_back(words);
    };
    attempt(&MemoryDials::k, "lower k");
    attempt(&MemoryDials::samples, "lower --samples");
    attempt(&MemoryDials::clients, "lower --clients");
    const char* shorter = plan.data->isLive()                ? "lower --history"
                          : plan.experiment.source.items > 0 ? "lower --items"
                                                             : "use fewer rows";
    if (largest == parts.size() - 1)
        advice.emplace_back(shorter);
    else
        attempt(&MemoryDials::items, shorter);
    if (largest == entrants) advice.emplace_back("skip the baseline (--no-baseline)");
    if (largest < entrants && entrants > 1) advice.emplace_back("run fewer algorithms");
    if (advice.empty()) advice.emplace_back("choose another algorithm");
    if (advice.size() > 1) advice.back().insert(0, "or ");
    return fmt::format("The largest part, {}, is for {}. To need less, {}.", bytesInWords(parts[largest]),
                       largest < entrants ? plan.entrants[largest].title
                                          : kOtherMemoryParts[largest - entrants],
                       fmt::join(advice, advice.size() > 2 ? ", " : " "));
}

} // namespace

Workload workloadOf(const Plan& plan) {
    const DataSizes sizes(plan.stream);
    return workloadAt(plan, sizes, triedDials(plan, sizes));
}

double estimatedMemory(const Plan& plan) {
    const DataSizes sizes(plan.stream);
    return totalOf(memoryParts(plan, sizes, triedDials(plan, sizes)));
}

void checkMemory(const Plan& plan) {
    const DataSizes sizes(plan.stream);
    // Most settings fit even if every set is full, and need no trial.
    if (totalOf(memoryParts(plan, sizes, dialsOf(plan.experiment, plan.stream))) <= machineMemory()) return;
    const MemoryDials dials = triedDials(plan, sizes);
    if (const double needed = totalOf(memoryParts(plan, sizes, dials)); needed > machineMemory())
        refuseForMemory(needed, memoryAdvice(plan, sizes, dials));
}

void checkMemoryOfObjective(const Experiment& experiment, const Stream& stream,
                            const ObjectiveChoice& objective) {
    if (objective.kind != ObjectiveKind::Facility) return;
    const DataSizes sizes(stream);
    const double clients = clientBytes(objective, sizes, dialsOf(experiment, stream));
    if (clients + sizes.loaded > machineMemory())
        refuseForMemory(clients + sizes.loaded,
                        fmt::format("That is before any algorithm, and {} of it is for facility location's "
                                    "clients. To need less, lower --clients{}.",
                                    bytesInWords(clients), stream.samples() > 1 ? " or --samples" : ""));
}

void checkMemoryOfVectors(std::size_t rows, std::size_t dimension) {
    if (const double needed = double(rows) * double(dimension * sizeof(float)); needed > machineMemory() / 2)
        refuseForMemory(
            2 * needed,
            fmt::format("Half of that is for comparing {} in {}. To need less, name fewer columns (--alike).",
                        counted(rows, "row"), counted(dimension, "dimension")));
}

void checkMemoryOfGenerated(std::size_t rows, Table firstRows) {
    const auto data =
        std::make_shared<const Dataset>(std::make_shared<const Table>(std::move(firstRows)), RoleChoices{});
    const double bytesPerRow = DataSizes(Stream(data, NoForgetting{}, 1, 0)).loaded / data->size();
    if (const double needed = double(rows) * bytesPerRow; needed > machineMemory())
        refuseForMemory(
            needed, fmt::format("That is for the demo's {} alone. To need less, lower its length (--items).",
                                counted(rows, "item")));
}

} // namespace riffle
