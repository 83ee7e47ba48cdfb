#include "core/geometry/closest_batch.h"
#include "core/geometry/primitives.h"
#include "core/operations/shaping/warping.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <hwy/targets.h>

namespace tawami::test {

class WarpTest : public QObject {
    Q_OBJECT

    static Path guidesOfEveryKind(Random& random) {
        return {{pathOf({random.curve(3)}).contours[0],
                 pathOf({random.curve(5, Weights::Positive)}).contours[0],
                 pathOf({random.curve(2, Weights::AnySign)}).contours[0],
                 toContour(random.spline(3, true)),
                 rectangle(Rect::spanning(random.point(), random.point())),
                 pathOf({{{0, 0}, {100, 100}, {0, 100}, {100, 0}}}).contours[0]}};
    }

    static std::vector<Vec2> scattered(Random& random, int count) {
        std::vector<Vec2> points(count);
        std::ranges::generate(points, [&] { return random.point(400) - Vec2{150, 150}; });
        return points;
    }

    static std::vector<Vec2> mapped(const Path& rest, const Path& bent,
                                    const std::vector<Vec2>& points, WarpOptions options = {}) {
        const WarpField field(rest, options);
        return field.map(points, field.pose(bent));
    }

    static Path shaken(Path path, Random& random) {
        for (std::size_t c = 0; c < path.contours.size(); ++c) {
            const PathLocation grab{c, 0, 0.4};
            path = dragged(path, grab, pointAt(path, grab) + random.point(10));
        }
        return path;
    }

    static Document warpedBy(Document document, const Path& rest, const Path& bent) {
        document.setWarp({rest, bent});
        return withWarpApplied(document, 0.1);
    }

    static Picture pictureOf(int size, const std::function<std::uint32_t(int, int)>& colourAt) {
        Bitmap pixels(size, size);
        for (int i = 0; i < size * size; ++i)
            pixels[{i % size, i / size}] = colourAt(i % size, i / size);
        return {std::make_shared<Bitmap>(pixels)};
    }

    static std::uint32_t colourAt(const Picture& picture, Vec2 at) {
        const Vec2 pixel = required(picture.toDocument.inverse()).map(at);
        return (*picture.pixels)[{static_cast<int>(pixel.x), static_cast<int>(pixel.y)}];
    }

private slots:
    void aVastStretchNeedsNoMoreSegmentsThanAModerateOne() {
        const auto segmentsAt = [](double scale) {
            const PointMap stretch = [scale](std::span<const Vec2> points) {
                std::vector<Vec2> moved(points.begin(), points.end());
                for (Vec2& point : moved)
                    point = scale * Vec2{point.x, std::sin(point.x)};
                return moved;
            };
            return warped(pathOf({{{0, 0}, {20, 0}}}).contours[0], stretch, 0.1).segments.size();
        };
        QCOMPARE_LE(segmentsAt(1e9), segmentsAt(100) + 2);
    }
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void everyInstructionSetAgreesWithTheScalarSearch() {
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            Random random;
            for (int i = 0; i < 120; ++i) {
                const Bezier curve = i == 0   ? Bezier{{5, 5}, {5, 5}, {5, 5}, {5, 5}}
                                     : i == 1 ? Bezier{{0, 0}, {100, 100}, {0, 100}, {100, 0}}
                                              : random.curve(2 + i % 3);
                const std::vector<Vec2> queries = scattered(random, 101);
                std::vector<double> parameters(queries.size());
                closestParameters(curve, queries, parameters);
                for (std::size_t q = 0; q < queries.size(); ++q)
                    COMPARE_NEAR(pointAt(curve, parameters[q]),
                                 closestPoint(curve, queries[q]).point, 1e-7);
            }
        }
    }

