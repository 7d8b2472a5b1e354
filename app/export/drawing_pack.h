#pragma once

#include "app/export/drawing.h"

#include <nlohmann/json_fwd.hpp>

#include <memory>

namespace riffle {

/// A place in a drawing at which the pointer names something.
struct Hotspot {
    QPointF centre;
    int radius = 0;
    /// From DrawingPack::addName.
    int name = 0;
};

/// Drawings in the form that resources/web/player.js paints. Equal shapes, paints and pictures are stored
/// once, and a drawing's marks as what they copy from the last drawing of its series. For one thread at a
/// time.
class DrawingPack {
public:
    DrawingPack();
    ~DrawingPack();

    int addName(const std::string& name);
    /// Returns the drawing's number.
    int add(const Drawing& drawing, const std::string& series, const std::vector<Hotspot>& hotspots = {});
    /// The pack and the page's clips, compressed, in base 64.
    std::string encoded(const nlohmann::json& clips) const;

private:
    class Tables;
    std::unique_ptr<Tables> m_tables;
};

} // namespace riffle
