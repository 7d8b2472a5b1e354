#pragma once

#include "core/data/table/table.h"

// What a column's name gives away, for guessing its type and its role.
namespace riffle {

/// Whether a word of the column's name ("pickup_latitude", "CreationDate") is one of these, in lower case.
bool nameHasWord(const Column& column, std::initializer_list<std::string_view> words);

bool isEndTime(const Column& column);

} // namespace riffle
