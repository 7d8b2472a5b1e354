#include "widgets/style/painting.h"
#include "widgets/style/stamps.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

using Brushwork = std::function<void(QPainter&)>;

/// The largest difference of two pictures in any pixel's grey, out of 255.
int largestDifference(double pixelRatio, const Brushwork& one, const Brushwork& other) {
    const auto pictureOf = [&](const Brushwork& paint) {
        QImage image(QSize(120, 60) * pixelRatio, QImage::Format_RGB32);
        image.setDevicePixelRatio(pixelRatio);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.translate(3, 2);
        paint(painter);
        return image;
    };
    const QImage first = pictureOf(one);
    const QImage second = pictureOf(other);
    int largest = 0;
    for (int y = 0; y < first.height(); ++y)
        for (int x = 0; x < first.width(); ++x)
            largest = std::max(largest, std::abs(qGray(first.pixel(x, y)) - qGray(second.pixel(x, y))));
    return largest;
}

TEST(Stamps, LieWithinAQuarterOfAPixelOfTheShape) {
    for (const double ratio : {1.0, 1.5, 2.0}) {
        for (const QPen& pen : {QPen(Qt::NoPen), QPen(Qt::black, 2)}) {
            for (const QRectF box :
                 {QRectF(10, 10, 22, 22), QRectF(30.4, 7.9, 17.3, 9.6), QRectF(-9.2, -8.6, 20, 20)}) {
                const auto drawn = [&](const Brushwork& shape) {
                    return [&, shape](QPainter& painter) {
                        painter.setPen(pen);
                        painter.setBrush(QColor(0, 0, 0, 200));
                        shape(painter);
                    };
                };
                EXPECT_LE(largestDifference(ratio, drawn([&](QPainter& to) { stampRounded(to, box, 4); }),
                                            drawn([&](QPainter& to) { to.drawRoundedRect(box, 4, 4); })),
                          255 / 4 + 1)
                    << "at " << box.x() << ", times " << ratio;
            }
        }
    }
}

TEST(Stamps, LeaveARingWithoutABrushHollow) {
    const auto drawn = [](const Brushwork& shape) {
        return [shape](QPainter& painter) {
            painter.setPen(QPen(Qt::black, 2));
            painter.setBrush(Qt::NoBrush);
            painter.setOpacity(0.6);
            shape(painter);
        };
    };
    const QPointF centre(20.3, 20);
    EXPECT_LE(largestDifference(1, drawn([&](QPainter& to) { stampDisc(to, centre, 9); }),
                                drawn([&](QPainter& to) { to.drawEllipse(centre, 9, 9); })),
              255 / 4 + 1);
}

TEST(Labels, LieWhereQtWouldDrawThem) {
    const QRectF box(4, 6, 100, 21);
    for (const double ratio : {1, 2}) {
        for (const Qt::Alignment alignment : {Qt::AlignLeft, Qt::AlignHCenter, Qt::AlignRight}) {
            const auto ours = [&](QPainter& to) {
                drawLabel(to, box, "<b>ε 12", TextStyle::Body, Qt::black, alignment);
            };
            const auto plain = [&](QPainter& to) {
                to.setFont(fontFor(TextStyle::Body));
                to.drawText(box, int(alignment | Qt::AlignVCenter), "<b>ε 12");
            };
            EXPECT_LE(largestDifference(ratio, ours, plain), 255 / 4 + 1)
                << int(alignment) << ", times " << ratio;
        }
    }
}

} // namespace
} // namespace riffle::testing
