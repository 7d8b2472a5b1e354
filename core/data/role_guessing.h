#pragma once

#include "roles.h"

namespace riffle {

/// Fills in the roles that `choices` leaves open. docs/data.md states the rules.
void guessOpenRoles(const Table& table, const RoleChoices& choices, Roles& roles);

/// Whether a word of the column's name ("pickup_latitude", "CreationDate") is one of these, in lower case.
bool nameHasWord(const Column& column, std::initializer_list<std::string_view> words);

bool isEndTime(const Column& column);

} // namespace riffle
