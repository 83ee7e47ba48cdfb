#include "core/geometry/measure.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <numbers>

namespace tawami::test {

class MeasureTest : public QObject {
    Q_OBJECT

private slots:
    void aCircleIsAddressedByItsAngle() {
        const MeasuredLine line(disc({}, 10).contours[0]);
        COMPARE_NEAR(line.length(), 20 * std::numbers::pi, 1e-2);
        const Vec2 start = line.atShare(0);
        for (const double angle : {0.3, 1.0, 2.5}) {
            const Affine frame = line.frameAt(10 * angle);
            const Vec2 point = frame.map({});
            COMPARE_NEAR(std::abs(angleBetween(start, point)), angle, 1e-3);
            COMPARE_NEAR(dot(frame.xAxis, point), 0.0, 1e-6);
        }
        COMPARE_NEAR(line.atShare(1.25), line.atShare(0.25), 1e-9);
    }

    void anOpenPolylineHoldsAtItsEnds() {
        const MeasuredLine line(std::array<Vec2, 4>{{{0, 0}, {3, 0}, {3, 0}, {3, 4}}}, false);
        QCOMPARE(line.length(), 7.0);
        QCOMPARE(line.curves().size(), 2U);
        COMPARE_NEAR(line.atShare(5.0 / 7), Vec2(3, 2), 1e-12);
        QCOMPARE(line.atShare(2), Vec2(3, 4));
        QCOMPARE(line.placeAt(3).segment, 1U);
    }

    void aPieceIsAsLongAsWasAsked() {
        Random random;
        for (int trial = 0; trial < 100; ++trial) {
            const Bezier first = random.curve(3);
            Bezier second = random.curve(random.integer(1, 3));
            second.setStart(first.end());
            const MeasuredLine line(pathOf({first, second}));
            const double from = random.number(0, line.length() / 2);
            const double to = random.number(from, line.length());
            const double tolerance = 2e-3 * line.length();
            COMPARE_NEAR(arcLength(line.between(from, to)), to - from, tolerance);
            COMPARE_NEAR(line.lengthAt(line.placeAt(to)), to, tolerance);
        }
    }
};

TAWAMI_SUITE(MeasureTest)

} // namespace tawami::test

#include "measure_test.moc"
