#include "core/geometry/curve_index.h"
#include "tests/support/allocations.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <numbers>

namespace tawami::test {

class ClosestPointTest : public QObject {
    Q_OBJECT

    /// Dense samples, the best of them refined by a shrinking search.
    static double bruteForce(const Bezier& curve, Vec2 query) {
        const auto at = [&](double u) { return distance(pointAt(curve, u), query); };
        double best = 0;
        for (int i = 1; i <= 400; ++i)
            best = at(i / 400.0) < at(best) ? i / 400.0 : best;
        for (int halvings = 0; halvings < 30; ++halvings) {
            const double step = std::ldexp(1 / 400.0, -halvings);
            for (const double u : {std::max(best - step, 0.0), std::min(best + step, 1.0)})
                best = at(u) < at(best) ? u : best;
        }
        return at(best);
    }

    static void checkAgainstBruteForce(const Bezier& curve, Vec2 query, double tolerance) {
        const CurvePoint found = closestPoint(curve, query);
        QVERIFY(found.u >= 0 && found.u <= 1);
        COMPARE_NEAR(found.point, pointAt(curve, found.u), tolerance);
        COMPARE_NEAR(found.distance, distance(found.point, query), tolerance);
        QCOMPARE_LE(found.distance, bruteForce(curve, query) + tolerance);
    }

private slots:
    void findsTheGlobalMinimumForEveryDegreeAndKind() {
        Random random;
        for (int degree = 1; degree <= kMaxDegree; ++degree) {
            for (const Weights weights : {Weights::None, Weights::Positive, Weights::AnySign}) {
                for (int i = 0; i < 120; ++i)
                    checkAgainstBruteForce(random.curve(degree, weights), random.point(), 1e-8);
            }
        }
    }

    void holdsAtEveryScaleAndFarFromTheOrigin() {
        Random random;
        for (const Affine& map :
             {Affine::scaling(1e-5), Affine::scaling(1e5), Affine::translation({1e7, -1e7})}) {
            const double tolerance = 1e-9 * map.meanScale() + 1e-15 * length(map.origin);
            for (int i = 0; i < 600; ++i) {
                const Bezier curve = random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3));
                checkAgainstBruteForce(transformed(curve, map), map.map(random.point()),
                                       10 * tolerance);
            }
        }
    }

    void copesWithCoincidentAndCollinearControlPoints() {
        Random random;
        const auto latticePoint = [&] {
            return Vec2{1.0 * random.integer(0, 2), 1.0 * random.integer(0, 2)};
        };
        for (int i = 0; i < 4000; ++i) {
            std::vector<Vec2> points(2 + i % 5);
            std::ranges::generate(points, latticePoint);
            checkAgainstBruteForce(Bezier(std::span<const Vec2>(points)), latticePoint(), 1e-7);
        }
    }

    void solvesCasesThatBrokeOtherLibraries() {
        const double w = std::numbers::sqrt2 / 2;
        const std::vector<std::tuple<Bezier, Vec2, double>> cases{
            {{{461, 123}, {460.99999999999994, 123.00000000000004}, {111, 319}, {111, 319}},
             {282.0379003395483, 223.21877580985594},
             0},
            {{{0, 0}, {32.5, 20}, {65, 40}}, {90, 30}, 26.925824},
            {{{3.98743, 5.29979}, {-8.21663, -2.76544}, {-5.4184, -5.00586}, {8.26971, -0.0435725}},
             {0, 0},
             1.913591},
            {{{613.1741629120686, 691.31977047597},
              {666.1741629120686, 709.31977047597},
              {678.1381074976954, 703.253746282104},
              {684.1381074976954, 728.253746282104}},
             {644, 767},
             55.788349},
            {Bezier::conic({100, 0}, {100, 100}, {0, 100}, w), {0, 0}, 100},
            {Bezier::conic({100, 0}, {100, 100}, {0, 100}, -w), {-30, -40}, 50},
            {{{5, 5}, {5, 5}, {5, 5}, {5, 5}}, {8, 9}, 5}};
        for (const auto& [curve, query, expected] : cases)
            COMPARE_NEAR(closestPoint(curve, query).distance, expected, 1e-6);
    }

    void invertsPointsOnTheCurve() {
        Random random;
        for (int i = 0; i < 2000; ++i) {
            const Bezier curve = random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3));
            const double u = random.number();
            COMPARE_NEAR(closestPoint(curve, pointAt(curve, u)).u, u, 1e-9);
        }
    }

    void aRadiusOnlyDecidesWhetherThereIsAnAnswer() {
        Random random;
        for (int i = 0; i < 3000; ++i) {
            const Bezier curve = random.curve(1 + i % 9, static_cast<Weights>(i / 9 % 3));
            const Vec2 query = random.point();
            const double nearest = closestPoint(curve, query).distance;
            QVERIFY(!closestPointWithin(curve, query, 0.999 * nearest));
            COMPARE_NEAR(required(closestPointWithin(curve, query, 1.001 * nearest)).distance,
                         nearest, 1e-9);
        }
    }

    void theIndexAgreesWithAskingEachSegmentThroughEdits() {
        Random random;
        CurveIndex index;
        std::map<CurveIndex::Key, Path> paths;
        for (int step = 0; step < 600; ++step) {
            const CurveIndex::Key key = random.integer(0, 60);
            if (step % 5 == 4) {
                index.erase(key);
                paths.erase(key);
            } else {
                const Path path{{toContour(random.spline(3, step % 2 == 0))}};
                paths[key] = transformed(path, Affine::translation(random.point(900)));
                index.set(key, paths[key]);
            }
            const Vec2 query = random.point(1000);
            double nearest = kInfinity;
            for (const auto& entry : paths)
                nearest = std::min(nearest, distanceTo(entry.second, query));
            const CurveIndex::Hit hit = required(index.nearest(query));
            COMPARE_NEAR(hit.distance, nearest, 1e-9);
            COMPARE_NEAR(pointAt(paths.at(hit.key), hit.location), hit.point, 1e-9);
        }
    }

    void theTreeStaysShallowForSortedInput() {
        BoxTree tree;
        for (int i = 0; i < 4096; ++i)
            tree.insert(Rect::spanning({1.0 * i, 0}, {i + 1.0, 1}));
        QCOMPARE_LE(tree.height(), 24);
    }

    void queriesDoNotAllocate() {
        Random random;
        CurveIndex index;
        for (int i = 0; i < 45; ++i)
            index.set(i, pathOf({random.curve(1 + i % 15, static_cast<Weights>(i / 15))}));
        const std::size_t before = allocationCount();
        int found = 0;
        for (int i = 0; i < 200; ++i)
            found += static_cast<int>(index.nearest(random.point()).has_value());
        const std::size_t after = allocationCount();
        QCOMPARE(after, before);
        QCOMPARE(found, 200);
    }
};

TAWAMI_SUITE(ClosestPointTest)

} // namespace tawami::test

#include "closest_point_test.moc"
