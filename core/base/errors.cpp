#include "core/base/errors.h"

namespace riffle {

Diagnostic::operator std::string() const {
    switch (remedy) {
    case Remedy::None: break;
    case Remedy::DateOrder: return statement + " --date-order dmy or --date-order mdy.";
    case Remedy::DecimalMark: return statement + " --decimal point or --decimal comma.";
    case Remedy::MissingMark: return statement + " --na " + proposal + '.';
    case Remedy::Sheet: return statement + " --sheet.";
    case Remedy::Header: return statement + " (--header).";
    case Remedy::Encoding: return statement + " (--encoding).";
    case Remedy::ColumnType: return statement + " (--type).";
    case Remedy::Roles: return statement + " (" + proposal + ").";
    }
    return statement;
}

} // namespace riffle
