#include "app/export/html_parts.h"

#include "app/export/vector_files.h"
#include "core/base/errors.h"
#include "widgets/style/painting.h"

#include <QCryptographicHash>
#include <QFile>
#include <fmt/format.h>

namespace riffle {

std::string html(std::string_view text) {
    return printable(qs(text)).toHtmlEscaped().toStdString();
}

std::string webResource(const QString& name) {
    QFile file(":/web/" + name);
    if (!file.open(QIODevice::ReadOnly))
        throw DataError("{} is missing from this build.", name.toStdString());
    return file.readAll().toStdString();
}

std::string cssVariables(const Theme& colors) {
    std::string css = colors.mode == ThemeMode::Dark ? "color-scheme: dark;" : "color-scheme: light;";
    for (const auto& [name, color] : {std::pair("page", colors.window),
                                      {"card", colors.card},
                                      {"border", colors.border},
                                      {"text", colors.text},
                                      {"muted", colors.muted},
                                      {"note", colors.warning},
                                      {"right", colors.success},
                                      {"wrong", colors.error},
                                      {"accent", colors.accent()}})
        css += fmt::format(" --{}: {};", name, color.name().toStdString());
    return css;
}

std::string pageHead(std::string_view title, const std::string& css) {
    const QByteArray hash = QCryptographicHash::hash(QByteArray::fromStdString(webResource("player.js")),
                                                     QCryptographicHash::Sha256);
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}{}</style>
</head>
<body>
)",
                       hash.toBase64().toStdString(), html(title), webResource("common.css"), css);
}

std::string pageFoot(const std::string& encodedPack) {
    std::string text = "<footer class=\"muted\">Made with Riffle " RIFFLE_VERSION ".</footer>\n";
    if (!encodedPack.empty())
        text += "<div id=\"tip\" role=\"status\" hidden></div>\n<script type=\"text/plain\" id=\"pack\">" +
                encodedPack + "</script>\n<script type=\"module\">" + webResource("player.js") +
                "</script>\n";
    return text + "</body>\n</html>\n";
}

} // namespace riffle
