#include "app/export/drawing_pack.h"

#include "app/export/vector_files.h"

#include <QCryptographicHash>
#include <QFontInfo>
#include <absl/strings/str_cat.h>
#include <nlohmann/json.hpp>

#include <array>
#include <unordered_map>

namespace riffle {
namespace {

using PackJson = nlohmann::json;
using PackColumn = std::vector<int>;

/// Units to the pixel: of a mark's place, and of a path about that place. player.js has them too.
constexpr int kPlaceUnits = 4;
constexpr int kPathUnits = 8;

int inUnits(double pixels, int units) {
    return qRound(std::clamp(pixels, -1e7, 1e7) * units);
}

/// SVG path data, in relative steps, so that it is the same wherever the shape lies.
std::string stepsOf(const QPainterPath& path, QPointF origin) {
    std::string data;
    QPoint pen;
    QPoint start;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        const QPoint to(inUnits(element.x - origin.x(), kPathUnits),
                        inUnits(element.y - origin.y(), kPathUnits));
        const bool isLast = i + 1 == path.elementCount();
        data += element.isMoveTo() ? 'm' : element.isLineTo() ? 'l' : element.isCurveTo() ? 'c' : ' ';
        absl::StrAppend(&data, to.x() - pen.x(), " ", to.y() - pen.y());
        if (isLast || path.elementAt(i + 1).type != QPainterPath::CurveToDataElement) pen = to;
        if (element.isMoveTo())
            start = to;
        else if (to == start && (isLast || path.elementAt(i + 1).isMoveTo()))
            data += 'z';
    }
    return data;
}

/// Runs of: where to copy from, how many, how many new values follow, and those. Places count through the
/// earlier column, and on into this one.
PackColumn changesFrom(const PackColumn& earlier, const PackColumn& column) {
    constexpr std::size_t leastCopied = 5;
    PackColumn all = earlier;
    all.insert(all.end(), column.begin(), column.end());
    std::unordered_map<std::string_view, std::size_t> firstSeen;
    PackColumn runs{0, 0, 0};
    std::size_t count = 2;
    std::size_t next = earlier.size();
    std::size_t lag = earlier.size();
    const auto matchAt = [&](std::size_t from) {
        return from >= next
                   ? 0
                   : std::size_t(std::mismatch(all.begin() + next, all.end(), all.begin() + from).first -
                                 all.begin()) -
                         next;
    };
    for (std::size_t place = 0; place < all.size(); ++place) {
        std::size_t from = place;
        if (place + leastCopied <= all.size())
            from = firstSeen
                       .try_emplace({reinterpret_cast<const char*>(&all[place]), leastCopied * sizeof(int)},
                                    place)
                       .first->second;
        if (place < next) continue;
        if (matchAt(place - lag) >= matchAt(from)) from = place - lag;
        if (const std::size_t length = matchAt(from); length >= leastCopied) {
            runs.insert(runs.end(), {static_cast<int>(from), static_cast<int>(length), 0});
            count = runs.size() - 1;
            lag = place - from;
            next += length;
        } else {
            runs.push_back(all[next++]);
            ++runs[count];
        }
    }
    return runs;
}

std::string cssColor(const QColor& color) {
    const QString alpha = color.alpha() == 255 ? "" : color.name(QColor::HexArgb).mid(1, 2);
    return color.isValid() ? (color.name() + alpha).toStdString() : "";
}

PackJson linearPart(const QTransform& transform) {
    const auto tidy = [](double value) { return std::round(value * 1'000) / 1'000; };
    return {tidy(transform.m11()), tidy(transform.m12()), tidy(transform.m21()), tidy(transform.m22())};
}

} // namespace

class DrawingPack::Tables {
public:
    int addName(const std::string& name) {
        return m_names.numberOf(name, [&] { return name; });
    }

    int add(const Drawing& drawing, const std::string& series, const std::vector<Hotspot>& hotspots) {
        m_marks = {};
        for (const Drawing::Group& group : drawing.groups) {
            addMark(pathShape(group.clip, {}, true), {}, 0, 0);
            for (const Drawing::Mark& mark : group.marks)
                std::visit([&](const auto& content) { addContent(content, mark.opacity); }, mark.content);
        }
        for (const Hotspot& spot : hotspots)
            addMark(m_shapes.numberOf(absl::StrCat(spot.radius),
                                      [&] {
                                          return PackJson{{"radius", spot.radius}};
                                      }),
                    spot.centre, spot.name, 0);
        std::array<int, kColumns> numbers{};
        Series& last = m_series[series];
        for (std::size_t i = 0; i < kColumns; ++i) {
            const std::string bytes(reinterpret_cast<const char*>(m_marks[i].data()),
                                    m_marks[i].size() * sizeof(int));
            numbers[i] = m_columns.numberOf(bytes, [&] {
                return PackJson{{"from", last.numbers[i]}, {"runs", changesFrom(last.marks[i], m_marks[i])}};
            });
        }
        last = {m_marks, numbers};
        return m_drawings.numberOf({{"width", drawing.size.width()},
                                    {"height", drawing.size.height()},
                                    {"background", cssColor(drawing.background)},
                                    {"columns", numbers}});
    }

    PackJson json() const {
        return {{"shapes", m_shapes.entries},
                {"paints", m_paints.entries},
                {"names", m_names.entries},
                {"columns", m_columns.entries},
                {"drawings", m_drawings.entries}};
    }

private:
    /// Gives equal keys one number.
    struct InternedTable {
        template <class Make>
        int numberOf(const std::string& key, const Make& make) {
            const auto [place, isNew] = numbers.try_emplace(key, static_cast<int>(entries.size()));
            if (isNew) entries.push_back(make());
            return place->second;
        }
        int numberOf(const PackJson& entry) {
            return numberOf(entry.dump(), [&] { return entry; });
        }

