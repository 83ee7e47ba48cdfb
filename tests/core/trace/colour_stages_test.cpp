#include "core/geometry/sampling.h"
#include "core/trace/detail/colour/artwork_ink.h"
#include "core/trace/detail/colour/stacking.h"
#include "core/trace/detail/colour/underlap.h"
#include "tests/support/bitmaps.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

#include <numbers>

namespace tawami::test {

using namespace trace_detail;

class ColourStagesTest : public QObject {
    Q_OBJECT

    static Separation separationOf(const Bitmap& image) {
        Separation separation = surfacesOf(SurveyedImage({.colours = &image}), {});
        separate(separation, GradientUse::All, {}, {});
        return separation;
    }

    static std::uint8_t labelOf(const Separation& separation, std::uint32_t pixel) {
        return static_cast<std::uint8_t>(nearestTint(separation.tints, Tint::of(pixel)));
    }

    /// A blue disc that hides part of a red one.
    static Bitmap overlappingDiscs() {
        return painted(
            110, 80,
            [](Vec2 point) {
                return distance(point, {72, 40}) < 17   ? kBluePixel
                       : distance(point, {42, 40}) < 28 ? kRedPixel
                                                        : kWhitePixel;
            },
            8);
    }

    /// A red disc in a black ring, with a blue square in it.
    static Bitmap outlinedDisc() {
        return painted(100, 100, [](Vec2 point) {
            const double radius = distance(point, {50, 50});
            if (Rect{{42, 42}, {58, 58}}.contains(point))
                return kBluePixel;
            return radius > 40 ? kWhitePixel : radius > 37 ? kBlackPixel : 0xffffcc4dU;
        });
    }

private slots:
    void theSharesAddUpToEachColoursArea() {
        const Separation separation = separationOf(overlappingDiscs());
        QCOMPARE(separation.tints.size(), 3U);
        double area = 0;
        for (const PixelMix& mix : separation.mixes.values())
            area += mix.shareOf(labelOf(separation, kBluePixel));
        COMPARE_NEAR(area, std::numbers::pi * 17 * 17, 1);
    }

    void aColourThatHasNoAreaIsFoundInItsLine() {
        const Bitmap image = painted(100, 60, [](Vec2 point) {
            return std::abs(point.y - 20 - 0.2 * point.x) < 0.8 ? kBlackPixel
                   : point.x < 50                               ? kRedPixel
                                                                : kWhitePixel;
        });
        for (const Bitmap& arrived : {image, photographed(image, 2)}) {
            const Separation separation = separationOf(arrived);
            const std::uint8_t black = labelOf(separation, kBlackPixel);
            QCOMPARE_LT(separation.tints[black].luma(), 25);
            for (int x = 2; x < 98; ++x)
                QCOMPARE((separation.mixes[pixelAt({x + 0.5, 20.1 + 0.2 * x})].labels[0]), black);
        }
    }

    void whatIsWholeLiesOnTopAndTheRestGoesOnBeneath() {
        const Separation separation = separationOf(overlappingDiscs());
        const PatchMap map = findPatches(separation.mixes, separation, {3}, {});
        std::vector<Colour> colours(separation.tints.size());
        std::ranges::transform(separation.tints, colours.begin(), &Tint::toColour);
        const std::vector<int> order =
            stackingOrder(map, colours, labelOf(separation, kWhitePixel));
        QCOMPARE(order,
                 (std::vector{map.owners[{0, 0}], map.owners[{30, 40}], map.owners[{72, 40}]}));

        std::vector<int> levels(3);
        for (int level = 0; level < 3; ++level)
            levels[order[level]] = level;
        const EdgeLoop red =
            Underlapper(map, levels, 0, 0.2).outlineOf(order[1], map.patches[order[1]].borders[0]);
        for (const Sample& sample : red)
            COMPARE_NEAR(distance(sample.point, {42, 40}), 28.0, 0.25);
    }

    void aDrawingsLinesAndMarksAreInkAndItsFillsAreNot() {
        const Separation separation = separationOf(outlinedDisc());
        const ArtworkInk ink = inkOfArtwork(separation, false);
        QVERIFY(ink.isLineArt);
        QCOMPARE((ink.coverage[{11, 50}]), 255);
        QCOMPARE((ink.coverage[{25, 50}]), 0);
        QCOMPARE((ink.coverage[{50, 50}]), 255);
        QCOMPARE((inkOfArtwork(separation, true).coverage[{25, 50}]), 255);
    }
};

TAWAMI_SUITE(ColourStagesTest)

} // namespace tawami::test

#include "colour_stages_test.moc"
