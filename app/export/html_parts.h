#pragma once

#include "widgets/style/theme.h"

#include <string>

// What the report, the replay and the lessons share as web pages.
namespace riffle {

/// All of the user's text goes through here. It is safe between tags, and in double quotes.
std::string html(std::string_view text);
/// A file of resources/web.
std::string webResource(const QString& name);
/// The declarations of a theme's colours.
std::string cssVariables(const Theme& colors);

/// Up to the opening of the body. Its policy lets the page load nothing, and run only the player.
std::string pageHead(std::string_view title, const std::string& css);
/// The credit, the player with what it is to play, if anything, and the closing tags.
std::string pageFoot(const std::string& encodedPack);

} // namespace riffle
