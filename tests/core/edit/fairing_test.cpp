#include "core/edit/fairing.h"
#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/geometry/bounds.h"
#include "core/geometry/measure.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class FairingTest : public QObject {
    Q_OBJECT

    static std::set<std::size_t> range(std::size_t from, std::size_t to) {
        std::set<std::size_t> all;
        for (std::size_t i = from; i < to; ++i)
            all.insert(i);
        return all;
    }

    static Contour inPieces(const Bezier& curve, std::size_t count) {
        Contour contour{{{curve, TimeSpan{1, 3}}}};
        for (std::size_t i = 0; i + 1 < count; ++i)
            insertNode(contour, i, 1.0 / (count - i));
        return contour;
    }

private slots:
    void aCircleHasItsLengthAndCurvature() {
        const Contour circle = ellipse({{0, 0}, {200, 200}});
        COMPARE_NEAR(arcLength(circle), 200 * std::numbers::pi, 0.06);
        const Bezier& arc = circle.segments[0].curve;
        for (const double u : {0.0, 0.3, 0.8, 1.0})
            COMPARE_NEAR(curvatureAt(arc, u), 0.01, 1e-9);
        COMPARE_NEAR(distance(pointAt(arc, parameterAtLength(arc, 50)), arc.start()),
                     200 * std::sin(0.25), 0.01);
    }

    void harmonisingEvensOutTheCurvature() {
        Contour contour = pathOf({{{0, 100}, {0, 40}, {70, 0}, {100, 0}},
                                  {{100, 0}, {190, 0}, {220, 20}, {240, 90}},
                                  {{240, 90}, {260, 160}, {400, 160}, {400, 100}}})
                              .contours[0];
        harmonise(contour, range(0, 4));
        COMPARE_NEAR(curvatureAt(contour.segments[0].curve, 1),
                     curvatureAt(contour.segments[1].curve, 0), 1e-9);
        QVERIFY(isSmooth(contour, 1));
        // An inflection has no common curvature.
        QCOMPARE(contour.node(2), (Vec2{240, 90}));
    }

    void extremesGetNodesOnce() {
        const Path tilted =
            transformed(Path{{ellipse({{0, 0}, {200, 100}})}}, Affine::rotation(0.5));
        Contour contour = tilted.contours[0];
        for (int pass = 0; pass < 2; ++pass)
            insertExtremes(contour, range(0, contour.segments.size()));
        QCOMPARE(contour.segments.size(), segmentCount(tilted) + 4);
        QCOMPARE_LE(pathDistance({{contour}}, tilted), 1e-6);
        Rect nodes;
        for (std::size_t node = 0; node < contour.nodeCount(); ++node)
            nodes.include(contour.node(node));
        COMPARE_NEAR(nodes.size(), bounds(tilted).size(), 1e-6);
    }

    void simplifyingKeepsTheShapeTheJoinsAndTheTime() {
        const Contour many = inPieces({{0, 0}, {100, -80}, {200, -80}, {300, 0}}, 12);
        const Contour one = withFewerNodes(many, range(0, 12), 0.5);
        QCOMPARE(one.segments.size(), 1U);
        QCOMPARE(required(one.segments[0].times), (TimeSpan{1, 3}));
        const Contour partly = withFewerNodes(many, range(2, 9), 0.5);
        QCOMPARE(partly.segments.size(), 6U);
        QVERIFY(partly.segments[1] == many.segments[1]);
        QCOMPARE_LE(sharpestTurn(partly), 1e-6);
        QCOMPARE_LE(pathDistance({{partly}}, {{many}}), 0.5);
    }

    void whatIsSimpleAlreadyStays() {
        for (const Contour& contour :
             {ellipse({{0, 0}, {200, 100}}), rectangle({{0, 0}, {200, 100}})}) {
            QVERIFY(withFewerNodes(contour, range(0, 4), 0.01) == contour);
            QCOMPARE(pathDistance({{withFewerNodes(contour, {3, 0}, 0.01)}}, {{contour}}) < 1e-6,
                     true);
        }
    }
};

TAWAMI_SUITE(FairingTest)

} // namespace tawami::test

#include "fairing_test.moc"