    void stillGuidesMoveNothingAndRigidOnesMoveEverythingRigidly() {
        Random random;
        for (int i = 0; i < 6; ++i) {
            const Path rest = guidesOfEveryKind(random);
            const std::vector<Vec2> points = scattered(random, 200);
            QCOMPARE(mapped(rest, rest, points), points);
            const Affine rigid =
                Affine::translation(random.point()) * Affine::rotation(random.number(0, 6));
            const std::vector<Vec2> moved = mapped(rest, transformed(rest, rigid), points);
            for (std::size_t p = 0; p < points.size(); ++p)
                COMPARE_NEAR(moved[p], rigid.map(points[p]), 1e-6);
        }
    }

    void enlargingAClosedGuideEnlargesWhatItEncloses() {
        Random random;
        const Path square =
            pathOf({{{0, 0}, {90, 0}}, {{90, 0}, {90, 90}}, {{90, 90}, {0, 90}}}, true);
        const Vec2 point = random.point();
        COMPARE_NEAR(mapped(square, transformed(square, Affine::scaling(1.5)), {point})[0],
                     1.5 * point, 1e-5);
    }

    void aPointOnAGuideStaysOnIt() {
        Random random;
        for (int i = 0; i < 6; ++i) {
            const Path rest = guidesOfEveryKind(random);
            const Path bent = shaken(rest, random);
            for (std::size_t c = 0; c < rest.contours.size(); ++c) {
                const PathLocation place{c, 0, random.number()};
                COMPARE_NEAR(mapped(rest, bent, {pointAt(rest, place)})[0], pointAt(bent, place),
                             0.05);
            }
        }
    }

    void straightGuidesGiveBeierAndNeely() {
        const std::array<Bezier, 2> rest{{{{0, 0}, {100, 0}}, {{-50, 80}, {150, 80}}}};
        const std::array<Bezier, 2> bent{{{{5, -9}, {140, 20}}, {{-40, 90}, {90, 130}}}};
        const auto asGuides = [](const auto& lines) {
            return Path{{pathOf({lines[0]}).contours[0], pathOf({lines[1]}).contours[0]}};
        };
        Random random;
        for (int i = 0; i < 50; ++i) {
            const Vec2 point = random.point();
            Vec2 sum;
            double total = 0;
            for (int k = 0; k < 2; ++k) {
                const Vec2 line = rest[k].end() - rest[k].start();
                const double u = dot(point - rest[k].start(), line) / squaredLength(line);
                const double v = cross(normalized(line), point - rest[k].start());
                const double weight = length(line) / (v * v);
                sum += weight * (pointAt(bent[k], u) + v * perpendicular(startTangent(bent[k])));
                total += weight;
            }
            COMPARE_NEAR(mapped(asGuides(rest), asGuides(bent), {point})[0], sum / total, 1e-3);
        }
    }

    void onlyTheLiteralMapTearsInsideAU() {
        const Path rest = pathOf({{{0, 0}, {0, 200}, {100, 200}, {100, 0}}});
        const Path bent = pathOf({{{-40, 0}, {0, 200}, {100, 200}, {140, 30}}});
        const auto widestStep = [&](bool isLiteral) {
            double widest = 0;
            for (int y = -40; y < 150; y += 9) {
                std::vector<Vec2> row(4000);
                for (int i = 0; i < 4000; ++i)
                    row[i] = {0.025 * i, 1.0 * y};
                row = mapped(rest, bent, row, {.isLiteral = isLiteral});
                for (std::size_t i = 1; i < row.size(); ++i)
                    widest = std::max(widest, distance(row[i - 1], row[i]));
            }
            return widest;
        };
        QCOMPARE_LE(widestStep(false), 0.25);
        QCOMPARE_GE(widestStep(true), 20);
    }