        std::unordered_map<std::string, int> numbers;
        PackJson entries = PackJson::array();
    };

    /// A mark's shape, x, y, paint and opacity.
    static constexpr std::size_t kColumns = 5;
    struct Series {
        std::array<PackColumn, kColumns> marks;
        std::array<int, kColumns> numbers{-1, -1, -1, -1, -1};
    };

    void addMark(int shape, QPointF place, int paint, double opacity) {
        const std::array values{shape, inUnits(place.x(), kPlaceUnits), inUnits(place.y(), kPlaceUnits),
                                paint, qRound(255 * opacity)};
        for (std::size_t i = 0; i < kColumns; ++i) m_marks[i].push_back(values[i]);
    }

    int pathShape(const QPainterPath& path, QPointF origin, bool clips) {
        const std::string steps = stepsOf(path, origin);
        const bool evenOdd = path.fillRule() == Qt::OddEvenFill;
        return m_shapes.numberOf(absl::StrCat(clips, evenOdd, steps), [&] {
            return PackJson{{clips ? "clip" : "path", steps}, {"rule", evenOdd ? "evenodd" : "nonzero"}};
        });
    }

    /// A lone colour hands its alpha to the mark, so that fading dots share a paint.
    int paintOf(QColor fill, const QPen& pen, double& opacity) {
        QColor stroke = pen.style() == Qt::NoPen ? QColor() : pen.color();
        if (fill.isValid() != stroke.isValid()) {
            QColor& lone = fill.isValid() ? fill : stroke;
            opacity *= lone.alphaF();
            lone.setAlpha(255);
        }
        const auto entry = [&] { return PackJson{{"fill", cssColor(fill)}}; };
        if (!stroke.isValid()) return m_paints.numberOf(absl::StrCat(fill.rgba()), entry);
        PackJson paint = entry();
        std::vector<int> dashes;
        for (const double length : pen.dashPattern())
            dashes.push_back(inUnits(length * pen.widthF(), kPathUnits));
        paint["line"] = {{"color", cssColor(stroke)},
                         {"width", inUnits(pen.widthF(), kPathUnits)},
                         {"dashes", dashes},
                         {"cap", pen.capStyle() == Qt::RoundCap  ? "round"
                                 : pen.capStyle() == Qt::FlatCap ? "butt"
                                                                 : "square"},
                         {"join", pen.joinStyle() == Qt::RoundJoin   ? "round"
                                  : pen.joinStyle() == Qt::BevelJoin ? "bevel"
                                                                     : "miter"}};
        return m_paints.numberOf(paint);
    }

    void addContent(const Drawing::Shape& shape, double opacity) {
        const QPointF centre = shape.path.controlPointRect().center();
        const int paint = paintOf(shape.fill, shape.pen, opacity);
        addMark(pathShape(shape.path, centre, false), centre, paint, opacity);
    }

    void addContent(const Drawing::Text& text, double opacity) {
        const std::string font = absl::StrCat(text.font.italic() ? "italic " : "", int{text.font.weight()},
                                              " ", text.font.pixelSize(), "px");
        const int shape = m_shapes.numberOf({{"text", printable(text.text).toStdString()},
                                             {"font", font},
                                             {"fixed", QFontInfo(text.font).fixedPitch()},
                                             {"width", inUnits(text.width, kPathUnits)},
                                             {"turn", linearPart(text.transform)}});
        const int paint = paintOf(text.color, QPen(Qt::NoPen), opacity);
        addMark(shape, text.transform.map(QPointF()), paint, opacity);
    }

    void addContent(const Drawing::Picture& picture, double opacity) {
        constexpr double mostPixelRatio = 1.5;
        const QSize most =
            (picture.transform.mapRect(picture.box).size() * mostPixelRatio).toSize().expandedTo({1, 1});
        QImage image = picture.image;
        if (image.width() > most.width())
            image = image.scaled(most, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        image.convertTo(QImage::Format_ARGB32);
        PackJson entry{{"size", {picture.box.width(), picture.box.height()}},
                       {"smooth", picture.smooth},
                       {"turn", linearPart(picture.transform)}};
        const QByteArray hash = QCryptographicHash::hash(
            QByteArrayView(image.constBits(), image.sizeInBytes()), QCryptographicHash::Sha1);
        const int shape = m_shapes.numberOf(entry.dump() + hash.toStdString(), [&] {
            entry["image"] = dataUrl(image).toStdString();
            return entry;
        });
        addMark(shape, picture.transform.map(picture.box.topLeft()), 0, opacity);
    }

    InternedTable m_shapes;
    InternedTable m_paints;
    InternedTable m_names;
    InternedTable m_columns;
    InternedTable m_drawings;
    std::unordered_map<std::string, Series> m_series;
    /// Of the drawing being added.
    std::array<PackColumn, kColumns> m_marks;
};

DrawingPack::DrawingPack() : m_tables(std::make_unique<Tables>()) {}
DrawingPack::~DrawingPack() = default;

int DrawingPack::addName(const std::string& name) {
    return m_tables->addName(name);
}

int DrawingPack::add(const Drawing& drawing, const std::string& series,
                     const std::vector<Hotspot>& hotspots) {
    return m_tables->add(drawing, series, hotspots);
}

std::string DrawingPack::encoded(const PackJson& clips) const {
    PackJson whole = m_tables->json();
    whole["clips"] = clips;
    const std::string text = whole.dump(-1, ' ', false, PackJson::error_handler_t::replace);
    constexpr int lengthPrefix = 4; // Qt's own, before the zlib stream
    return qCompress(QByteArray::fromStdString(text)).mid(lengthPrefix).toBase64().toStdString();
}

} // namespace riffle
