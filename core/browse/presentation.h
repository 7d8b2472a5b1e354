#pragma once

#include "core/data/dataset.h"
#include "core/questions/curves.h"

#include <map>
#include <variant>

namespace riffle {

/// In pixels; the features fill it row by row. 0 x 0 says that they are no picture.
struct PictureShape {
    std::size_t width = 0;
    std::size_t height = 0;
    bool operator==(const PictureShape&) const = default;
};

/// "8x8" or "none". Throws UsageError.
PictureShape parsePictureShape(std::string_view text);
std::string format(PictureShape shape);

/// The features, and the constant columns among them unless the features alone fill the shape: a pixel that
/// is always blank is not guessed as a feature.
std::vector<std::size_t> pixelColumns(const Dataset& data, std::optional<PictureShape> shape);

/// Where the stage puts items that have many features or words.
enum class Layout {
    /// On their own axes, the globe, or their principal components: distances are as true as can be.
    Axes,
    /// On a NeighbourMap: groups show.
    Map,
};
std::string_view nameOf(Layout layout);

struct SortOrder {
    std::string column;
    bool descending = false;
    bool operator==(const SortOrder&) const = default;
};

/// "mag" or "mag:down".
SortOrder parseSortOrder(std::string_view text);
std::string format(const SortOrder& order);

/// What rows are to be like: nothing, a row by its number, or words.
using Likeness = std::variant<std::monostate, std::size_t, std::string>;

/// How items are shown. It changes no answer. What is unset is guessed; an empty name means "none".
struct Presentation {
    std::optional<PictureShape> picture;
    /// Holds paths of image files, relative to the data's folder.
    std::optional<std::string> imageColumn;
    /// The stage is coloured by it. Never guessed.
    std::string colourColumn;
    std::optional<Layout> layout;
    /// Unset, the window counts an answer after every item, and `riffle run` the one that it prints.
    std::optional<Answers> answers;
    /// For "what is new"; see Periods. Empty for no comparison, and for all before the later period.
    std::string laterPeriod;
    std::string earlierPeriod;
    /// Of the list of rows.
    Likeness like;
    std::optional<SortOrder> sort;

    bool operator==(const Presentation&) const = default;
};

/// A presentation, settled for one dataset.
struct Appearance {
    Appearance() = default;
    /// Throws UsageError for a column that is not there, a shape that the features do not fill, or a bad
    /// period.
    Appearance(const Presentation& presentation, const Dataset& data);

    std::optional<PictureShape> picture;
    std::optional<std::size_t> imageColumn;
    std::optional<std::size_t> colourColumn;

    bool hasThumbnails() const { return picture || imageColumn; }
    bool operator==(const Appearance&) const = default;
};

/// The user's words on items, by the row's number in the source, which no order or role changes.
using Notes = std::map<std::size_t, std::string>;

} // namespace riffle
