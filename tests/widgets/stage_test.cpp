#include "tests/support/fixtures.h"
#include "widgets/stage/ball_shapes.h"
#include "widgets/stage/cloud.h"
#include "widgets/stage/dot_stamp.h"
#include "widgets/stage/globe.h"
#include "widgets/stage/rings.h"
#include "widgets/style/painting.h"

#include <QTextDocument>
#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

TEST(Cloud, PutsDotsWhereTheViewportSaysWithTheirOpacity) {
    const Viewport viewport{{0, 0, 100, 60}, {0, 0}, 10};
    const std::vector<Projection::Point> points{{-2, 1}, {3, -2}, {3, -2}, {1e9F, 0}, {-5.1F, 3.1F}};
    const std::vector<std::uint8_t> opacities{255, 128, 128, 255, 255};
    for (const int ratio : {1, 2}) {
        Cloud cloud;
        const QImage& image = cloud.render(points, opacities, viewport, {Qt::red, 6, double(ratio)});
        ASSERT_EQ(image.size(), QSize(100, 60) * ratio);
        EXPECT_EQ(image.pixelColor(QPoint(30, 20) * ratio), QColor(Qt::red));
        EXPECT_NEAR(image.pixelColor(QPoint(80, 50) * ratio).alpha(), 192,
                    1); // two halves, one over the other
        EXPECT_EQ(image.pixelColor(QPoint(35, 20) * ratio).alpha(), 0);
        EXPECT_GT(image.pixelColor(0, 0).alpha(), 0); // the edge of a dot whose centre is outside
    }
}

