#include "core/experiment/memory_check.h"

#include "core/base/phrases.h"
#include "core/base/platform.h"
#include "core/data/features/feature_space.h"
#include "core/experiment/ladder_trial.h"

#include <fmt/format.h>

#include <atomic>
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
    throw UsageError("This would need about {} of memory, and there is {}. {}", bytesInWords(needed),
                     bytesInWords(machineMemory()), explanation);
}

/// The settings that can be turned down, apart from the algorithms' own, and what a trial has found.
struct MemorySettings {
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
        const std::size_t dimension = stream.givesPoints() ? data.dimension() : 0;
        const auto numbers = double(dimension + stream.costs().knapsacks().size());
        payload = numbers * sizeof(double) + tags * (sizeof(TagId) + tagValues);
        if (stream.vectors()) {
            const auto vectorBytes = double(stream.vectors()->space().dimension() * sizeof(float));
            payload = payload + vectorBytes;
            loaded += items * vectorBytes;
        }
        for (const Column& column : data.table().columns) {
            loaded += double(column.numbers.bytes());
            for (std::size_t row = 0, rows = column.cells.size(), stride = rows / 100 + 1; row < rows;
                 row += stride)
                loaded +=
                    double((column.cells[row].size() + sizeof(std::size_t)) * std::min(stride, rows - row));
        }
        loaded += items * (double(dimension * sizeof(double) + sizeof(std::uint32_t) + sizeof(std::size_t)) +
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

MemorySettings memorySettingsOf(const Experiment& experiment, const Stream& stream) {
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

Amount valueRangeOf(const Plan& plan, const DataSizes& sizes) {
    if (plan.problem.objective->largestSingle()) return 1;
    const bool countsTags = plan.objective.kind->countsTags && plan.experiment.tagWeights == TagWeights::None;
    return {countsTags ? sizes.tags.bound : Workload::kWidestRange, 1};
}

Workload workloadAt(const Plan& plan, const DataSizes& sizes, const MemorySettings& settings) {
    const Problem& problem = plan.problem;
    Workload workload{
        .k = settings.k,
        .samples = settings.samples,
        .items = {plan.data->isLive() ? Dataset::kMostLiveItems : settings.items, settings.items},
        .itemBytes = sizes.heldBytes(settings.samples),
        .plainMember = plan.objective.kind->memberBytes(sizes.tags, 1, settings.clients),
        .sampledMember = plan.objective.kind->memberBytes(sizes.tags, settings.samples, settings.clients),
        .fills = settings.fills,
        .valueRange = valueRangeOf(plan, sizes),
        .knapsacks = double(problem.knapsacks.size()),
        .cheapItems = settings.k,
        .fitting = settings.k,
        .heavyShare = problem.sketch.heavyShare,
        .tracksPicks = problem.sketch.tracker.isOn()};
    if (problem.budgeted) {
        workload.fitting.usual = std::min(settings.k, usuallyFitting(plan.stream));
        workload.cheapItems = {std::max(settings.k, 1 / Costs::kFloor), workload.fitting.usual};
    }
    addLives(workload, plan.stream);

    return workload;
}

MemorySettings triedSettings(const Plan& plan, const DataSizes& sizes) {
    MemorySettings settings = memorySettingsOf(plan.experiment, plan.stream);
    if (!plan.summarises()) return settings;
    MemorySettings small = settings;
    small.k = std::min(settings.k, double(kLadderTrialK));
    small.clients = std::min(settings.clients, double(kLadderTrialClients));
    small.samples = 1;
    settings.fills = tryLadders(plan, workloadAt(plan, sizes, small));
    return settings;
}

double clientBytes(const ObjectiveChoice& objective, const DataSizes& sizes, const MemorySettings& settings) {
    return objective.kind->usesClients ? settings.clients * sizes.heldBytes(settings.samples).usual : 0;
}

/// Each candidate is a view with a death for each sample, a pointer and a bound on its gain.
double baselineBytes(const Plan& plan, const Workload& workload) {
    if (!plan.experiment.baseline) return 0;
    if (plan.questions().size() == 1 && plan.asks(&Question::estimates))
        return workload.alive.usual * sizeof(ItemId);
    const Amount candidates = workload.alive * (sizeof(Item) + 32 + workload.samples * sizeof(Moment));
    const Amount set = plan.summarises() ? workload.sampledSets(1, workload.summarySize()) : 0;
    return (workload.items * sizeof(Moment) + candidates + set).usual;
}

/// The parts of an estimate: each entrant, and then these.
const std::array<std::string, 3> kOtherMemoryParts{"the baseline", "facility location's clients", "the data"};

std::vector<double> memoryParts(const Plan& plan, const DataSizes& sizes, const MemorySettings& settings) {
    const Workload workload = workloadAt(plan, sizes, settings);
    auto parts = mapped<double>(plan.entrants, [&](const Entrant& entrant) {
        return memoryOf(*entrant.entry, workload, entrant.parameters).usual;
    });
    parts.insert(parts.end(),
                 {baselineBytes(plan, workload), clientBytes(plan.objective, sizes, settings), sizes.loaded});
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

std::string memoryAdvice(const Plan& plan, const DataSizes& sizes, const MemorySettings& settings) {
    const std::vector<double> parts = memoryParts(plan, sizes, settings);
    const std::size_t entrants = plan.entrants.size();
    const std::size_t largest = std::max_element(parts.begin(), parts.end()) - parts.begin();
    std::vector<std::string> advice;
    if (largest < entrants)
        addParameterAdvice(advice, plan.entrants[largest], workloadAt(plan, sizes, settings));
    const auto attempt = [&](double MemorySettings::*setting, const char* words) {
        MemorySettings changed = settings;
        changed.*setting = std::ceil(settings.*setting / 10);
        if (totalOf(memoryParts(plan, sizes, changed)) <= kWorthwhileShare * totalOf(parts))
            advice.emplace_back(words);
    };
    attempt(&MemorySettings::k, "lower k");
    attempt(&MemorySettings::samples, "lower --samples");
    attempt(&MemorySettings::clients, "lower --clients");
    const char* shorter = plan.data->isLive()                ? "lower --history"
                          : plan.experiment.source.items > 0 ? "lower --items"
                                                             : "use fewer rows";
    if (largest == parts.size() - 1)
        advice.emplace_back(shorter);
    else
        attempt(&MemorySettings::items, shorter);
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
    return workloadAt(plan, sizes, triedSettings(plan, sizes));
}

double estimatedMemory(const Plan& plan) {
    const DataSizes sizes(plan.stream);
    return totalOf(memoryParts(plan, sizes, triedSettings(plan, sizes)));
}

void checkMemory(const Plan& plan) {
    const DataSizes sizes(plan.stream);
    // Most settings fit even if every set is full, and need no trial.
    if (totalOf(memoryParts(plan, sizes, memorySettingsOf(plan.experiment, plan.stream))) <= machineMemory())
        return;
    const MemorySettings settings = triedSettings(plan, sizes);
    if (const double needed = totalOf(memoryParts(plan, sizes, settings)); needed > machineMemory())
        refuseForMemory(needed, memoryAdvice(plan, sizes, settings));
}

void checkMemoryOfObjective(const Experiment& experiment, const Stream& stream,
                            const ObjectiveChoice& objective) {
    if (!objective.kind->usesClients) return;
    const DataSizes sizes(stream);
    const double clients = clientBytes(objective, sizes, memorySettingsOf(experiment, stream));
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

namespace {

/// Zero while nothing is assumed.
std::atomic<double> assumedBytes = 0;

} // namespace

double machineMemory() {
    if (const double assumed = assumedBytes; assumed > 0) return assumed;
    static const double measured = platform::memoryLimit();
    return measured;
}

AssumedMemory::AssumedMemory(double bytes) : m_before(assumedBytes.exchange(bytes)) {}

AssumedMemory::~AssumedMemory() {
    assumedBytes = m_before;
}

} // namespace riffle
