#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

// The bytes of binary formats, written from their specifications and without the readers' code.
namespace riffle::testing {

using Members = std::vector<std::pair<std::string, std::string>>;

std::string gzipped(const std::string& bytes);
/// Each member is a name and its content, and is deflated.
std::string zipped(const Members& members);
/// `type` as NumPy writes it, such as "<f8"; `shape` such as "(3, 2)"; `values` in the order of the file.
std::string npyOf(const std::string& type, const std::string& shape, const std::vector<double>& values,
                  bool fortran = false);
/// Each sheet is a name and its <row> elements. Style 1 is a built-in date format, and style 2 a custom one.
std::string workbookOf(const Members& sheets, const std::vector<std::string>& sharedStrings = {},
                       bool from1904 = false);

} // namespace riffle::testing
