#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"
#include "widgets/stage/cloud.h"

#include <QPainter>
#include <benchmark/benchmark.h>

namespace riffle::testing {
namespace {

/// Both sides clear a 1000 x 700 picture and draw the same antialiased, translucent dots of the stage's own
/// size.
void drawPoints(benchmark::State& state) {
    const auto count = static_cast<std::size_t>(state.range(0));
    KeyedRandom random = seeded(1);
    std::vector<Projection::Point> points(count);
    std::vector<std::uint8_t> opacities(count);
    for (std::size_t i = 0; i < count; ++i) {
        points[i] = {static_cast<float>(10 * random.uniform()), static_cast<float>(7 * random.uniform())};
        opacities[i] = static_cast<std::uint8_t>(1 + random.below(255));
    }
    QImage picture(1'000, 700, QImage::Format_RGB32);
    const Viewport viewport = Viewport::fitting({0, 0, 10, 7}, picture.rect(), 0);
    const double diameter = Cloud::diameterFor(count);
    Cloud cloud;

    while (state.KeepRunning()) {
        const double plain = bestSeconds(2, [&] {
            picture.fill(Qt::white);
            QPainter painter(&picture);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(Qt::NoPen);
            for (std::size_t i = 0; i < count; ++i) {
                painter.setBrush(QColor(0, 0, 0, opacities[i]));
                painter.drawEllipse(viewport.toPixel({points[i].x, points[i].y}), diameter / 2, diameter / 2);
            }
        });
        const double ours = bestSeconds(5, [&] {
            picture.fill(Qt::white);
            QPainter(&picture).drawImage(0, 0,
                                         cloud.render(points, opacities, viewport, {Qt::black, diameter, 1}));
        });
        state.counters = {
            {"drawEllipse_ms", 1e3 * plain}, {"cloud_ms", 1e3 * ours}, {"times_faster", plain / ours}};
        state.SetLabel(verdict(plain >= (count < 1'000'000 ? 20 : 40) * ours));
    }
}
BENCHMARK(drawPoints)->Arg(100'000)->Arg(1'000'000)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
