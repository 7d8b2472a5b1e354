#include "core/data/readers/read_table.h"
#include "tests/bench/timing.h"

#include <benchmark/benchmark.h>

#include <ctime>
#include <fstream>
#include <iomanip>
#include <random>
#include <sstream>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace riffle::testing {
namespace {

/// Just past a power of two, where a growing column has the most room to spare.
constexpr std::size_t kLoadedRows = 1'050'000;
constexpr std::size_t kLoadedColumns = 8;

/// A temporary CSV file of numbers such as -123.4567.
class NumericFile {
public:
    explicit NumericFile(std::size_t rows)
        : m_path(std::filesystem::temp_directory_path() /
                 ("riffle-bench-" + std::to_string(std::random_device()()) + ".csv")) {
        std::mt19937_64 random(1);
        std::ofstream file(m_path);
        file << std::fixed << std::setprecision(4);
        const auto after = [](std::size_t column) { return column + 1 < kLoadedColumns ? ',' : '\n'; };
        for (std::size_t column = 0; column < kLoadedColumns; ++column)
            file << 'x' << column << after(column);
        for (std::size_t cell = 0; cell < rows * kLoadedColumns; ++cell)
            file << double(random() % 20'000'000) / 1e4 - 1'000 << after(cell % kLoadedColumns);
    }
    ~NumericFile() {
        std::error_code ignored;
        std::filesystem::remove(m_path, ignored);
    }
    NumericFile(const NumericFile&) = delete;
    NumericFile& operator=(const NumericFile&) = delete;

    const std::filesystem::path& path() const { return m_path; }

private:
    std::filesystem::path m_path;
};

/// The usual way, without its usual waste: the strings and the stream serve every line.
std::vector<std::vector<double>> loadWithGetline(const std::filesystem::path& path) {
    std::vector<std::vector<double>> columns(kLoadedColumns);
    std::ifstream file(path);
    std::istringstream cells;
    std::string line;
    std::string cell;
    std::getline(file, line);
    while (std::getline(file, line)) {
        cells.clear();
        cells.str(line);
        for (std::vector<double>& column : columns)
            if (std::getline(cells, cell, ',')) column.push_back(std::stod(cell));
    }
    return columns;
}

/// The least processor time of each, in seconds. They take turns, so that a busy spell slows both.
template <class First, class Second>
std::pair<double, double> leastLoadingTimes(First first, Second second) {
    const auto secondsOf = [](auto load) {
        const std::clock_t start = std::clock();
        const auto loaded = load();
        benchmark::DoNotOptimize(&loaded);
        return double(std::clock() - start) / CLOCKS_PER_SEC;
    };
    std::pair least{secondsOf(first), secondsOf(second)};
    for (int run = 1; run < 5; ++run)
        least = {std::min(least.first, secondsOf(first)), std::min(least.second, secondsOf(second))};
    return least;
}

void csvAgainstGetline(benchmark::State& state) {
    const NumericFile file(kLoadedRows);
    if (readTable(file.path()).columns.back().numbers != loadWithGetline(file.path()).back())
        return state.SkipWithError("the two readers disagree");
    while (state.KeepRunning()) {
        const auto [ours, plain] = leastLoadingTimes([&] { return readTable(file.path()); },
                                                     [&] { return loadWithGetline(file.path()); });
        state.counters = {
            {"riffle_ms", 1e3 * ours}, {"getline_ms", 1e3 * plain}, {"times_faster", plain / ours}};
        state.SetLabel(verdict(plain >= 3 * ours));
    }
}
BENCHMARK(csvAgainstGetline)->Iterations(1)->Unit(benchmark::kSecond);

void csvOfTenTimesTheRows(benchmark::State& state) {
    const NumericFile small(kLoadedRows / 10);
    const NumericFile large(kLoadedRows);
    while (state.KeepRunning()) {
        const auto [few, many] = leastLoadingTimes([&] { return readTable(small.path()); },
                                                   [&] { return readTable(large.path()); });
        state.counters = {{"small_ms", 1e3 * few}, {"large_ms", 1e3 * many}, {"growth", many / few}};
        state.SetLabel(verdict(many <= 12 * few));
    }
}
BENCHMARK(csvOfTenTimesTheRows)->Iterations(1)->Unit(benchmark::kSecond);

#ifdef __GLIBC__
/// The most that this process has had in memory, as Linux counts it.
double peakResidentBytes() {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.starts_with("VmHWM:")) return 1'024 * std::stod(line.substr(6));
    return 0;
}

void csvPeakMemory(benchmark::State& state) {
    const NumericFile file(kLoadedRows);
    while (state.KeepRunning()) {
        // Pages that earlier work freed would be reused unseen.
        malloc_trim(0);
        const bool peakIsReset = (std::ofstream("/proc/self/clear_refs") << "5" << std::flush).good();
        if (!peakIsReset) return state.SkipWithError("skipped: the peak of memory cannot be reset here");
        const double before = peakResidentBytes();
        const Table table = readTable(file.path());
        const double peak = peakResidentBytes() - before;
        const auto size = double(table.rows * table.columns.size() * sizeof(double));
        state.counters = {{"peak_MB", peak / 1e6}, {"table_MB", size / 1e6}, {"ratio", peak / size}};
        state.SetLabel(verdict(peak <= 2 * size));
    }
}
BENCHMARK(csvPeakMemory)->Iterations(1)->Unit(benchmark::kSecond);
#endif

} // namespace
} // namespace riffle::testing
