#include "core/raster/surfaces.h"
#include "core/raster/surveyed_image.h"
#include "tests/support/bitmaps.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class SurveyTest : public QObject {
    Q_OBJECT

    static std::uint32_t twoDiscs(Vec2 point) {
        return distance(point, {40, 41}) < 23   ? kRedPixel
               : distance(point, {85, 50}) < 14 ? kBluePixel
                                                : kWhitePixel;
    }
    static Bitmap logo() { return painted(120, 90, twoDiscs); }
    static ImageSurvey surveyOf(const Bitmap& image) {
        return SurveyedImage({.colours = &image}).survey();
    }

    static Bitmap enlarged(const Bitmap& image, int factor, bool isSmooth) {
        return painted(
            factor * image.width(), factor * image.height(),
            [&](Vec2 point) {
                const auto tintAt = [&](Pixel at) { return Tint::of(clampedAt(image, at)); };
                return (isSmooth ? bilinear(point / factor, tintAt)
                                 : tintAt(pixelAt(point / factor)))
                    .toPixel();
            },
            1);
    }

private slots:
    void cleanArtIsLeftAsItIs() {
        const Bitmap image = logo();
        const SurveyedImage surveyed({.colours = &image});
        QVERIFY(surveyed.survey().kind == ImageKind::Artwork);
        QVERIFY(surveyed.survey().hasSeveralTones && !surveyed.survey().hasRipples);
        QVERIFY(surveyed.restoredColours() == image);
    }

    void noiseAndBlurAreMeasured() {
        const Bitmap grey = painted(200, 200, [](Vec2) { return 0xff999999U; }, 1);
        for (const double deviation : {2.0, 6.0})
            COMPARE_NEAR(surveyOf(photographed(grey, deviation)).noise, deviation, 0.3 * deviation);
        for (const double deviation : {1.5, 3.0})
            COMPARE_NEAR(surveyOf(blurred(logo(), deviation)).blur, deviation, 0.2 * deviation);
    }

    void anEnlargementIsUndone() {
        for (const int factor : {3, 5}) {
            for (const bool isSmooth : {false, true}) {
                const Bitmap image = enlarged(logo(), factor, isSmooth);
                const SurveyedImage surveyed({.colours = &image});
                QCOMPARE(surveyed.survey().enlargement, factor);
                QVERIFY(isSmooth || surveyed.restoredColours() == logo());
            }
        }
    }

    void unevenLightIsEvenedOut() {
        const Bitmap image = photographed(logo(), 2, 0.6);
        const SurveyedImage surveyed({.colours = &image});
        QVERIFY(surveyed.survey().kind == ImageKind::Scan);
        const Bitmap even = surveyed.restoredColours();
        QCOMPARE_LT(channelGap(even[{110, 80}], kWhitePixel), 8);
        QCOMPARE_LT(channelGap(even[{85, 50}], kBluePixel), 12);
    }

    void pixelArtIsKnownByItsPixelsAtAnySize() {
        Random random;
        for (const int side : {12, 33, 96}) {
            Bitmap sprite(side, side);
            for (std::uint32_t& pixel : sprite.values())
                pixel = std::array{kWhitePixel, kRedPixel, kBluePixel}.at(random.integer(0, 2));
            QVERIFY(surveyOf(sprite).kind == ImageKind::PixelArt);
            QVERIFY(surveyOf(enlarged(sprite, 7, false)).kind == ImageKind::PixelArt);
        }
        for (const int side : {31, 32, 33}) {
            const auto disc = [&](Vec2 point) {
                return distance(point, side * Vec2{0.5, 0.5}) < 0.44 * side ? kBlackPixel
                                                                            : kWhitePixel;
            };
            QVERIFY(surveyOf(painted(side, side, disc, 1)).kind == ImageKind::Artwork);
        }
    }

    void ditheringIsToldAndCanBeOverruled() {
        Random random;
        Bitmap image(300, 200);
        for (std::uint32_t& pixel : image.values())
            pixel = random.integer(0, 9) == 0 ? kBlackPixel : kWhitePixel;
        QVERIFY(surveyOf(image).kind == ImageKind::Dithered);
        QVERIFY(SurveyedImage({.colours = &image}, ImageKind::Artwork).restoredColours() == image);
    }

    void eachRegionHasItsOwnSurface() {
        Random random;
        const Bitmap image = painted(
            330, 130,
            [&](Vec2 point) {
                if (Rect{{10, 10}, {110, 110}}.contains(point))
                    return 0xff000000U | static_cast<std::uint32_t>(random.integer(0, 0xffffff));
                if (Rect{{130, 20}, {200, 100}}.contains(point))
                    return mixed(kRedPixel, kBluePixel, (point.y - 20) / 80);
                const double beyond = distance(point, {265, 60}) - 25;
                return beyond < 0 ? kRedPixel
                                  : mixed(kWhitePixel, kBlackPixel, 0.3 * std::erfc(beyond / 7));
            },
            1);
        const Grid<Surface> map = findSurfaces(image, false).map;
        QVERIFY((map[{60, 60}]) == Surface::Textured);
        QVERIFY((map[{160, 60}]) == Surface::Shaded);
        QVERIFY((map[{265, 60}]) == Surface::Flat);
        QVERIFY((map[{294, 60}]) == Surface::Soft);
        QVERIFY((map[{215, 120}]) == Surface::Flat);
    }
};

TAWAMI_SUITE(SurveyTest)

} // namespace tawami::test

#include "survey_test.moc"
