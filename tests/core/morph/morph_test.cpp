#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/operations/morph/morphing.h"
#include "tests/support/creatures.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class MorphTest : public QObject {
    Q_OBJECT

    static double areaOf(const Metacircles& shape) {
        double area = 0;
        for (const Contour& contour : toPolygons(shape).contours)
            area += signedArea(flattened(contour, 1));
        return area;
    }

    static bool covers(const Metacircles& shape, Vec2 point) {
        return fieldAt(shape, point) > shape.threshold;
    }
    static Metacircles dot(Vec2 centre) { return {.circles = {{centre, 40}}}; }

    static Picture pictureWithSpot(Pixel spot, std::uint32_t colour) {
        Bitmap pixels(100, 60, 0xffffffff);
        for (int i = 0; i < 100; ++i)
            pixels[spot + Pixel{i % 10 - 5, i / 10 - 5}] = colour;
        return {std::make_shared<Bitmap>(pixels)};
    }

private slots:
    void sharedDensitiesKeepBothEndsFields() {
        Random random;
        const auto someCircles = [&](int count) {
            std::vector<Metacircle> circles(count);
            for (Metacircle& circle : circles)
                circle = {random.point(), random.number(20, 90), random.number(-1, 2)};
            return CarriedCircles{circles, circles};
        };
        const CarriedCircles from = someCircles(30);
        const CarriedCircles to = someCircles(7);
        const std::vector<CircleMatch> matches = matchCircles(from, to);
        for (const auto& [share, end] : {std::pair{0.0, from.circles}, {1.0, to.circles}}) {
            std::vector<Metacircle> circles;
            circles.reserve(matches.size());
            for (const CircleMatch& match : matches)
                circles.push_back(between(match, share));
            for (int i = 0; i < 100; ++i) {
                const Vec2 point = random.point();
                COMPARE_NEAR(sampleField(circles, point).value, sampleField(end, point).value,
                             1e-12);
            }
        }
    }

    void oneMatchesManyAndAFarCircleGrowsFromNothing() {
        const std::vector<Metacircle> from{{{0, 0}, 40}};
        const std::vector<Metacircle> to{{{5, 0}, 40}, {{-9, 0}, 40}, {{500, 0}, 40}};
        const std::vector<CircleMatch> matches = matchCircles({from, from}, {to, to});
        QCOMPARE(matches.size(), 3);
        QCOMPARE(matches[0].source.density, 0.5);
        QCOMPARE(matches[1].destination, to[1]);
        QCOMPARE(matches[2].source.radius, 0);
    }

    void legsSwingAndTheShapeStaysWhole() {
        const Metacircles from = circlesFor(walker(0));
        const Metacircles to = transformed(circlesFor(walker(0.7)), Affine::translation({400, 0}));
        const ShapeMorph morph(from, to);
        QCOMPARE(morph.at(0), from);
        QCOMPARE(morph.at(1), to);
        for (const double share : {0.04, 0.21, 0.46, 0.5, 0.71, 0.96}) {
            const Metacircles frame =
                transformed(morph.at(share), Affine::translation({-400 * share, 0}));
            QCOMPARE(toPolygons(frame).contours.size(), 1);
            COMPARE_NEAR(areaOf(frame) / std::lerp(areaOf(from), areaOf(to), share), 1, 0.03);
            QVERIFY(covers(frame, Vec2{200, 95} + Affine::rotation(-0.7 * share).map({0, 115})));
        }
    }

    void piecesAndHolesComeAndGo() {
        const Path ring{{ellipse({{0, 0}, {200, 200}}), reversed(ellipse({{60, 60}, {140, 140}}))}};
        const Path two{{ellipse({{0, 0}, {60, 40}}), ellipse({{100, 0}, {120, 20}})}};
        const ShapeMorph morph(circlesFor(ring), circlesFor(two));
        QVERIFY(!covers(morph.at(0.05), {96, 96}));
        QCOMPARE(toPolygons(morph.at(0.9)).contours.size(), 3);
        QVERIFY(ShapeMorph({}, dot({})).at(0.5).circles.at(0).radius == 20);
    }

    void guidesDecideWhichPartBecomesWhich() {
        const Metacircles pair{
            .circles = {{{0, 0}, 40, 1, Colour{255, 0, 0}}, {{200, 0}, 40, 1, Colour{0, 0, 255}}}};
        const Path guide = pathOf({{{0, 0}, {200, 0}}});
        for (const bool isLiteral : {false, true}) {
            const MorphGuides turning = pairedGuides(guide, {{reversed(guide.contours[0])}});
            const ShapeMorph morph(pair, pair, turning, {MorphRoute::Direct, isLiteral});
            QCOMPARE(morph.matches().at(0).destination.centre, (Vec2{200, 0}));
            QCOMPARE(between(morph.matches()[0], 0.5).colour, (Colour{128, 0, 128}));
        }
    }

    void circlesFollowTheGuidesDetourUnlessDirect() {
        const Path guide = pathOf({{{-30, 0}, {30, 0}}});
        MorphGuides guides = pairedGuides(guide, transformed(guide, Affine::translation({300, 0})));
        guides = passingThrough(guides, 0.25,
                                transformed(guidesAt(guides, 0.25), Affine::translation({0, 90})));
        const auto centreBy = [&](MorphRoute route) {
            return bounds(toPolygons(ShapeMorph(dot({}), dot({300, 0}), guides, {route}).at(0.25)))
                .centre();
        };
        COMPARE_NEAR(centreBy(MorphRoute::AlongGuides), (Vec2{75, 90}), 0.5);
        COMPARE_NEAR(centreBy(MorphRoute::Direct), (Vec2{75, 0}), 0.5);
    }

    void picturesMeetHalfwayAndDissolve() {
        const PictureMorph morph(
            pictureWithSpot({30, 30}, 0xffff0000), pictureWithSpot({70, 30}, 0xff0000ff),
            pairedGuides(pathOf({{{30, 10}, {30, 50}}}), pathOf({{{70, 10}, {70, 50}}})),
            {{0, 0}, {100, 60}});
        const Picture frame = morph.at(0.5);
        QCOMPARE((*frame.pixels)[(Pixel{50, 30})], 0xff7f007f);
        QCOMPARE((*frame.pixels)[(Pixel{30, 30})], 0xffffffff);
        QCOMPARE((*frame.pixels)[(Pixel{2, 30})], 0xffffffff);
    }

    void aSwingingLimbStaysOnThePage() {
        const auto elbow = [](double angle) {
            const Path arm{{rectangle({{-8, -8}, {170, 8}}, {8, 8})}};
            return circlesFor({{ellipse({{-60, -60}, {60, 60}}),
                                transformed(arm, Affine::rotation(angle)).contours[0]}});
        };
        const Rect page{{-70, -140}, {145, 140}};
        const auto middle = [&](const Rect& within) {
            return bounds(toPath(ShapeMorph(elbow(-0.7), elbow(0.7), {}, {}, within).at(0.5)));
        };
        QVERIFY(!page.contains(middle({})));
        QVERIFY(page.contains(middle(page)));
    }

    void photographsOfTwoShapesShareOneFrame() {
        const PictureMorph morph({std::make_shared<Bitmap>(100, 40, 0xffff0000)},
                                 {std::make_shared<Bitmap>(40, 100, 0xff0000ff)}, {},
                                 {{0, 0}, {100, 100}});
        const Bitmap frame = *morph.at(0.5).pixels;
        for (const Pixel corner : {Pixel{1, 1}, {68, 1}, {68, 68}, {1, 68}})
            QCOMPARE(frame[corner], 0xff7f007f);
        QCOMPARE(frame[(Pixel{71, 20})], 0);
    }

    void aDrawingOfSeveralShapesBecomesOneEndInTheirColours() {
        Document drawing;
        drawing.add({Path{{ellipse({{0, 0}, {100, 100}})}}, {.fill = Colour{255, 0, 0}}});
        drawing.add(
            {Path{{reversed(ellipse({{80, 0}, {180, 100}}))}}, {.fill = Colour{0, 0, 255}}});
        const auto shape = std::get<Metacircles>(required(morphEndOf(drawing)).item->shape);
        QVERIFY(covers(shape, {90, 50}));
        QCOMPARE(std::ranges::max(shape.circles, {},
                                  [](const Metacircle& c) { return fieldAt(c, {150, 50}); })
                     .colour,
                 (Colour{0, 0, 255}));
        QVERIFY(!morphEndOf({}));
    }
};

TAWAMI_SUITE(MorphTest)

} // namespace tawami::test

#include "morph_test.moc"
