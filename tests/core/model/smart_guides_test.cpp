#include "core/model/document_index.h"
#include "core/operations/snap/smart_guides.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class SmartGuidesTest : public QObject {
    Q_OBJECT

    static SmartSnap snapAmong(std::initializer_list<Path> paths, SnapQuery query) {
        Document document;
        document.setPage({{-5000, -5000}, {7000, 7000}});
        for (const Path& path : paths)
            document.add({path});
        DocumentIndex index;
        index.update(document);
        query.reach = 5;
        return SmartGuides(document, index.curves()).find(query).value_or(SmartSnap{});
    }

    static Vec2 pointAmong(std::initializer_list<Path> paths, Vec2 point,
                           std::optional<Vec2> from = {}) {
        return point +
               snapAmong(paths, {.box = {point, point}, .points = {point}, .from = from}).shift;
    }

private slots:
    void findsCrossingsTangentsAndNormalsOfCircles() {
        Random random;
        for (int i = 0; i < 50; ++i) {
            // Off the axes, where a circle has nodes and extremes to offer too.
            const Affine place =
                Affine::translation(random.point(300)) * Affine::rotation(random.number(0.2, 0.4));
            const Path circle = disc(place.map({}), 500);
            const auto near = [&](Vec2 own) {
                return place.map(own) + random.point(4) - Vec2{2, 2};
            };
            COMPARE_NEAR(pointAmong({circle, disc(place.map({800, 0}), 500)}, near({400, 300})),
                         place.map({400, 300}), 1e-6);
            COMPARE_NEAR(pointAmong({circle}, near({400, 300}), place.map({625, 0})),
                         place.map({400, 300}), 1e-6);
            COMPARE_NEAR(pointAmong({circle}, near({500, 0}), place.map({625, 0})),
                         place.map({500, 0}), 1e-6);
            const Vec2 leaving = pointAmong({circle}, near({500, 150}), place.map({500, 0}));
            COMPARE_NEAR(dot(leaving - place.origin, place.xAxis), 500.0, 1e-6);
        }
    }

    void aBoxTakesAnEqualGap() {
        const Path first = boxPath({0, 0}, {100, 100});
        const SmartSnap after =
            snapAmong({first, boxPath({130, 0}, {200, 100})}, {.box = {{233, 20}, {280, 60}}});
        QCOMPARE(after.shift, Vec2(-3, 0));
        QCOMPARE(after.lines.size(), 2U);
        for (const SnapLine& line : after.lines)
            QCOMPARE(distance(line.from, line.to), 30);
        QCOMPARE(snapAmong({first, boxPath({0, 300}, {100, 400})}, {.box = {{20, 183}, {60, 223}}})
                     .shift,
                 Vec2(0, -3));
    }

    void aHeldDirectionIsKept() {
        const Vec2 along = normalized({1, 1});
        COMPARE_NEAR(snapAmong({boxPath({0, 0}, {100, 100})},
                               {.box = {{102, 300}, {140, 340}}, .along = along})
                         .shift,
                     Vec2(-2, -2), 1e-9);
    }

    void distancesAreBetweenTheNearEdges() {
        const std::vector<SnapLine> apart =
            distancesBetween({{0, 0}, {10, 10}}, {{25, 5}, {40, 30}});
        QCOMPARE(apart.size(), 1U);
        QCOMPARE(distance(apart[0].from, apart[0].to), 15);
        QCOMPARE(distancesBetween({{1, 2}, {3, 4}}, {{0, 0}, {10, 10}}).size(), 4U);
    }
};

TAWAMI_SUITE(SmartGuidesTest)

} // namespace tawami::test

#include "smart_guides_test.moc"