    void aBindingGivesTheSameMap() {
        Random random;
        const Path rest = guidesOfEveryKind(random);
        const WarpField field(rest, {});
        const std::vector<Vec2> points = scattered(random, 1500);
        const WarpField::Pose pose = field.pose(shaken(rest, random));
        const std::vector<Vec2> direct = field.map(points, pose);
        const std::vector<Vec2> bound = WarpField::map(field.bind(points), pose);
        for (std::size_t i = 0; i < points.size(); ++i)
            COMPARE_NEAR(bound[i], direct[i], 1e-3);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, std::ignore = field.pose({}));
    }

    void outlinesBendWithFewNodesAndKeepTheirCorners() {
        const Path rest = pathOf({elevated({{-50, 50}, {250, 50}}, 3)});
        const Path bent = pathOf({{{-50, 50}, {50, -20}, {150, 120}, {250, 50}}});
        const Path frame{{rectangle({{0, 20}, {200, 80}}), ellipse({{80, 35}, {120, 65}})}};
        Document document;
        document.add({frame, Style::ink()});
        document.add({.shape = frame, .locked = true});
        const Document result = warpedBy(document, rest, bent);
        const Path& outline = result.items()[0].outline();
        QCOMPARE_LE(segmentCount(outline), 14);
        QCOMPARE_LE(sharpestTurn(outline.contours.at(1)), 1e-6);
        forEachSegment(frame, [&](const Bezier& curve, std::size_t, std::size_t) {
            for (int i = 0; i < 20; ++i)
                QCOMPARE_LE(distanceTo(outline, mapped(rest, bent, {pointAt(curve, i / 20.0)})[0]),
                            i == 0 && curve.degree() == 1 ? 1e-9 : 0.1);
        });
        QCOMPARE(result.items()[1].outline(), frame);
    }

    void picturesHaveNoCracksAndKeepTheirTransparency() {
        const Path rest = pathOf({elevated({{0, 32}, {64, 32}}, 3)});
        const Path bent = pathOf({{{0, 32}, {25, 20}, {55, 45}, {80, 32}}});
        const Document veil = pictureDocument(pictureOf(64, [](int, int) { return 0x80402010; }));
        const auto result = std::get<Picture>(warpedBy(veil, rest, bent).items()[0]->shape);
        Random random;
        std::vector<Vec2> inside(3000);
        std::ranges::generate(
            inside, [&] { return Vec2{4, 12} + Vec2{random.number(0, 56), random.number(0, 40)}; });
        for (const Vec2 point : mapped(rest, bent, inside))
            QCOMPARE(colourAt(result, point), 0x80402010);
    }

    void picturesMoveExactlyAndAreFilteredWhenShrunk() {
        const Picture chequer =
            pictureOf(64, [](int x, int y) { return (x + y) % 2 == 0 ? 0xffffffff : 0xff000000; });
        const Path rest = pathOf({{{0, 32}, {64, 32}}});
        const auto shifted = std::get<Picture>(
            warpedBy(pictureDocument(chequer), rest, transformed(rest, Affine::translation({7, 2})))
                .items()[0]
                ->shape);
        for (int i = 0; i < 64 * 64; ++i)
            QCOMPARE(colourAt(shifted, {i % 64 + 7.5, (i >> 6) + 2.5}),
                     chequer.pixels->values()[i]);
        const auto shrunk = std::get<Picture>(
            warpedBy(pictureDocument(chequer), rest, pathOf({{{0, 32}, {12.8, 32}}}))
                .items()[0]
                ->shape);
        for (int x = 1; x < 11; ++x)
            COMPARE_NEAR(1.0 * (colourAt(shrunk, {x + 0.5, 20.5}) & 255), 127.5, 40);
    }

    void aPictureThatIsStretchedTooLongIsRefused() {
        const Document grey = pictureDocument(pictureOf(4, [](int, int) { return 0xff808080; }));
        QVERIFY_THROWS_EXCEPTION(std::length_error, warpedBy(grey, pathOf({{{0, 2}, {4, 2}}}),
                                                             pathOf({{{0, 2}, {2e6, 2}}})));
    }
};

TAWAMI_SUITE(WarpTest)

} // namespace tawami::test

#include "warp_test.moc"
