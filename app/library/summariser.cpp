#include "riffle/summariser.h"

#include "core/algorithms/catalog.h"
#include "core/base/errors.h"
#include "core/base/overloaded.h"
#include "core/base/ranges.h"
#include "core/experiment/experiment.h"
#include "core/experiment/plan.h"
#include "core/objectives/coverage/coverage.h"
#include "core/objectives/log_det/log_det.h"
#include "core/stream/ageing.h"

#include <unordered_map>

namespace riffle {
namespace {

void require(bool holds, const std::string& otherwise) {
    if (!holds) throw std::invalid_argument(otherwise);
}

Ageing ageingFrom(const Summariser::Settings& settings) {
    const Clock clock = settings.clock == Summariser::Clock::Items ? Clock::Items : Clock::Time;
    return std::visit(
        Overloaded{[&](Summariser::NoForgetting) {
                       return Ageing{Model::None, clock};
                   },
                   [&](Summariser::Window window) { return Ageing::window(window.length, clock); },
                   [&](Summariser::Decay decay) { return Ageing::decay(decay.rate, clock); },
                   [&](Summariser::Expiry) {
                       return Ageing{Model::Expiry, clock};
                   }},
        settings.forgetting);
}

std::shared_ptr<const Objective> objectiveFrom(const Summariser::Settings& settings) {
    const auto* logDet = std::get_if<Summariser::LogDet>(&settings.objective);
    if (!logDet) return std::make_shared<Coverage>();
    experimentSpecs().lengthScale.checked(logDet->lengthScale);
    experimentSpecs().noise.checked(logDet->noise);
    return std::make_shared<LogDet>(Kernel::rbf(Metric::L2, logDet->lengthScale), logDet->noise);
}

Problem problemFrom(const Summariser::Settings& settings, const Ageing& ageing) {
    require(settings.k >= 1 && settings.k <= Plan::kLargestSummary,
            "k is from 1 to " + std::to_string(Plan::kLargestSummary) + '.');
    experimentSpecs().samples.checked(static_cast<std::int64_t>(settings.samples));
    const auto objective = objectiveFrom(settings);
    return {.objective = objective,
            .k = settings.k,
            .samples = ageing.model == Model::Decay ? settings.samples : 1,
            .seed = settings.seed,
            .timescale = {ageing.clock},
            .knapsacks = {{"items", double(settings.k)}},
            .window = ageing.model == Model::Window ? std::optional(ageing.meanLife) : std::nullopt,
            .largestSingle = [objective] {
                require(objective->largestSingle().has_value(),
                        "Under coverage, m cannot be known before the items come. Use m=online.");
                return *objective->largestSingle();
            }};
}

std::unique_ptr<Algorithm> algorithmFrom(const Summariser::Settings& settings, const Ageing& ageing,
                                         const Problem& problem) {
    const CatalogEntry& entry = catalogEntry(settings.algorithm);
    require(&entry != &scriptEntry(), "Only a TableSummariser runs scripts.");
    require(entry.usesGains(),
            entry.name + " does not choose a summary by its worth, so a Summariser cannot run it.");
    require(entry.scope.allows(ageing.model), entry.name + " does not run under this forgetting.");
    const Parameters values =
        entry.complete({settings.parameters.begin(), settings.parameters.end()},
                       {.k = settings.k,
                        .items = std::max<Step>(1, settings.expectedItems),
                        .clock = ageing.clock,
                        .meanLife = ageing.meanLife,
                        .objectiveFixesLargestSingle = problem.objective->largestSingle().has_value()});
    require(!values.contains("passes") || values.at("passes") == ParameterValue(std::int64_t{1}),
            "The items go by only once, so there is one pass.");
    return entry.make(problem, values);
}

} // namespace

class Summariser::State {
public:
    explicit State(const Settings& settings)
        : m_ageing(ageingFrom(settings)), m_problem(problemFrom(settings, m_ageing)),
          m_takesPoints(std::holds_alternative<LogDet>(settings.objective)),
          m_algorithm(algorithmFrom(settings, m_ageing, m_problem)) {}

    State(const State& other)
        : m_ageing(other.m_ageing), m_problem(other.m_problem), m_takesPoints(other.m_takesPoints),
          m_algorithm(other.m_algorithm->clone()), m_intake(other.m_intake) {}

    ItemId add(const Input& input) {
        check(input);
        const ItemId id = m_intake.count++;
        m_intake.now = timed() ? input.time : id + 1;
        m_intake.features = input.point.size();
        const std::vector<TagId> tags = m_takesPoints ? std::vector<TagId>() : numbered(input.tags);
        std::vector<Moment> deaths(m_problem.samples);
        endingAt(deathAfter(m_intake.now, input.lifetime))
            .drawDeaths(m_intake.now, m_problem.seed, id, deaths);
        const double cost = 1.0 / m_problem.k;
        const HeldItem item = hold({.id = id,
                                    .arrival = m_intake.now,
                                    .point = input.point,
                                    .tags = tags,
                                    .deaths = deaths,
                                    .costs = {&cost, 1}});
        m_algorithm->observe(*item);
        m_intake.items.emplace(id, item);
        if (m_intake.items.size() >= m_intake.sweepAt) forgetUnstored();
        return id;
    }

