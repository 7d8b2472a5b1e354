#pragma once

#include "core/data/roles/roles.h"
#include "core/data/table/column_names.h"

namespace riffle {

bool isIdentifier(const Column& column);
bool isClass(const Column& column);
/// "Doe, Jane" and "12 km N of Lima, Peru" are neither lists nor prose.
bool namesOneThing(const Column& column);
bool namesLatitude(const Column& column);
bool namesLongitude(const Column& column);

/// Whether these columns each have values of their own, as the answers to a survey do. The ends of an edge
/// and the things in a basket share theirs, and so seldom hold one value twice in a row.
bool areSeparateAttributes(const Table& table, const std::vector<std::size_t>& columns);

/// Fills in the roles that `choices` leaves open. docs/data.md states the rules.
void guessOpenRoles(const Table& table, const RoleChoices& choices, Roles& roles);

} // namespace riffle
