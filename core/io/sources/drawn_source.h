#pragma once

#include "core/data/layout/projection.h"
#include "core/experiment/experiment.h"

// A stream that the user has drawn or typed: its text, its table and its axes.
namespace riffle {

using DrawnItems = std::vector<DrawnItem>;

enum class DrawnKind { Points, Sets };

inline constexpr std::size_t kMostDrawnItems = 2'000;
inline constexpr double kFarthestDrawn = 1e6;
inline constexpr int kLongestDrawnLife = 1'000'000'000;
inline constexpr const char* kDrawnLifeColumn = "life";

Source drawnSource(DrawnKind kind, DrawnItems items = {});
/// None for any other source.
std::optional<DrawnKind> drawnKindOf(const Source& source);
bool isEmptyDrawing(const Source& source);
/// "Drawn points"
std::string titleOf(DrawnKind kind);
/// The usual settings; under expiry if any item has a lifetime.
Experiment drawnExperiment(const Source& source);

/// Each throws a UsageError that says what is wrong.
void checkDrawnItem(DrawnKind kind, const DrawnItem& item);
void checkDrawnCount(std::size_t count);

/// One item a line: `X,Y[,LIFE]` or `a b c[,LIFE]`. Throws a UsageError that names the line.
DrawnItems parseDrawnLines(DrawnKind kind, std::string_view text);
std::string drawnLines(DrawnKind kind, const DrawnItems& items);

/// `drawn:X,Y[,LIFE];...` or `sets:a b c[,LIFE];...`; none for any other word. Throws a UsageError that names
/// the item.
std::optional<Source> parseDrawnArgument(std::string_view word);
std::string drawnArgument(const Source& source);

/// Columns x and y, or tags; and life. A dataset cannot be empty, so an empty drawing has one blank row,
/// which must not be replayed.
Table drawnTable(const Source& source);
/// Settles what would be guessed differently as the drawing grows. Throws UsageError for other features.
RoleChoices drawnRoles(DrawnKind kind, RoleChoices choices);
/// On the axes of `before`, if that is of a drawing of this kind, so that an edit moves nothing.
Projection drawnProjection(DrawnKind kind, const Dataset& data, const Projection* before);

} // namespace riffle
