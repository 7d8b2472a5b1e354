#include "core/io/json_field.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace riffle {

std::string jsonString(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

bool isJson(std::string_view text) {
    return nlohmann::json::accept(text);
}

nlohmann::json parseStrictly(std::string_view text, const std::string& source) {
    using Json = nlohmann::json;
    constexpr int deepest = 32;
    std::vector<std::set<std::string>> names;
    const auto check = [&](int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > deepest) throw DataError("{} nests too deeply to be a .riffle file.", source);
        if (event == Json::parse_event_t::object_start) names.emplace_back();
        if (event == Json::parse_event_t::object_end) names.pop_back();
        if (event == Json::parse_event_t::key && !names.back().insert(parsed.get<std::string>()).second)
            throw DataError("{} has the field {} twice.", source, inQuotes(parsed.get<std::string>()));
        return true;
    };
    try {
        return Json::parse(text, check);
    } catch (const Json::exception& error) {
        std::string_view why = error.what();
        why = why.substr(why.find("] ") + 2);
        throw DataError("{} is damaged, or no .riffle file: {}.", source,
                        why.substr(0, std::min<std::size_t>(why.find("; last read"), 200)));
    }
}

void JsonField::refuse(const std::string& why) const {
    throw DataError(m_place.empty() ? fmt::format("{}: {}", m_source, why)
                                    : fmt::format("{}, field {}: {}", m_source, inQuotes(m_place), why));
}

void JsonField::expect(bool holds, std::string_view type) const {
    if (holds) return;
    const std::string found = m_value->is_string()   ? "the text " + inQuotes(m_value->get<std::string>())
                              : m_value->is_array()  ? "a list"
                              : m_value->is_object() ? "an object"
                                                     : m_value->dump();
    refuse(fmt::format("it must be {}, not {}.", type, found));
}

std::string JsonField::text() const {
    expect(m_value->is_string(), "a text");
    return m_value->get<std::string>();
}

bool JsonField::flag() const {
    expect(m_value->is_boolean(), "true or false");
    return m_value->get<bool>();
}

double JsonField::number() const {
    expect(m_value->is_number(), "a number");
    return m_value->get<double>();
}

std::uint64_t JsonField::whole(std::uint64_t least, std::uint64_t most) const {
    const std::uint64_t value = m_value->is_number_unsigned() ? m_value->get<std::uint64_t>() : 0;
    expect(m_value->is_number_unsigned() && value >= least && value <= most,
           fmt::format("a whole number from {} to {}", least, most));
    return value;
}

std::vector<JsonField> JsonField::list() const {
    expect(m_value->is_array(), "a list");
    std::vector<JsonField> elements;
    for (const nlohmann::json& element : *m_value)
        elements.emplace_back(element, m_source, fmt::format("{}[{}]", m_place, elements.size()));
    return elements;
}

std::string JsonField::placeOfMember(const std::string& name) const {
    return m_place.empty() ? name : m_place + '.' + name;
}

std::optional<JsonField> JsonField::find(const std::string& name) {
    expect(m_value->is_object(), "an object");
    m_asked.insert(name);
    const auto member = m_value->find(name);
    if (member == m_value->end()) return std::nullopt;
    return JsonField(*member, m_source, placeOfMember(name));
}

JsonField JsonField::at(const std::string& name) {
    if (auto member = find(name)) return *member;
    JsonField(*m_value, m_source, placeOfMember(name)).refuse("it is missing.");
}

void JsonField::expectNoMore() const {
    for (const auto& member : m_value->items())
        if (!m_asked.contains(member.key()))
            JsonField(member.value(), m_source, placeOfMember(member.key()))
                .refuse("Riffle " RIFFLE_VERSION
                        " does not know it. It is misspelt, or needs a later version.");
}

} // namespace riffle
