#include "core/data/readers/archive.h"

#include "core/base/phrases.h"
#include "core/data/readers/numpy/npy_reader.h"
#include "core/data/readers/sparse_rows.h"

#include <fmt/format.h>

#include <cmath>
#include <tuple>

namespace riffle {

namespace {

std::vector<double> numbersOf(const Archive& archive, const std::string& name) {
    const auto bytes = archive.open(name + ".npy");
    return NpyArray(*bytes).numbers();
}

/// A matrix that scipy.sparse.save_npz wrote.
void readSparseMatrix(const Archive& archive, TableBuilder& builder) {
    const auto formatBytes = archive.open("format.npy");
    const std::string format = NpyArray(*formatBytes).firstString();
    if (format != "csr" && format != "csc" && format != "coo")
        throw DataError(
            "{} is a SciPy sparse matrix in the form {}. Convert it with tocsr(), and save it again.",
            archive.name(), inQuotes(format));
    const auto require = [&](bool holds) {
        if (!holds)
            throw DataError(
                "{} is a SciPy sparse matrix whose parts do not fit together. Get a whole copy of it.",
                archive.name());
    };
    const std::vector<double> shape = numbersOf(archive, "shape");
    const std::vector<double> values = numbersOf(archive, "data");
    require(shape.size() == 2 && shape[0] >= 0 && shape[0] < 0x1p32 && shape[1] >= 0 && shape[1] < 0x1p32);
    const auto rowCount = static_cast<std::size_t>(shape[0]);
    builder.checkSize(rowCount, 1);
    builder.checkGrowth(archive.sizeOf("data.npy"), rowCount * 2 * sizeof(double),
                        "Nearly all of its rows are empty; remove them.");

    std::vector<double> rows;
    std::vector<double> columns;
    if (format != "coo") {
        const std::vector<double> starts = numbersOf(archive, "indptr");
        require(!starts.empty() && starts[0] == 0);
        for (std::size_t line = 1; line < starts.size(); ++line) {
            require(starts[line] >= starts[line - 1] && starts[line] <= double(values.size()));
            rows.resize(static_cast<std::size_t>(starts[line]), double(line - 1));
        }
        columns = numbersOf(archive, "indices");
        if (format == "csc") std::swap(rows, columns);
    } else if (archive.has("coords.npy")) {
        rows = numbersOf(archive, "coords");
        columns.assign(rows.begin() + std::ssize(rows) / 2, rows.end());
        rows.resize(rows.size() / 2);
    } else {
        rows = numbersOf(archive, "row");
        columns = numbersOf(archive, "col");
    }
    require(rows.size() == values.size() && columns.size() == values.size());
    std::vector<std::tuple<std::uint32_t, std::uint32_t, std::size_t>> entries;
    for (std::size_t entry = 0; entry < values.size(); ++entry) {
        require(rows[entry] >= 0 && rows[entry] < double(rowCount) && columns[entry] >= 0 &&
                columns[entry] < shape[1]);
        entries.emplace_back(static_cast<std::uint32_t>(rows[entry]),
                             static_cast<std::uint32_t>(columns[entry]), entry);
    }
    std::sort(entries.begin(), entries.end());

    SparseRows sparse;
    auto entry = entries.begin();
    for (std::size_t row = 0; row < rowCount; ++row) {
        while (entry != entries.end() && std::get<0>(*entry) == row) {
            // Entries for one place add up.
            const std::uint32_t column = std::get<1>(*entry);
            double sum = 0;
            for (; entry != entries.end() && std::get<0>(*entry) == row && std::get<1>(*entry) == column;
                 ++entry)
                sum += values[std::get<2>(*entry)];
            sparse.add(column, std::isfinite(sum) ? sum : NAN);
        }
        sparse.endRow();
    }
    builder.endRows(rowCount);
    sparse.addTo(builder, [](std::uint32_t index) { return fmt::format("x{}", index); });
}

} // namespace

void readNpz(const Archive& archive, const ReadOptions& options, TableBuilder& builder) {
    if (archive.has("format.npy") && archive.has("shape.npy") && archive.has("data.npy"))
        return readSparseMatrix(archive, builder);
    Table& table = builder.table();
    std::vector<std::pair<std::string, std::size_t>> arrays;
    std::vector<std::string> passedOver;
    std::size_t rows = 0;
    double largest = -1;
    for (const std::string& member : archive.members()) {
        if (!member.ends_with(".npy")) continue;
        const std::string name = member.substr(0, member.size() - 4);
        try {
            const auto bytes = archive.open(member);
            const NpyArray array(*bytes);
            arrays.emplace_back(name, array.rows());
            table.sheets.push_back(name);
            const double size = double(array.rows()) * (array.holdsNumbers() ? double(array.width()) : 0.5);
            if (options.sheet ? name == *options.sheet : size > largest)
                std::tie(table.sheet, rows, largest) = std::tuple(name, array.rows(), size);
        } catch (const DataError&) {
            passedOver.push_back(name); // of objects
        }
    }
    if (arrays.empty())
        throw DataError(
            "{} holds only arrays of Python objects. Convert them with astype, and save them again.",
            archive.name());
    if (largest < 0)
        throw UsageError("{} has no array {}. Its arrays are: {}.", archive.name(), inQuotes(*options.sheet),
                         listed(table.sheets));

    for (const auto& [name, length] : arrays) {
        if (length != rows) {
            passedOver.push_back(name);
            continue;
        }
        const auto bytes = archive.open(name + ".npy");
        NpyArray array(*bytes);
        array.readInto(builder, name);
        const bool namesClasses =
            name == "y" || name.starts_with("y_") || name.starts_with("label") || name.starts_with("target");
        if (array.width() == 1 && namesClasses && largest > rows)
            builder[builder.width() - 1].suggest(Suggestion::Label);
    }
    builder.endRows(rows);
    if (!passedOver.empty())
        builder.warn(fmt::format("passed over the arrays that are not {} of values: {}. Choose another with",
                                 counted(rows, "row"), listed(passedOver)),
                     Remedy::Sheet);
}

} // namespace riffle
