#include "widgets/panel/forgetting_ways.h"

#include "core/data/table/column_names.h"
#include "widgets/panel/value_slider.h"
#include "widgets/style/painting.h"

#include <cmath>
#include <numbers>

namespace riffle {
namespace {

double meanLifeInItems(const Plan& plan) {
    const Stream& stream = plan.stream;
    const double items = plan.data->size();
    const double span = stream.now(plan.data->size()) - stream.arrival(0);
    const double life = stream.meanLife() < kNever && span > 0 ? stream.meanLife() * items / span : items / 8;
    return std::max(2.0, life);
}

void addColumnWays(std::vector<ForgettingWay>& ways, Model model, const Dataset& data) {
    const auto time = data.roles().time;
    const auto& columns = data.table().columns;
    const bool dated = time && columns[*time].type == ColumnType::Time;
    std::vector<ForgettingWay> lifetimes;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = columns[i];
        if (!column.isNumeric() || i == time || i == data.roles().lat || i == data.roles().lon) continue;
        const bool isLength = column.type == ColumnType::Number && column.min >= 0;
        const QString name = " “" + qs(column.name) + "”";
        if (model == Model::Decay && isLength && column.max <= 1 && column.missing == 0)
            ways.push_back({"Rates in" + name, DecayColumn{column.name}});
        // Any number could be an end or a lifetime; only one that is named so is likely to be.
        const bool isEnd =
            dated ? column.type == ColumnType::Time
                  : column.type == ColumnType::Number &&
                        nameHasWord(column, {"end", "ends", "expiry", "expires", "until", "death"});
        if (model == Model::Expiry && isEnd) ways.push_back({"Ends in" + name, ExpiryColumn{column.name}});
        if (model == Model::Expiry && isLength &&
            nameHasWord(column, {"life", "lifetime", "duration", "ttl"}))
            lifetimes.push_back({"Lifetimes in" + name, LifetimeColumn{column.name}});
    }
    ways.insert(ways.end(), lifetimes.begin(), lifetimes.end());
}

} // namespace

double secondsSpanned(const Dataset& data) {
    if (data.timeKind() == TimeKind::None) return 0;
    return (data.time(data.size() - 1) - data.time(0)) *
           (data.timeKind() == TimeKind::Year ? kSecondsInYear : 1);
}

Duration* lengthOf(Forgetting& forgetting) {
    if (auto* window = std::get_if<Window>(&forgetting)) return &window->length;
    auto* halfLife = std::get_if<HalfLife>(&forgetting);
    if (halfLife) return &halfLife->length;
    auto* generated = std::get_if<GeneratedLifetimes>(&forgetting);
    return generated ? &generated->mean : nullptr;
}

bool isSameWay(const Forgetting& a, const Forgetting& b) {
    const auto bare = [](Forgetting forgetting) {
        if (Duration* length = lengthOf(forgetting)) length->amount = 0;
        if (auto* generated = std::get_if<GeneratedLifetimes>(&forgetting)) generated->mean = {};
        if (auto* decay = std::get_if<Decay>(&forgetting)) decay->rate = 0;
        return forgetting;
    };
    return bare(a) == bare(b);
}

std::vector<ForgettingWay> waysToForget(Model model, const Plan& plan) {
    const double life = meanLifeInItems(plan);
    const double secondsPerItem = secondsSpanned(*plan.data) / plan.data->size();
    const auto items = [](double amount) { return Duration{std::round(twoDigits(amount))}; };
    const auto time = [&](double amount) {
        return Duration{twoDigits(amount * secondsPerItem), Clock::Time};
    };

    std::vector<ForgettingWay> ways;
    if (model == Model::None) ways.push_back({{}, NoForgetting{}});
    if (model == Model::Window) {
        ways.push_back({"A number of items", Window{items(life)}});
        if (secondsPerItem > 0) ways.push_back({"A stretch of time", Window{time(life)}});
    }
    if (model == Model::Decay) {
        ways.push_back({"Half-life in items", HalfLife{items(life * std::numbers::ln2)}});
        if (secondsPerItem > 0)
            ways.push_back({"Half-life in time", HalfLife{time(life * std::numbers::ln2)}});
        ways.push_back({"One rate for each arrival", Decay{1 - twoDigits(1 / life)}});
    }
    addColumnWays(ways, model, *plan.data);
    if (model == Model::Expiry) {
        const auto* made = std::get_if<GeneratedLifetimes>(&plan.experiment.forgetting);
        for (const LifeShape shape : kLifeShapes)
            ways.push_back({"Made up: " + qs(nameOf(shape)),
                            GeneratedLifetimes{shape, made ? made->mean : items(life)}});
    }

    const Forgetting& current = plan.experiment.forgetting;
    const auto isCurrent = [&](const ForgettingWay& way) { return isSameWay(way.forgetting, current); };
    if (modelOf(current) == model && std::ranges::none_of(ways, isCurrent))
        ways.push_back({qs(describe(current)), current});
    return ways;
}

Forgetting suggestedForgetting(const Dataset& data) {
    const Table& table = data.table();
    const auto time = data.roles().time;
    for (std::size_t i = 0; time && i < table.columns.size(); ++i) {
        const Column& column = table.columns[i];
        if (i != time && column.type == table.columns[*time].type && isEndTime(column) && column.missing == 0)
            return ExpiryColumn{column.name};
    }
    if (data.size() < 200) return NoForgetting{};
    const double items = std::min(data.size() / 10.0, 700.0);
    const double unit = std::pow(10, std::floor(std::log10(items)));
    return HalfLife{{unit * std::round(items / unit)}};
}

} // namespace riffle
