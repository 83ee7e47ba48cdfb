#include "core/edit/handles.h"
#include "core/edit/joins.h"
#include "core/edit/nodes.h"
#include "core/geometry/conic.h"
#include "core/geometry/primitives.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class NodesTest : public QObject {
    Q_OBJECT

private slots:
    void insertingANodeAndDeletingItKeepsTheShape() {
        Random random;
        for (int i = 0; i < 54; ++i) {
            const Path path = pathOf({random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3))});
            Contour contour = path.contours[0];
            insertNode(contour, 0, random.number(0.3, 0.8));
            QCOMPARE(contour.nodeCount(), 3);
            QCOMPARE_LE(pathDistance({{contour}}, path), 1e-8);
            const Contour merged = required(withoutNodes(contour, {1}));
            QCOMPARE(merged.nodeCount(), 2);
            QCOMPARE_LE(pathDistance({{merged}}, path), 1e-4);
        }
    }

    void timingSurvivesBoth() {
        Contour contour{{{.curve = {{0, 0}, {10, 0}}, .times = TimeSpan{1, 3}}}};
        insertNode(contour, 0, 0.25);
        QCOMPARE(contour.segments[1].times, (TimeSpan{1.5, 3}));
        QCOMPARE(required(withoutNodes(contour, {1})).segments[0].times, (TimeSpan{1, 3}));
    }

    void anEllipseStaysExactWithFewerNodes() {
        const Contour whole = ellipse({{0, 0}, {200, 100}});
        QCOMPARE_LE(pathDistance({{required(withoutNodes(whole, {0, 1}))}}, {{whole}}), 1e-6);
        QVERIFY(!withoutNodes(whole, {0, 1, 2}));
    }

    void deletingANodeApproximatesWhatItCannotKeep() {
        const Path arch = pathOf(
            {{{0, 100}, {0, 45}, {45, 0}, {100, 0}}, {{100, 0}, {155, 0}, {200, 45}, {200, 100}}});
        const Contour merged = required(withoutNodes(arch.contours[0], {1}));
        QCOMPARE_LE(pathDistance({{merged}}, arch), 1.6);
        COMPARE_NEAR(startTangent(merged.segments[0].curve), (Vec2{0, -1}), 1e-12);
    }

    void movingNodesAndHandlesKeepsJoinsSmooth() {
        const Rect box{{0, 0}, {120, 80}};
        Contour cubics = rectangle(box, {20, 20});
        for (Segment& segment : cubics.segments)
            segment.curve = elevated(segment.curve, segment.curve.degree() == 2 ? 3 : 1);
        for (const Contour& contour : {ellipse(box), rectangle(box, {20, 20}), cubics}) {
            for (std::size_t i = 0; i < contour.nodeCount(); ++i) {
                const Contour moved = withNodesMoved(contour, {i}, {3, 5});
                COMPARE_NEAR(moved.node(i), contour.node(i) + Vec2({3, 5}), 1e-12);
                QCOMPARE_LE(sharpestTurn(moved), 1e-9);
                if (contour.segments[i].curve.degree() == 1)
                    continue;
                const Vec2 handle = contour.segments[i].curve.point(1) + Vec2{3, 5};
                const Contour turned = withHandleAt(contour, i, 1, handle, true);
                COMPARE_NEAR(turned.segments[i].curve.point(1), handle, 1e-12);
                QCOMPARE_LE(sharpestTurn(turned), 1e-9);
                QVERIFY(!isSmooth(withHandleAt(contour, i, 1, handle, false), i));
            }
        }
    }

    void theShoulderSetsAConicsWeight() {
        const Bezier conic = withShoulderNear({{0, 0}, {50, 100}, {100, 0}}, {60, 75});
        COMPARE_NEAR(conic.weight(1), 3, 1e-12);
        COMPARE_NEAR(pointAt(conic, 0.5), (Vec2{50, 75}), 1e-12);
    }

    void cornersBecomeSmoothAndBack() {
        Contour square = rectangle({{0, 0}, {60, 60}});
        makeSmooth(square, 1);
        QVERIFY(isSmooth(square, 1));
        QCOMPARE(square.node(1), (Vec2{60, 0}));
        makeCorner(square, 1);
        QVERIFY(!isSmooth(square, 1));
        QCOMPARE_LE(turnAt(square, 1), 1e-12);
    }

    void cuttingAndJoiningAreInverse() {
        const Contour square = rectangle({{0, 0}, {60, 60}});
        const std::vector<Contour> halves = cutAt(square, {0, 2});
        QCOMPARE(halves.size(), 2);
        Contour whole = joined(halves[0], halves[1]);
        whole.close();
        QCOMPARE(whole, square);
    }

    void insertingAKnotAndRemovingItKeepsTheSpline() {
        Random random;
        for (int i = 0; i < 60; ++i) {
            const BSpline spline = random.spline(1 + i % 5, i % 2 == 0);
            const Path before{{toContour(spline)}};
            const double parameter = random.number(spline.firstParameter(), spline.lastParameter());
            const BSpline finer = withKnot(spline, parameter);
            validate(finer);
            QCOMPARE(finer.points.size(), spline.points.size() + 1);
            QCOMPARE_LE(pathDistance({{toContour(finer)}}, before), 1e-8);

            const std::size_t knot =
                std::ranges::find(finer.knots, parameter) - finer.knots.begin();
            const std::size_t point = (knot - (spline.degree + 1) / 2) % finer.distinctPointCount();
            QCOMPARE_LE(
                pathDistance({{toContour(required(withoutPoints(finer, {point})))}}, before), 1e-3);
        }
    }
};

TAWAMI_SUITE(NodesTest)

} // namespace tawami::test

#include "nodes_test.moc"
