#include "core/data/readers/json/json_value.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace riffle {
namespace {

/// Python writes NaN and Infinity, which JSON does not have; and a text that was cut may end in half an
/// emoji.
std::string mended(std::string_view record) {
    std::string text;
    bool inString = false;
    for (std::size_t at = 0; at < record.size(); ++at) {
        for (const std::string_view word : {"NaN", "-Infinity", "Infinity"}) {
            if (inString || !record.substr(at).starts_with(word)) continue;
            text += "null";
            at += word.size();
        }
        if (at >= record.size()) break;
        const auto isHalf = [&](std::size_t from, std::string_view digits) {
            return from + 5 < record.size() && record.substr(from, 2) == "\\u" &&
                   (record[from + 2] | 0x20) == 'd' && digits.find(record[from + 3]) != digits.npos;
        };
        if (inString && isHalf(at, "89abcdefABCDEF")) {
            const bool isPair = isHalf(at, "89abAB") && isHalf(at + 6, "cdefCDEF");
            text += isPair ? record.substr(at, 12) : "\\ufffd";
            at += isPair ? 11 : 5;
            continue;
        }
        text += record[at];
        if (inString && record[at] == '\\' && at + 1 < record.size())
            text += record[++at];
        else if (record[at] == '"')
            inString = !inString;
    }
    return text;
}

class JsonTreeBuilder final : public nlohmann::json::json_sax_t {
public:
    JsonValue root;
    std::size_t faultAt = 0;
    std::string fault;

    bool null() override { return add({}); }
    bool boolean(bool value) override { return add({Kind::Flag, {}, value ? "true" : "false"}); }
    bool number_integer(std::int64_t value) override { return add({Kind::Whole, {}, std::to_string(value)}); }
    bool number_unsigned(std::uint64_t value) override {
        return add({Kind::Whole, {}, std::to_string(value)});
    }
    bool number_float(double value, const std::string& /*written*/) override {
        return add({.kind = Kind::Fraction, .fraction = value});
    }
    bool string(std::string& value) override { return add({Kind::String, {}, value}); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool key(std::string& name) override {
        m_key = name;
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return add({Kind::Object}); }
    bool start_array(std::size_t /*size*/) override { return add({Kind::Array}); }
    bool end_object() override { return end_array(); }
    bool end_array() override {
        m_open.pop_back();
        return true;
    }
    bool parse_error(std::size_t byte, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        const std::string_view cause = error.what();
        const bool isSyntax = dynamic_cast<const nlohmann::json::parse_error*>(&error) != nullptr;
        fault = cause.substr(cause.find(isSyntax ? ": " : "] ") + 2);
        faultAt = byte > 0 ? byte - 1 : 0;
        return false;
    }

private:
    using Kind = JsonValue::Kind;

    bool add(JsonValue value) {
        value.key = std::exchange(m_key, {});
        JsonValue& added =
            m_open.empty() ? root = std::move(value) : m_open.back()->members.emplace_back(std::move(value));
        if (added.isArray() || added.isObject()) m_open.push_back(&added);
        return true;
    }

    std::vector<JsonValue*> m_open;
    std::string m_key;
};

} // namespace

JsonValue* JsonValue::find(std::string_view name) {
    const auto found = std::ranges::find(members, name, &JsonValue::key);
    return isObject() && found != members.end() ? &*found : nullptr;
}

std::string JsonValue::cell() const {
    return kind == Kind::Fraction ? nlohmann::json(fraction).dump() : text;
}

std::optional<JsonValue> parseJson(std::string_view text, JsonFault& fault) {
    if (JsonTreeBuilder plain; nlohmann::json::sax_parse(text, &plain)) return std::move(plain.root);
    const std::string repaired = mended(text);
    JsonTreeBuilder builder;
    if (nlohmann::json::sax_parse(std::string_view(repaired), &builder)) return std::move(builder.root);
    fault = {std::size_t(std::ranges::count(std::string_view(repaired).substr(0, builder.faultAt), '\n')),
             builder.fault.substr(0, builder.fault.find("; last read"))};
    return std::nullopt;
}

} // namespace riffle
