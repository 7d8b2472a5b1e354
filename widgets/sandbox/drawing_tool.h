#pragma once

namespace riffle {

/// What the pointer does on the stage of a drawing.
enum class DrawingTool { Draw, Erase, Lifetime, Pan };

} // namespace riffle
