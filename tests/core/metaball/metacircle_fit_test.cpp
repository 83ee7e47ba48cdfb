#include "core/geometry/primitives.h"
#include "core/metaball/metacircle_fit.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class MetacircleFitTest : public QObject {
    Q_OBJECT

private slots:
    void aDiscNeedsOneCircle() {
        const Path disc{{ellipse({{1000, -20}, {1040, 20}})}};
        const Metacircles shape = fitMetacircles(disc, FillRule::EvenOdd);
        QCOMPARE(shape.circles.size(), 1);
        QCOMPARE_LE(pathDistance(toPath(shape), disc), 0.03);
    }

    void anEllipseNeedsAHandful() {
        const Path oval{{ellipse({{0, 0}, {200, 120}})}};
        const Metacircles shape = fitMetacircles(oval, FillRule::EvenOdd);
        QCOMPARE_LE(shape.circles.size(), 8);
        QCOMPARE_LE(pathDistance(toPath(shape), oval), 0.3);
    }

    void holesPiecesAndThinTailsSurvive() {
        const Path creature{{ellipse({{0, 0}, {200, 120}}), reversed(ellipse({{40, 40}, {80, 70}})),
                             rectangle({{190, 58}, {330, 63}}, {2.5, 2.5}),
                             ellipse({{60, 150}, {120, 180}})}};
        const Metacircles shape = fitMetacircles(creature, FillRule::NonZero, {60});
        QCOMPARE_LE(shape.circles.size(), 60);
        QCOMPARE(toPath(shape).contours.size(), 3);
        for (const auto& [point, isInside] : {std::pair{Vec2{325, 60.5}, true},
                                              {{260, 60.5}, true},
                                              {{260, 65}, false},
                                              {{60, 55}, false},
                                              {{100, 2}, true},
                                              {{100, -2}, false},
                                              {{90, 165}, true},
                                              {{90, 135}, false}})
            QCOMPARE(fieldAt(shape, point) > shape.threshold, isInside);
    }

    void nothingFilledGivesNoCircles() {
        for (const Path& path : {Path{}, pathOf({{{0, 0}, {50, 50}}}), pathOf({{{5, 5}, {5, 5}}})})
            QVERIFY(fitMetacircles(path, FillRule::EvenOdd).circles.empty());
    }
};

TAWAMI_SUITE(MetacircleFitTest)

} // namespace tawami::test

#include "metacircle_fit_test.moc"
