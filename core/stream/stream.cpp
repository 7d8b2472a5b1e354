#include "core/stream/stream.h"

#include "core/base/overloaded.h"
#include "core/base/phrases.h"
#include "core/data/features/feature_space.h"
#include "core/data/table/cell_values.h"

#include <fmt/format.h>
#include <queue>

namespace riffle {
namespace {

Timescale timeColumnScale(const Dataset& data) {
    return {Clock::Time, data.timeKind() == TimeKind::Year ? kSecondsInYear : 1};
}

template <class Life>
double meanOfFinite(const ItemSlots& items, Life life) {
    double sum = 0;
    std::size_t count = 0;
    for (const ItemId item : items) {
        if (const double length = life(item); length > 0 && length < kNever) {
            sum += length;
            ++count;
        }
    }
    return count > 0 ? sum / count : kNever;
}

} // namespace

Stream::Stream(DatasetPtr data, const Forgetting& forgetting, std::size_t samples, std::uint64_t seed,
               Costs costs, ItemAttributes attributes, std::shared_ptr<const RowVectors> vectors,
               bool givesPoints)
    : m_data(std::move(data)), m_ageing{modelOf(forgetting)},
      m_samples(m_ageing.model == Model::Decay ? samples : 1), m_seed(seed), m_costs(std::move(costs)),
      m_attributes(std::move(attributes)), m_vectors(std::move(vectors)), m_givesPoints(givesPoints),
      m_warnings(m_costs.warnings()) {
    m_warnings.insert(m_warnings.end(), m_attributes.warnings().begin(), m_attributes.warnings().end());
    if (m_vectors) std::ranges::copy(m_vectors->space().warnings(), std::back_inserter(m_warnings));
    std::visit(Overloaded{
                   [](const NoForgetting&) {},
                   [&](const Window& window) {
                       m_ageing = Ageing::window(useLength(window.length, "window"), window.length.clock);
                   },
                   [&](const Decay& decay) { m_ageing = Ageing::decay(decay.rate, Clock::Items); },
                   [&](const HalfLife& halfLife) {
                       m_ageing.clock = halfLife.length.clock;
                       m_ageing.logRate = -std::numbers::ln2 / useLength(halfLife.length, "half-life");
                       m_ageing.meanLife = meanLifeFor(m_ageing.logRate, m_ageing.clock);
                   },
                   [&](const DecayColumn& rates) { useDecayColumn(rates.column); },
                   [&](const ExpiryColumn& ends) { useEndColumn(ends.column, false); },
                   [&](const LifetimeColumn& lives) { useEndColumn(lives.column, true); },
                   [&](const GeneratedLifetimes& lifetimes) { useGenerated(lifetimes); },
               },
               forgetting);
}

double Stream::useLength(Duration length, std::string_view what) {
    if (!(length.amount > 0)) throw UsageError("The {} must be longer than zero.", what);
    if (length.clock == Clock::Time) {
        if (m_data->timeKind() == TimeKind::None)
            throw UsageError(
                fmt::format(
                    "A {} of {} needs a time column, and {} has none. Give a number of items, or name one",
                    what, formatDuration(length), m_data->table().source),
                Remedy::Roles, "--time");
        m_timescale = timeColumnScale(*m_data);
        if (m_data->timeKind() == TimeKind::Number)
            m_warnings.push_back(
                fmt::format("{}: the time column holds plain numbers, which the {} takes as seconds.",
                            m_data->table().source, what));
    }
    return length.amount / m_timescale.secondsPerUnit;
}

void Stream::useDecayColumn(const std::string& name) {
    const Table& table = m_data->table();
    const Column& column = table.columns[table.numericIndexOf(name, "the decay rate")];
    for (const ItemId item : m_data->items()) {
        const std::size_t row = m_data->row(item);
        if (!(column.numbers[row] >= 0 && column.numbers[row] <= 1))
            throw DataError("{}: a decay rate is a probability, from 0 to 1, but this is {}.",
                            table.place(row, column), inQuotes(column.text(row)));
        m_perItem.push_back(std::log(column.numbers[row]));
    }
    m_ageing.meanLife =
        meanOfFinite(m_data->items(), [&](ItemId item) { return meanLifeFor(perItem(item), Clock::Items); });
}

void Stream::useEndColumn(const std::string& name, bool isLifetime) {
    const Table& table = m_data->table();
    const Column& column =
        table.columns[table.numericIndexOf(name, isLifetime ? "the lifetime" : "the end time")];
    const auto time = m_data->roles().time;
    if (time) m_timescale = timeColumnScale(*m_data);
    const bool wantsDates = !isLifetime && time && table.columns[*time].type == ColumnType::Time;
    if (column.missing < table.rows && (column.type == ColumnType::Time) != wantsDates)
        throw UsageError("Column {} must hold {}.", inQuotes(column.name),
                         wantsDates   ? "dates, as the time column does; for lengths use --lifetime"
                         : isLifetime ? "lengths, not dates; for end times use --expiry"
                                      : "numbers, or the time column (--time) must hold dates too");

    std::vector<std::size_t> stillborn;
    for (const ItemId item : m_data->items()) {
        const std::size_t row = m_data->row(item);
        const double value = column.numbers[row];
        if (std::isnan(value) && !isMissing(column.text(row)))
            throw DataError("{}: cannot read {}. Correct it, or leave it empty for an item that "
                            "never ends.",
                            table.place(row, column), inQuotes(column.text(row)));
        m_perItem.push_back(std::isnan(value) ? kNever : value + (isLifetime ? arrival(item) : 0));
        if (m_perItem.back() <= arrival(item)) stillborn.push_back(row);
    }
    m_skipped = stillborn.size();
    if (!stillborn.empty())
        m_warnings.push_back(
            fmt::format("{}: the item ends at or before its start, and is skipped ({} in all).",
                        table.place(stillborn.front(), column), counted(stillborn.size(), "item")));
    m_ageing.meanLife =
        meanOfFinite(m_data->items(), [&](ItemId item) { return perItem(item) - arrival(item); });
}

void Stream::useGenerated(const GeneratedLifetimes& lifetimes) {
    m_ageing.meanLife = useLength(lifetimes.mean, "mean lifetime");
    for (const ItemId item : m_data->items()) {
        KeyedRandom random(m_seed, Purpose::GeneratedLife, item);
        const double life = drawLife(lifetimes.shape, meanLife(), arrival(item) - arrival(0), random);
        m_perItem.push_back(
            std::max(arrival(item) + (m_timescale.clock == Clock::Items ? std::ceil(life) : life),
                     std::nextafter(arrival(item), kNever)));
    }
}

Item Stream::item(ItemId id, std::span<Moment> deaths) const {
    ageingOf(id).drawDeaths(arrival(id), m_seed, id, deaths.first(m_samples));
    return {.id = id,
            .arrival = arrival(id),
            .point = m_givesPoints ? m_data->point(id) : std::span<const double>(),
            .tags = m_data->tags(id),
            .deaths = deaths,
            .costs = m_costs.of(m_data->items().slotOf(id)),
            .tagValues = m_data->tagValues(id),
            .key = m_attributes.key(id),
            .edge = m_attributes.edge(id),
            .edgeStart = m_attributes.edgeStart(id),

            .weight = m_attributes.weight(id),
            .vector = m_vectors ? m_vectors->of(id) : RowVector()};
}

Item bareItem(const Dataset& data, const RowVectors* vectors, ItemId id) {
    return {.id = id,
            .point = vectors ? std::span<const double>() : data.point(id),
            .tags = data.tags(id),
            .tagValues = data.tagValues(id),
            .vector = vectors ? vectors->of(id) : RowVector()};
}

HeldItem Stream::held(ItemId id) const {
    std::vector<Moment> deaths(m_samples);
    return hold(item(id, deaths));
}

Moment Stream::lastDeath(ItemId item) const {
    double luckiest = 1;
    if (m_ageing.model == Model::Decay)
        for (std::size_t sample = 0; sample < m_samples; ++sample)
            luckiest = std::min(luckiest, lifetimeDraw(m_seed, item, sample));
    return ageingOf(item).death(arrival(item), luckiest);
}

std::vector<ItemId> Stream::activeItems(Position position, double ahead) const {
    std::vector<ItemId> active;
    const Moment moment = now(position) + ahead;
    for (ItemId item = firstLikely(position, 0); item < position.step; ++item)
        if (moment < ageingOf(item).death(arrival(item))) active.push_back(item);
    return active;
}

std::size_t Stream::peakActive() const {
    std::priority_queue<Moment, std::vector<Moment>, std::greater<>> ends;
    std::size_t peak = 0;
    for (const ItemId item : m_data->items()) {
        ends.push(ageingOf(item).death(arrival(item)));
        while (!ends.empty() && ends.top() <= arrival(item)) ends.pop();
        peak = std::max(peak, ends.size());
    }
    return peak;
}

ItemId Stream::firstLikely(Position position, double least) const {
    const Step step = position.step;
    ItemId low = m_data->firstInView(step);
    if (!m_perItem.empty()) {
        while (low < step && chance(low, now(position)) <= least) ++low;
        return low;
    }
    for (ItemId high = step; low < high;) {
        const ItemId middle = low + (high - low) / 2;
        if (chance(middle, now(position)) > least)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

} // namespace riffle
