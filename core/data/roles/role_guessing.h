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

/// Fills in the roles that `choices` leaves open. docs/data.md states the rules.
void guessOpenRoles(const Table& table, const RoleChoices& choices, Roles& roles);

} // namespace riffle
