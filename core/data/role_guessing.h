#pragma once

#include "column_names.h"
#include "roles.h"

namespace riffle {

/// Fills in the roles that `choices` leaves open. docs/data.md states the rules.
void guessOpenRoles(const Table& table, const RoleChoices& choices, Roles& roles);

} // namespace riffle
