#include "core/data/readers/archive.h"

#include "core/base/phrases.h"
#include "core/data/readers/npy_reader.h"

#include <fmt/format.h>

#include <tuple>

namespace riffle {

void readNpz(const Archive& archive, const ReadOptions& options, TableBuilder& builder) {
    if (archive.has("indptr.npy"))
        throw DataError("{} is a SciPy sparse matrix. Save it in LIBSVM format, which Riffle keeps sparse.",
                        archive.name());
    Table& table = builder.table();
    std::vector<std::pair<std::string, std::size_t>> arrays;
    std::vector<std::string> passedOver;
    std::size_t rows = 0;
    double largest = -1;
    for (const std::string& member : archive.members()) {
        if (!member.ends_with(".npy")) continue;
        const std::string name = member.substr(0, member.size() - 4);
        try {
            const NpyArray array(*archive.open(member));
            arrays.emplace_back(name, array.rows());
            table.sheets.push_back(name);
            const double size = double(array.rows()) * array.width();
            if (options.sheet ? name == *options.sheet : size > largest)
                std::tie(table.sheet, rows, largest) = std::tuple(name, array.rows(), size);
        } catch (const DataError&) {
            passedOver.push_back(name); // of strings or objects
        }
    }
    if (arrays.empty())
        throw DataError("{} is a zip archive, but neither a workbook nor NumPy arrays of "
                        "numbers. Unpack it, and open a file from it.",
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
        builder.warn(fmt::format("passed over the arrays that are not {} of numbers: {}. Choose another with",
                                 counted(rows, "row"), listed(passedOver)),
                     Remedy::Sheet);
}

} // namespace riffle
