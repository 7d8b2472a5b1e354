#pragma once

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <set>
#include <string_view>

namespace riffle {

// The JSON library is slow to compile, so whoever needs only these goes through here.

/// In quotes, with U+FFFD for what is not UTF-8.
std::string jsonString(std::string_view text);
bool isJson(std::string_view text);

/// Throws DataError for what is not JSON, names a field twice, or nests deeper than any document.
nlohmann::json parseStrictly(std::string_view text, const std::string& source);

/// A value in a JSON document that knows its place. What is not of the type asked for throws a DataError that
/// names it.
class JsonField {
public:
    /// The value must outlive this.
    JsonField(const nlohmann::json& value, std::string source, std::string place = {})
        : m_value(&value), m_source(std::move(source)), m_place(std::move(place)) {}

    std::string text() const;
    bool flag() const;
    double number() const;
    std::uint64_t whole(std::uint64_t least, std::uint64_t most) const;
    std::vector<JsonField> list() const;

    /// A member of an object.
    std::optional<JsonField> find(const std::string& name);
    JsonField at(const std::string& name);
    /// Refuses any member that has not been asked for.
    void expectNoMore() const;

    [[noreturn]] void refuse(const std::string& why) const;

private:
    void expect(bool holds, std::string_view type) const;
    std::string placeOfMember(const std::string& name) const;

    const nlohmann::json* m_value;
    std::string m_source;
    std::string m_place;
    std::set<std::string> m_asked;
};

} // namespace riffle
