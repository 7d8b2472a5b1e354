#pragma once

#include "core/data/readers/byte_stream.h"
#include "core/data/readers/table_builder.h"

namespace riffle {

/// One NumPy array, plain or structured. Its first axis is the rows, and the others are laid out as columns
/// in C order.
class NpyArray {
public:
    /// Reads the header, and throws a DataError unless its types are numbers, strings or dates.
    explicit NpyArray(ByteStream& bytes);

    std::size_t rows() const { return m_shape.front(); }
    std::size_t width() const { return m_width * m_columns; }
    bool holdsNumbers() const;
    /// Adds columns `name`0, `name`1, ..., or just `name`, or the fields' own; but does not count the rows.
    void readInto(TableBuilder& builder, const std::string& name);
    /// All values of a plain array of numbers, in the file's order.
    std::vector<double> numbers();
    /// The first value of an array of strings.
    std::string firstString();

private:
    struct Field {
        std::string name;
        /// NumPy's letter: b, i, u, f, S, U, M, or V for padding.
        char kind = 'f';
        std::size_t size = 8;
        bool bigEndian = false;
        /// A date's unit.
        double seconds = 1;
        std::size_t count = 1;

        double numberOf(std::string_view bytes) const;
        std::string textOf(std::string_view bytes) const;
    };

    void addField(std::string name, std::string_view type, std::size_t count);
    std::size_t columnAt(std::size_t fortranIndex) const;
    template <class Real>
    void readBlock(TableBuilder& builder, std::size_t firstColumn);
    /// Calls `use(index, bytes)` for each element.
    template <class Use>
    void forEachElement(Use use);

    ByteStream& m_bytes;
    std::vector<std::size_t> m_shape;
    /// Elements a row; and columns and bytes an element.
    std::size_t m_width = 1;
    std::size_t m_columns = 0;
    std::size_t m_elementBytes = 0;
    bool m_fortran = false;
    std::vector<Field> m_fields;
};

} // namespace riffle
