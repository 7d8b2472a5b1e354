#pragma once

#include <optional>
#include <string>
#include <vector>

namespace riffle {

/// A JSON value whose objects keep the order of their keys. The library's own such type takes time quadratic
/// in them.
struct JsonValue {
    enum class Kind { Null, Fraction, Whole, Flag, String, Array, Object };

    Kind kind = Kind::Null;
    /// Its key, if it is the member of an object.
    std::string key;
    /// A string, or a whole number or a flag as written.
    std::string text;
    double fraction = 0;
    std::vector<JsonValue> members;

    bool isArray() const { return kind == Kind::Array; }
    bool isObject() const { return kind == Kind::Object; }
    bool isNumber() const { return kind == Kind::Fraction || kind == Kind::Whole; }
    JsonValue* find(std::string_view name);
    const JsonValue* find(std::string_view name) const { return const_cast<JsonValue*>(this)->find(name); }
    /// A scalar as a cell.
    std::string cell() const;
};

/// Why a text is no JSON.
struct JsonFault {
    std::size_t linesBefore = 0;
    std::string cause;
};

/// Also takes Python's NaN and Infinity, as null, and half of a surrogate pair, as U+FFFD. The caller limits
/// the nesting.
std::optional<JsonValue> parseJson(std::string_view text, JsonFault& fault);

} // namespace riffle