    void advanceTo(double time) {
        require(timed(), "Only Clock::Time runs without items.");
        checkTime(time);
        m_algorithm->advance(m_intake.now = time);
    }

    Summary summary() const {
        if (m_intake.count == 0) return {};
        const Answer answer = m_algorithm->answer();
        Summary summary{.oracleCalls = m_algorithm->oracleCalls() + answer.oracleCalls};
        std::vector<HeldItem> members;
        for (const ItemId id : answer.items)
            summary.picks.push_back({id, chanceOf(*members.emplace_back(m_intake.items.at(id)))});
        summary.value = setAt(m_problem.emptySet(), members, m_intake.now)->value();
        return summary;
    }

    std::vector<ItemId> stored() const { return m_algorithm->footprint().items; }

private:
    /// What is kept of the stream beside the algorithm.
    struct Intake {
        Step count = 0;
        Moment now = -kNever;
        std::size_t features = 0;
        std::unordered_map<std::string, TagId> tagIds;
        /// At least those that the algorithm stores, for scoring its answer.
        std::unordered_map<ItemId, HeldItem> items;
        std::size_t sweepAt = 0;
    };

    bool timed() const { return m_ageing.clock == riffle::Clock::Time; }

    void checkTime(double time) const {
        require(std::isfinite(time) && time >= m_intake.now,
                "A time is finite, and never before the last one.");
    }

    void check(const Input& input) const {
        const auto requireOfItem = [&](bool holds, const char* otherwise) {
            if (!holds)
                throw std::invalid_argument("Item " + std::to_string(m_intake.count) + ": " + otherwise);
        };
        requireOfItem(m_intake.count < std::numeric_limits<Step>::max(), "a stream holds no more items.");
        requireOfItem(m_takesPoints != input.point.empty(),
                      m_takesPoints ? "log-det needs a point." : "coverage takes tags, not a point.");
        requireOfItem(m_intake.count == 0 || input.point.size() == m_intake.features,
                      "its point is not as long as the first.");
        requireOfItem(std::ranges::all_of(input.point, [](double x) { return std::isfinite(x); }),
                      "its point holds a number that is not finite.");
        requireOfItem(m_ageing.model != Model::Expiry || input.lifetime > 0,
                      "its lifetime is not above zero.");
        if (timed()) checkTime(input.time);
    }

    std::vector<TagId> numbered(const std::vector<std::string>& tags) {
        auto ids = mapped<TagId>(tags, [&](const std::string& tag) {
            return m_intake.tagIds.try_emplace(tag, m_intake.tagIds.size()).first->second;
        });
        sortUnique(ids);
        return ids;
    }

    Ageing endingAt(Moment end) const {
        Ageing own = m_ageing;
        own.end = end;
        return own;
    }

    double chanceOf(const Item& item) const {
        return endingAt(item.deaths[0]).chance(item.arrival, m_intake.now);
    }

    void forgetUnstored() {
        const std::vector<ItemId> kept = stored();
        std::erase_if(m_intake.items, [&](const auto& entry) {
            return !std::binary_search(kept.begin(), kept.end(), entry.first);
        });
        m_intake.sweepAt = 2 * kept.size() + 256;
    }

    Ageing m_ageing;
    Problem m_problem;
    bool m_takesPoints;
    std::unique_ptr<Algorithm> m_algorithm;
    Intake m_intake;
};

Summariser::Summariser(const Settings& settings) {
    try {
        m_state = std::make_unique<State>(settings);
    } catch (const UsageError& error) {
        throw std::invalid_argument(error.what());
    }
}

Summariser::Summariser(const Summariser& other) : m_state(std::make_unique<State>(*other.m_state)) {}

Summariser& Summariser::operator=(const Summariser& other) {
    m_state = std::make_unique<State>(*other.m_state);
    return *this;
}

Summariser::~Summariser() = default;

std::uint64_t Summariser::add(const Input& item) {
    return m_state->add(item);
}

void Summariser::advanceTo(double time) {
    m_state->advanceTo(time);
}

Summariser::Summary Summariser::summary() const {
    return m_state->summary();
}

std::vector<std::uint64_t> Summariser::stored() const {
    const std::vector<ItemId> ids = m_state->stored();
    return {ids.begin(), ids.end()};
}

std::string version() {
    return RIFFLE_VERSION;
}

} // namespace riffle
