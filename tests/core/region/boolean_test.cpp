#include "core/geometry/crossings.h"
#include "core/geometry/epsilon.h"
#include "core/region/boolean.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <numbers>

namespace tawami::test {

class BooleanTest : public QObject {
    Q_OBJECT

    using Operation = BooleanOperation;
    static constexpr std::array kOperations{Operation::Union, Operation::Subtract,
                                            Operation::Intersect, Operation::Exclude};

    static bool isKept(Operation operation, bool inA, bool inB) {
        return std::array{inA || inB, inA && !inB, inA && inB,
                          inA != inB}[static_cast<std::size_t>(operation)];
    }

    /// It crosses itself. On a coarse grid, it also shares nodes and edges with others.
    static Path tangle(Random& random, bool isOnGrid) {
        Contour contour;
        for (int i = random.integer(2, 6); i > 0; --i) {
            Bezier curve = random.curve(random.integer(1, isOnGrid ? 3 : 5),
                                        isOnGrid ? Weights::None : Weights::AnySign);
            for (ControlPoint& control : curve.controls()) {
                if (isOnGrid)
                    control.position = 25 * Vec2{std::round(control.position.x / 25),
                                                 std::round(control.position.y / 25)};
            }
            if (!contour.segments.empty())
                curve.setStart(contour.segments.back().curve.end());
            contour.append(curve);
        }
        contour.close();
        return {{contour}};
    }

private slots:
    void twoDiscsMeetInALens() {
        const Path lens = combined(disc({0, 0}, 10), disc({10, 0}, 10), Operation::Intersect);
        COMPARE_NEAR(areaOf(lens), 100 * (2 * std::numbers::pi / 3 - std::sqrt(3) / 2), 0.01);
        QCOMPARE(segmentCount(lens), 4U);
        COMPARE_NEAR(distanceTo(lens, {5, std::sqrt(75.0)}), 0.0, 1e-9);
    }

    void boxesGiveExactCorners() {
        const Path shared = combined(boxPath({0, 0}, {30.1, 20.7}), boxPath({10.3, 5.9}, {50, 50}),
                                     Operation::Intersect);
        QCOMPARE(segmentCount(shared), 4U);
        for (const Segment& segment : shared.contours.at(0).segments) {
            const Vec2 node = segment.curve.start();
            QVERIFY((node.x == 10.3 || node.x == 30.1) && (node.y == 5.9 || node.y == 20.7));
        }
    }

    void whatNothingCrossesComesThroughUnchanged() {
        const Path a = disc({0, 0}, 10);
        const Path b{{rectangle({{30, 0}, {60, 20}}, {4, 4})}};
        QVERIFY(combined(a, b, Operation::Union) == Path({a.contours[0], b.contours[0]}));
        QVERIFY(combined(a, a, Operation::Union) == a);
        QVERIFY(combined(a, a, Operation::Intersect) == a);
        QVERIFY(combined(a, a, Operation::Subtract).contours.empty());
        QVERIFY(combined(a, b, Operation::Intersect).contours.empty());
        QVERIFY(combined({}, {}, Operation::Union).contours.empty());
    }

    void touchingShapesGainNoCrumbs() {
        const Path outer = disc({0, 0}, 50);
        for (const double angle : {0.0, 0.3, 1.0, 2.2}) {
            const Path inner = disc(30 * unitVector(angle), 20);
            QCOMPARE(segmentCount(combined(outer, inner, Operation::Union)), 4U);
            COMPARE_NEAR(areaOf(combined(outer, inner, Operation::Subtract)),
                         2100 * std::numbers::pi, 0.05);
            QVERIFY(combined(outer, disc(70 * unitVector(angle), 20), Operation::Intersect)
                        .contours.empty());
        }
    }

    void aHairOfATurnChangesNothing() {
        for (const Path& shape : {disc({40, 30}, 20), boxPath({0, 0}, {80, 50})}) {
            const Path turned = transformed(shape, Affine::rotation(radiansFromDegrees(0.0001)));
            QCOMPARE(segmentCount(combined(shape, turned, Operation::Union)), 4U);
            QVERIFY(combined(shape, turned, Operation::Exclude).contours.empty());
        }
    }

    void piecesCloseUpWithoutASeam() {
        const Path a = disc({0, 0}, 30);
        const Path b =
            transformed(disc({0, 0}, 20), Affine::translation({25, 7}) * Affine::scaling(1, 0.6));
        const Path whole = combined(combined(a, b, Operation::Subtract), b, Operation::Union);
        QCOMPARE(whole.contours.size(), 1U);
        COMPARE_NEAR(pathDistance(whole, combined(a, b, Operation::Union)), 0.0, 1e-6);
    }

    void tanglesAgreeWithTheirFills() {
        Random random;
        for (int trial = 0; trial < 120; ++trial) {
            const auto anyRule = [&] { return static_cast<FillRule>(random.integer(0, 1)); };
            const FillRule ruleA = anyRule();
            const FillRule ruleB = anyRule();
            const Path a = tangle(random, trial % 2 == 0);
            const Path b = tangle(random, trial % 2 == 0);
            const std::array<Region, 2> regions{{{{a, ruleA}}, {{b, ruleB}}}};
            for (const Operation operation : kOperations) {
                const Path result = combined(regions, operation);
                for (int probe = 0; probe < 40; ++probe) {
                    const Vec2 point = random.point();
                    if (std::min(distanceTo(a, point), distanceTo(b, point)) > 0.01)
                        QCOMPARE(contains(result, point, anyRule()),
                                 isKept(operation, contains(a, point, ruleA),
                                        contains(b, point, ruleB)));
                }
            }
        }
    }

    void areasAddUpWhereverTheShapesAre() {
        Random random(2);
        for (int trial = 0; trial < 30; ++trial) {
            const Path a = tangle(random, trial % 2 == 0);
            const Path b = tangle(random, trial % 2 == 0);
            const auto area = [&](Operation operation, const Affine& map = {}) {
                return areaOf(combined(transformed(a, map), transformed(b, map), operation));
            };
            const double alone = areaOf(united(Region{{a}}));
            COMPARE_NEAR(area(Operation::Subtract) + area(Operation::Intersect), alone, 0.5);
            COMPARE_NEAR(area(Operation::Exclude) + area(Operation::Intersect),
                         area(Operation::Union), 0.5);
            COMPARE_NEAR(areaOf(combined(a, a, Operation::Union)), alone, 0.5);
            const Affine move =
                Affine::translation(random.point(1e4)) * Affine::rotation(random.number(0, 7));
            COMPARE_NEAR(area(Operation::Subtract, move), area(Operation::Subtract), 0.5);
        }
    }

    void holesStayWithTheirOutlines() {
        Path rings;
        for (const double radius : {10, 40, 20, 30})
            rings.contours.push_back(disc({}, radius).contours[0]);
        rings.contours.push_back(rectangle({{35, 0}, {90, 9}}));
        const std::vector<Path> pieces = brokenApart(rings, FillRule::EvenOdd);
        QCOMPARE(pieces.size(), 3U);
        QVERIFY(pieces[0] == Path({rings.contours[1], rings.contours[3]}));
        QVERIFY(pieces[1] == Path({rings.contours[2], rings.contours[0]}));
    }
};

TAWAMI_SUITE(BooleanTest)

} // namespace tawami::test

#include "boolean_test.moc"
