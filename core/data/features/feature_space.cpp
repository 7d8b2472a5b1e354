#include "core/data/features/feature_space.h"

#include "core/base/keyed_random.h"
#include "core/base/parallel.h"
#include "core/base/phrases.h"
#include "core/data/table/column_typing.h"

#include <fmt/format.h>

#include "core/base/large_block.h"
#include <cmath>

namespace riffle {
namespace {

constexpr std::size_t kMostFittedRows = 20'000;

RowVector scaledView(std::span<const float> values, float scale, bool toUnitLength) {
    const float length = toUnitLength ? std::sqrt(squaredLength(values)) : 1;
    return length > 0 ? RowVector(values, scale / length) : RowVector();
}

} // namespace

std::vector<ItemId> evenSample(const Dataset& data, std::size_t count) {
    count = std::min<std::size_t>(count, data.fitted());
    std::vector<ItemId> items;
    items.reserve(count);
    for (std::size_t stretch = 0; stretch < count; ++stretch) {
        const std::size_t from = stretch * data.fitted() / count;
        const std::size_t length = (stretch + 1) * data.fitted() / count - from;
        items.push_back(
            static_cast<ItemId>(from + KeyedRandom(0, Purpose::FileSample, stretch, 1).below(length)));
    }
    return items;
}

FeatureSpace::FeatureSpace(const Dataset& data, FeatureSettings settings, const Progress& progress)
    : m_settings(std::move(settings)) {
    std::vector<std::size_t> rows;
    for (const ItemId item : evenSample(data, kMostFittedRows)) rows.push_back(data.row(item));
    const FittedRows fitted{data.table(), rows};
    const bool views = fitView(data);
    if (!views) addEncoders(data, fitted, progress.part(0, 0.85));
    // Places and embeddings say nothing to a reader, but the rows' titles may.
    const AlikeColumns& columns = m_settings.columns;
    const auto title = data.roles().text ? data.roles().text : data.roles().label;
    if (!m_namingTerms && columns.numbers.empty() && columns.categories.empty() && title &&
        title != classColumn(data.table(), data.roles()) && meanWords(data.table().columns[*title].cells) > 2)
        m_namingTerms = wordsOf(fitted, {*title}, progress.part(0.85, 0.85));
    if (!views) balanceParts(fitted, progress.part(0.85, 1));

    std::vector<std::string> coded;
    for (const std::size_t index : m_settings.columns.numbers)
        if (const auto code = missingCodeOf(data.table().columns[index]))
            coded.push_back(fmt::format("{} in {}", *code, inQuotes(data.table().columns[index].name)));
    if (!coded.empty())
        m_warnings.push_back(fmt::format(
            "{}: groups take {} for a missing value{}.", data.table().source, coded[0],
            coded.size() > 1 ? ", and likewise in " + counted(coded.size() - 1, "more column") : ""));
}

std::shared_ptr<const Vocabulary> FeatureSpace::wordsOf(const FittedRows& fitted,
                                                        const std::vector<std::size_t>& columns,
                                                        const Progress& progress) {
    m_language =
        m_settings.language ? m_settings.language : guessLanguage(fitted.table, fitted.rows, columns);
    return std::make_shared<const Vocabulary>(fitted.table, fitted.rows, columns, m_language, progress);
}

bool FeatureSpace::fitView(const Dataset& data) {
    constexpr std::size_t fittedRows = 2'000;
    const Table& table = data.table();
    const std::vector<AlikeColumns::Vector>& vectors = m_settings.columns.vectors;
    if (data.isLive() || vectors.size() != 1 || m_settings.columns.all() != vectors[0].columns ||
        !m_settings.weights.empty())
        return false;
    const std::vector<std::size_t>& columns = vectors[0].columns;
    const float* first = table.columns[columns[0]].numbers.floatAt(0);
    for (std::size_t axis = 0; axis < columns.size(); ++axis) {
        const Numbers& numbers = table.columns[columns[axis]].numbers;
        constexpr double largest = 1e15; // its square is a float still
        if (!first || numbers.floatAt(0) != first + axis || !numbers.statistics() ||
            std::max(-numbers.statistics()->min, numbers.statistics()->max) > largest)
            return false;
    }
    m_viewScale = 1;
    m_means.resize(columns.size());
    std::vector<RowVector> sample;
    for (const ItemId item : evenSample(data, fittedRows))
        if (const RowVector vector = viewOf(table, data.row(item)); !vector.empty()) sample.push_back(vector);
    std::vector<float> mean(columns.size());
    for (const RowVector vector : sample)
        for (std::size_t axis = 0; axis < mean.size(); ++axis)
            mean[axis] += vector[axis] / float(sample.size());
    double variance = 0;
    for (const RowVector vector : sample)
        variance += std::pow(distanceBetween(vector, mean), 2) / double(sample.size());
    if (variance > 1e-8 * squaredLength(mean)) m_viewScale = static_cast<float>(1 / std::sqrt(2 * variance));
    return true;
}

RowVector FeatureSpace::viewOf(const Table& table, std::size_t row) const {
    const AlikeColumns::Vector& vector = m_settings.columns.vectors[0];
    const std::span values(table.columns[vector.columns[0]].numbers.floatAt(row), vector.columns.size());
    return scaledView(values, *m_viewScale, vector.isEmbedding);
}

void FeatureSpace::addEncoders(const Dataset& data, const FittedRows& fitted, const Progress& progress) {
    const AlikeColumns& columns = m_settings.columns;
    std::size_t part = 0;
    const auto add = [&](Encoder encoder, bool isPartOfItsOwn, const std::vector<std::size_t>& read) {
        const auto weighed = std::ranges::find_if(
            read, [&](std::size_t column) { return m_settings.weights.contains(column); });
        m_weights.push_back(weighed == read.end() ? 1 : m_settings.weights.at(*weighed));
        progress.report(0);
        m_encoders.push_back(std::move(encoder));
        m_parts.push_back(isPartOfItsOwn ? ++part : 0);
    };
    for (const std::size_t index : columns.numbers)
        add(numberEncoder(fitted, index, data.roles().missing == MissingValues::Zero), false, {index});
    for (const std::size_t index : columns.categories) add(categoryEncoder(fitted, index), false, {index});
    for (const AlikeColumns::Place place : columns.places)
        add(placeEncoder(fitted, place), false, {place.lat, place.lon});
    for (const AlikeColumns::Vector& vector : columns.vectors)
        add(vectorEncoder(fitted, vector), true, vector.columns);
    if (!columns.tags.empty()) {
        m_namingTerms = std::make_shared<const Vocabulary>(fitted.table, fitted.rows, columns.tags,
                                                           std::nullopt, progress.part(0, 0.1));
        add(termEncoder(fitted, m_namingTerms, m_settings.directions, progress.part(0.1, 0.3)), true,
            columns.tags);
    }
    if (!columns.texts.empty()) {
        m_namingTerms = wordsOf(fitted, columns.texts, progress.part(0.3, 0.5));
        add(termEncoder(fitted, m_namingTerms, m_settings.directions, progress.part(0.5, 1)), true,
            columns.texts);
    }
}

void FeatureSpace::balanceParts(const FittedRows& fitted, const Progress& progress) {
    std::vector<double> variances(m_parts.empty() ? 0 : m_parts.back() + 1);
    bool hasAnyValue = false;
    for (std::size_t i = 0; i < m_encoders.size(); ++i) {
        progress.report(double(i) / double(m_encoders.size()));
        const Encoder::Function encode = m_encoders[i].start();
        std::vector<float> out(m_encoders[i].width);
        std::vector<double> sums(out.size());
        double squares = 0;
        double present = 0;
        for (const std::size_t row : fitted.rows) {
            std::fill(out.begin(), out.end(), 0.0F);
            if (!encode(fitted.table, row, out)) continue;
            ++present;
            for (std::size_t axis = 0; axis < out.size(); ++axis) {
                sums[axis] += out[axis];
                squares += double(out[axis]) * out[axis];
            }
        }
        hasAnyValue = hasAnyValue || present > 0;
        for (const double sum : sums) {
            m_means.push_back(static_cast<float>(sum / std::max(present, 1.0)));
            squares -= sum * sum / std::max(present, 1.0);
        }
        m_hasGaps = m_hasGaps || (m_encoders.size() > 1 && present < double(fitted.rows.size()));
        // A column that most rows lack would otherwise set apart the few that have it.
        m_spreads.push_back(2 * present < double(fitted.rows.size())
                                ? 0
                                : static_cast<float>(std::max(0.0, squares) / present));
        variances[m_parts[i]] += squares / double(fitted.rows.size());
    }
    if (!hasAnyValue)
        throw DataError("{}: rows cannot be compared in {}, where no value or word occurs in two of them. "
                        "Choose other columns (--alike).",
                        fitted.table.source, describe(fitted.table, m_settings.columns));

    constexpr double roundingNoise = 1e-12;
    const auto varying =
        double(std::ranges::count_if(variances, [](double variance) { return variance > roundingNoise; }));
    for (std::size_t i = 0; i < m_encoders.size(); ++i) {
        const double variance = variances[m_parts[i]];
        const double scale =
            m_weights[i] * (variance > roundingNoise ? 1 / std::sqrt(2 * variance * varying) : 1);
        m_scales.insert(m_scales.end(), m_encoders[i].width, static_cast<float>(scale));
        m_spreads[i] *= static_cast<float>(scale * scale);
    }
}

FeatureSpace::Reader::Reader(const FeatureSpace& space) : m_space(space) {
    for (const Encoder& encoder : space.m_encoders) m_functions.push_back(encoder.start());
}

bool FeatureSpace::Reader::encode(const Table& table, std::size_t row, std::span<float> out) {
    if (m_space.viewsRows()) { // this table may be another, which is no block
        const AlikeColumns::Vector& vector = m_space.m_settings.columns.vectors[0];
        for (std::size_t axis = 0; axis < out.size(); ++axis)
            out[axis] = static_cast<float>(table.columns[vector.columns[axis]].numbers[row]);
        const RowVector place = scaledView(out, *m_space.m_viewScale, vector.isEmbedding);
        for (float& x : out) x *= place.factor();
        return !place.empty();
    }
    std::fill(out.begin(), out.end(), 0.0F);
    bool hasAnyValue = false;
    float lostSpread = 0;
    for (std::size_t i = 0, first = 0; i < m_functions.size(); first += m_space.m_encoders[i++].width) {
        const std::size_t width = m_space.m_encoders[i].width;
        const bool hasValue = m_functions[i](table, row, out.subspan(first, width));
        hasAnyValue = hasAnyValue || hasValue;
        lostSpread += hasValue ? 0 : m_space.m_spreads[i];
        for (std::size_t axis = first; axis < first + width; ++axis)
            out[axis] = hasValue ? (out[axis] - m_space.m_means[axis]) * m_space.m_scales[axis] : 0;
    }
    if (m_space.m_hasGaps) out.back() = std::sqrt(lostSpread);
    return hasAnyValue;
}

RowVectors::RowVectors(std::shared_ptr<const FeatureSpace> space, const Dataset& data,
                       const RowVectors* before, const Progress& progress)
    : m_space(std::move(space)), m_items(data.items()) {
    if (m_space->viewsRows() &&
        data.table().columns[m_space->settings().columns.vectors[0].columns[0]].numbers.floatAt(0)) {
        m_viewed = data.sharedTable();
        m_views.resize(m_items.count());
        inParallel(m_views.size(), progress, [&](std::size_t from, std::size_t to) {
            for (std::size_t slot = from; slot < to; ++slot)
                m_views[slot] = m_space->viewOf(*m_viewed, data.row(m_items.itemIn(slot)));
        });
        return;
    }
    const std::size_t width = m_space->dimension();
    m_values = uninitialisedBlock<float>(m_items.count() * width);
    m_isPlaced.resize(m_items.count());
    inParallel(m_items.count(), progress, [&](std::size_t from, std::size_t to) {
        FeatureSpace::Reader reader(*m_space);
        for (std::size_t slot = from; slot < to; ++slot) {
            const ItemId item = m_items.itemIn(slot);
            const std::span<float> out(m_values.get() + slot * width, width);
            if (before && before->m_items.holds(item)) {
                std::ranges::copy(before->of(item).unscaled(), out.begin());
                m_isPlaced[slot] = before->of(item).empty() ? 0 : 1;
            } else {
                m_isPlaced[slot] = reader.encode(data.table(), data.row(item), out) ? 1 : 0;
            }
        }
    });
}

} // namespace riffle
