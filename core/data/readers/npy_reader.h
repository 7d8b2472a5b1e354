#pragma once

#include "core/data/readers/byte_stream.h"
#include "core/data/readers/table_builder.h"

namespace riffle {

/// One NumPy array. Its first axis is the rows, and the others are laid out as columns in C order.
class NpyArray {
public:
    /// Reads the header, and throws a DataError unless it is that of an array of numbers.
    explicit NpyArray(ByteStream& bytes);

    std::size_t rows() const { return m_shape.front(); }
    std::size_t width() const { return m_width; }
    /// Adds columns `name`0, `name`1, ..., or just `name`, but does not count the rows.
    void readInto(TableBuilder& builder, const std::string& name);

private:
    double valueOf(const char* bytes) const;
    std::size_t columnAt(std::size_t fortranIndex) const;

    ByteStream& m_bytes;
    std::vector<std::size_t> m_shape;
    std::size_t m_width = 1;
    bool m_fortran = false;
    bool m_bigEndian = false;
    char m_kind = 'f';
    std::size_t m_size = 8;
};

} // namespace riffle
