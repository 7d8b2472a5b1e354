#include "core/data/generators.h"

#include "core/base/keyed_random.h"

#include <fmt/format.h>

#include <array>
#include <set>

namespace riffle {
namespace {

/// A smooth, endless path within 10..90: two waves whose periods and phases the seed fixes.
class Wander {
public:
    explicit Wander(KeyedRandom& random)
        : m_slowPeriod(9'000 + 9'000 * random.uniform()), m_slowPhase(random.uniform()),
          m_fastPeriod(2'500 + 2'500 * random.uniform()), m_fastPhase(random.uniform()) {}

    double at(double row) const {
        constexpr double turn = 2 * std::numbers::pi;
        return 50 + 30 * std::sin(turn * (row / m_slowPeriod + m_slowPhase)) +
               10 * std::sin(turn * (row / m_fastPeriod + m_fastPhase));
    }

private:
    double m_slowPeriod;
    double m_slowPhase;
    double m_fastPeriod;
    double m_fastPhase;
};

} // namespace

Table driftingClusters(std::size_t rows, std::uint64_t seed, const Progress& progress) {
    constexpr std::size_t clusters = 5;
    constexpr double deviation = 3;
    KeyedRandom shapes(seed, Purpose::Generator, 0, 1);
    std::vector<Wander> paths;
    while (paths.size() < 2 * clusters) paths.emplace_back(shapes);

    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<double> labels;
    for (auto* column : {&xs, &ys, &labels}) column->reserve(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        if (row % 16'384 == 0) progress.report(double(row) / rows);
        KeyedRandom random(seed, Purpose::Generator, row);
        const std::size_t cluster = random.below(clusters);
        xs.push_back(paths[2 * cluster].at(row) + deviation * random.normal());
        ys.push_back(paths[2 * cluster + 1].at(row) + deviation * random.normal());
        labels.push_back(cluster + 1);
    }
    Table table{.source = "drifting clusters", .rows = rows};
    table.columns.push_back(numberColumn("x", std::move(xs)));
    table.columns.push_back(numberColumn("y", std::move(ys)));
    table.columns.push_back(numberColumn("cluster", std::move(labels)));
    return table;
}

Table driftingTopics(std::size_t rows, std::uint64_t seed, const Progress& progress) {
    constexpr std::array topics{"art",   "bikes",  "chess",   "dance", "energy", "film",
                                "games", "health", "islands", "jazz",  "kites",  "law"};
    constexpr double rowsInFashion = 600;
    constexpr double tagsInTopic = 30;

    Column tags{.name = "tags", .type = ColumnType::Tags, .tagStyle = TagStyle::Semicolons};
    Column labels{.name = "topic"};
    for (std::size_t row = 0; row < rows; ++row) {
        if (row % 16'384 == 0) progress.report(double(row) / rows);
        KeyedRandom random(seed, Purpose::Generator, row);
        const double fashion = topics.size() + row / rowsInFashion + 0.7 * random.normal();
        const auto topicAt = [&](double position) { return topics[std::llround(position) % topics.size()]; };
        std::set<std::string> drawn;
        for (auto left = 2 + random.below(5); left > 0; --left) {
            // Some tags stray into the next topics, which ties the topics into a ring.
            const char* topic = topicAt(fashion + 0.4 * random.normal());
            const auto rank = static_cast<int>(std::pow(tagsInTopic + 1, random.uniform())); // Zipf-like
            drawn.insert(fmt::format("{}-{}", topic, rank));
        }
        tags.cells.append(fmt::format("{}", fmt::join(drawn, ";")));
        labels.cells.append(topicAt(fashion));
    }
    Table table{.source = "drifting topics", .rows = rows};
    table.columns.push_back(std::move(tags));
    table.columns.push_back(std::move(labels));
    return table;
}

Table pageVisits(std::size_t rows, std::uint64_t seed, const Progress& progress) {
    constexpr std::array popular{"home", "news", "sport", "weather", "search", "shop", "help", "jobs"};
    constexpr double pages = 20'000;
    Column page{.name = "page", .type = ColumnType::Tags};
    for (std::size_t row = 0; row < rows; ++row) {
        if (row % 16'384 == 0) progress.report(double(row) / rows);
        const double draw = KeyedRandom(seed, Purpose::Generator, row).uniform();
        const auto rank = static_cast<std::size_t>(0.5 * std::pow(2 * pages, draw) - 0.5);
        page.cells.append(rank < popular.size() ? popular[rank] : fmt::format("story-{}", rank));
    }
    Table table{.source = "page visits", .rows = rows};
    table.columns.push_back(std::move(page));
    return table;
}

Table friendLists(std::size_t rows, std::uint64_t seed, const Progress& progress) {
    constexpr std::size_t reach = 10;
    Table table{.source = "friend lists"};
    for (const char* name : {"person", "friend"})
        table.columns.push_back({.name = name, .type = ColumnType::Tags});
    for (std::size_t one = 1; table.rows < rows; ++one) {
        if (one % 1'024 == 0) progress.report(double(table.rows) / rows);
        for (std::size_t other = std::max(one, reach + 1) - reach; other <= one + reach && table.rows < rows;
             ++other) {
            if (other == one ||
                !KeyedRandom(seed, Purpose::Generator, std::min(one, other), std::max(one, other)).coin(0.6))
                continue;
            table.columns[0].cells.append(fmt::format("p{}", one));
            table.columns[1].cells.append(fmt::format("p{}", other));
            ++table.rows;
        }
    }
    return table;
}

} // namespace riffle
