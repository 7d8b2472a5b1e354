#include "core/data/readers/foreign_formats.h"

#include "core/base/errors.h"

#include <array>

namespace riffle {

void refuseForeignFormat(std::string_view head, const std::string& name) {
    using namespace std::string_view_literals;
    struct Foreign {
        std::string_view magic;
        std::string_view kind;
        std::string_view advice;
        std::size_t offset = 0;
    };
    constexpr auto viaPandas = "Load it with pandas, and save it with to_parquet or to_csv"sv;
    constexpr auto viaR = "Load it in R, and save it with write.csv"sv;
    constexpr auto unpack = "Unpack it, and open a file from it"sv;
    constexpr auto listImages =
        "To summarise pictures, list their paths in a CSV file, and give their embeddings with --vectors"sv;
    static constexpr auto known = std::to_array<Foreign>(
        {{"\xD0\xCF\x11\xE0", "an old Excel workbook (XLS), or one locked by a password",
          "Save it as .xlsx, without a password"},
         {"\x89HDF", "an HDF5 or NetCDF file",
          "Load the array with h5py or xarray, and save it with numpy.save"},
         {"CDF\x01", "a NetCDF file", "Load it with xarray, and save its to_dataframe() with to_csv"},
         {"CDF\x02", "a NetCDF file", "Load it with xarray, and save its to_dataframe() with to_csv"},
         {"ARROW1\0"sv, "an Arrow or Feather file", viaPandas},
         {"FEA1\0"sv, "a Feather file", viaPandas},
         {"\xFF\xFF\xFF\xFF", "an Arrow stream", viaPandas},
         {"PARE", "an encrypted Parquet file", "Save it without encryption"},
         {"Obj\x01", "an Avro file", "Convert it to JSON Lines, as with fastavro"},
         {"ORC\x0A\x06", "an ORC file", viaPandas},
         {"SQLite format 3", "an SQLite database",
          "Export a table, as with sqlite3 -csv -header FILE 'select * from TABLE'"},
         {"DUCK@", "a DuckDB database", "Export a table with COPY TABLE TO 'table.parquet'", 8},
         {"\x80\x02", "a Python pickle", viaPandas},
         {"\x80\x03", "a Python pickle", viaPandas},
         {"\x80\x04", "a Python pickle", viaPandas},
         {"\x80\x05", "a Python pickle", viaPandas},
         {"X\n\0\0"sv, "an R object (RDS)", viaR},
         {"RDX2\n", "an R workspace", viaR},
         {"RDX3\n", "an R workspace", viaR},
         {"MATLAB 5.0 MAT", "a MATLAB file", "Save the matrix with writematrix"},
         {"MATLAB 7.3 MAT", "a MATLAB file", "Save the matrix with writematrix"},
         {"$FL2@", "an SPSS file", viaPandas},
         {"<stata_dta>", "a Stata file", viaPandas},
         {"\xC2\xEA\x81\x60", "a SAS data set", viaPandas, 12},
         {R"({"__metadata__":{"format")", "a safetensors file",
          "Load the tensor, and save it with numpy.save", 8},
         {"\0\0\x27\x0A"sv, "a shapefile", "Convert it to GeoJSON, as with ogr2ogr"},
         {"%PDF-", "a PDF document", "Extract its text, as with pdftotext"},
         {"\x89PNG", "a PNG picture", listImages},
         {"\xFF\xD8\xFF", "a JPEG picture", listImages},
         {"7z\xBC\xAF", "a 7-Zip archive", unpack},
         {"Rar!\x1A", "a RAR archive", unpack},
         {"ustar", "a tar archive", unpack, 257}});
    // These two signatures could also begin, or lie within, a text.
    const bool isText = head.find('\0') == head.npos;
    for (const auto& [magic, kind, advice, offset] : known)
        if (head.size() > offset && head.substr(offset).starts_with(magic) &&
            !(isText && (magic == "PARE" || magic == "ustar")))
            throw DataError("{} is {}, which Riffle does not read. {}.", name, kind, advice);
}

} // namespace riffle