TEST(Cloud, DrawsEveryDotOfAnyStretchOfPointsCrowdedOrNot) {
    const Viewport viewport{{0, 0, 200, 200}, {0, 0}, 1};
    const auto placeOf = [](std::size_t i) {
        return QPoint(int(i % 19) * 10 + 5, int(i / 19 % 19) * 10 + 5);
    };
    for (const std::size_t count : {1, 255, 256, 300, 200'003}) {
        // The stretch starts at an odd place in memory. Only its last 300 points count.
        std::vector<Projection::Point> points(1);
        std::vector<std::uint8_t> opacities;
        for (std::size_t i = count; i-- > 0;) {
            const QPointF at = viewport.toWorld(placeOf(i));
            points.push_back({float(at.x()), float(at.y())});
            opacities.push_back(i < 300 ? 255 : 0);
        }
        Cloud cloud;
        const QImage& image = cloud.render(std::span(points).subspan(1), opacities, viewport, {Qt::red, 4});
        for (std::size_t i = 0; i < 361; ++i)
            ASSERT_EQ(image.pixelColor(placeOf(i)).alpha(), i < std::min<std::size_t>(count, 300) ? 255 : 0)
                << i << " of " << count;
    }
}

TEST(DotStamp, BlendsAsRealNumbersDoAndStaysInsideItsSquare) {
    constexpr int stride = 23;
    KeyedRandom random = seeded(1);
    for (int side = 2; side <= 14; ++side) {
        for (const std::uint16_t opacity : {0, 1, 100, 256}) {
            std::vector<std::uint8_t> before(stride * stride);
            for (std::uint8_t& alpha : before) alpha = static_cast<std::uint8_t>(random.below(256));
            std::vector<std::uint8_t> after = before;
            const DotStamp stamp(side, side % 2 == 0 ? 1 : 0.6);
            stamp.blendInto(after.data(), stride, opacity);
            for (int i = 0; i < stride * stride; ++i) {
                const bool inside = i % stride < side && i / stride < side;
                const double share = inside ? stamp.coverage(i % stride, i / stride) / 255.0 : 0;
                ASSERT_NEAR(after[i], before[i] + (255 - before[i]) * share * opacity / 256, inside ? 1.5 : 0)
                    << "side " << side << ", pixel " << i;
            }
        }
    }
}

TEST(BallShapes, AreGeodesicAcrossTheDateLineAndThePoles) {
    const Viewport viewport{{0, 0, 720, 360}, {0, 0}, 2};
    for (const double radius : {2'000, 9'000, 14'000, 19'000, 30'000}) {
        for (const QPointF centre :
             {QPointF(10, 45), QPointF(179, -20), QPointF(-60, 85), QPointF(0, -90), QPointF(-170, 3)}) {
            const QPainterPath ball =
                ballShape({.kind = Projection::Kind::Map}, Metric::GreatCircle, centre, radius, viewport)
                    .area;
            for (int lat = -89; lat < 90; lat += 4) {
                for (int lon = -179; lon < 180; lon += 7) {
                    const double km = distance(Metric::GreatCircle, unitVector({centre.y(), centre.x()}),
                                               unitVector({double(lat), lon + 0.1}));
                    if (std::abs(km - radius) < 0.015 * radius) continue; // the outline is a polygon
                    ASSERT_EQ(ball.contains(viewport.toPixel({lon + 0.1, double(lat)})), km < radius)
                        << radius << " km around " << centre.y() << ", at " << lat << ", " << lon;
                }
            }
        }
    }
}

TEST(BallShapes, AreTheirMetricsOwnInThePlane) {
    const Viewport viewport{{0, 0, 200, 200}, {0, 0}, 10};
    for (const Metric metric : {Metric::L2, Metric::L1, Metric::LInfinity}) {
        const QPainterPath ball =
            ballShape({.featureAxes = {{1, 0}, {0, 1}}}, metric, {1, 2}, 5, viewport).area;
        for (int i = 0; i < 900; ++i) {
            const int row = i / 30;
            const std::array point{-6.93 + 0.5 * (i % 30), -6.81 + 0.5 * row};
            const double length = distance(metric, point, std::array{1.0, 2.0});
            if (std::abs(length - 5) < 0.02) continue;
            ASSERT_EQ(ball.contains(viewport.toPixel({point[0], point[1]})), length < 5) << nameOf(metric);
        }
    }
}

TEST(BallShapes, TheShortestWayCrossesTheDateLine) {
    const QPolygonF line = geodesicLine({170, 50}, {-170, 50});
    EXPECT_NEAR(line.back().x(), 190, 1e-9);
    EXPECT_GT(line[line.size() / 2].y(), 50.3);
}

TEST(RingAnimation, GrowsAndFadesInAQuarterOfASecond) {
    RingAnimation animation;
    animation.setSummary(std::array<ItemId, 2>{1, 2});
    animation.finish();
    animation.setSummary(std::array<ItemId, 2>{2, 3});
    animation.advance(0.125);
    EXPECT_EQ(animation.rings().at(1).presence, 0.5);
    EXPECT_EQ(animation.rings().at(2).presence, 1);
    EXPECT_EQ(animation.rings().at(3).presence, 0.5);
    animation.advance(0.125);
    EXPECT_FALSE(animation.rings().contains(1));
    EXPECT_FALSE(animation.running());
}

TEST(RingLayout, PartsACrowdAndLeavesTheRestInPlace) {
    std::vector<QPointF> items(12, QPointF(50, 50));
    items.emplace_back(300, 300);
    const std::vector<QPointF> rings = spreadRings(items, 10);
    EXPECT_EQ(rings.back(), items.back());
    for (std::size_t a = 0; a < rings.size(); ++a)
        for (std::size_t b = 0; b < a; ++b) EXPECT_GT(QLineF(rings[a], rings[b]).length(), 17);
}

TEST(RingLayout, KeepsACrowdOnTheStage) {
    for (const QPointF ring : spreadRings(std::vector<QPointF>(12, QPointF(100, 180)), 10, {0, 0, 200, 200}))
        EXPECT_LE(ring.y(), 190);
}

TEST(Tooltips, KeepMarkupAsText) {
    const QString cell = "<img src=x onerror=alert(1)> &amp; <b>bold</b>";
    QTextDocument shown;
    shown.setHtml(plainTip(cell));
    EXPECT_EQ(shown.toPlainText(), cell);
}

} // namespace
} // namespace riffle::testing
