#include "core/geometry/bounds.h"
#include "core/io/document_format.h"
#include "core/io/morph_files.h"
#include "core/raster/filters.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/morphs.h"

namespace tawami::test {

class MorphPlansTest : public QObject {
    Q_OBJECT

    static constexpr std::array kShares{0.1, 0.3, 0.5, 0.7, 0.9};

    static QByteArray lines(const QByteArray& data, const QByteArray& more = {}) {
        return "<path fill='none' stroke='#000' stroke-width='12' stroke-linecap='round' "
               "stroke-linejoin='round' d='" +
               data + "' " + more + "/>";
    }
    static QByteArray area(const QByteArray& data) { return "<path d='" + data + "'/>"; }
    static MorphAnimation between(const QByteArray& from, const QByteArray& to) {
        return MorphAnimation({endOf(from), endOf(to)});
    }
    static MorphEnd circles(std::vector<Metacircle> all) {
        return endOf({{Metacircles{.circles = std::move(all)}, Style::ink()}});
    }

    static int alphaAt(const MorphAnimation& animation, double share, int x, int y) {
        return qAlpha(frameOf(animation, share).pixel(x, y));
    }

    /// The least share of the ink that both ends have which a frame keeps.
    static double keptBy(const MorphAnimation& animation) {
        const std::array ends{frameOf(animation, 0), frameOf(animation, 1)};
        double least = 1;
        for (const double share : kShares) {
            const Mask ink = inkOf(frameOf(animation, share));
            double common = 0;
            double kept = 0;
            forEachPixel(ink, [&](Pixel at) {
                const bool isCommon =
                    qAlpha(ends[0].pixel(at.x, at.y) & ends[1].pixel(at.x, at.y)) == 255;
                common += isCommon ? 1 : 0;
                kept += isCommon ? ink[at] : 0;
            });
            least = std::min(least, kept / common);
        }
        return least;
    }

    static void verifyOpaque(const MorphAnimation& animation) {
        for (const double share : kShares) {
            const Document frame = animation.frameAt(share);
            for (const Item& item : frame.items()) {
                QCOMPARE(item->style.opacity, 1.0);
                const Paint& paint =
                    isPainted(item->style.fill) ? item->style.fill : item->style.stroke.paint;
                QCOMPARE(std::get<Colour>(paint).alpha, 255);
            }
        }
    }

    /// The share of the ink that discs of this radius, lying inside it, cover.
    static double coveredByDiscs(const Mask& ink, int radius) {
        std::vector<Pixel> disc;
        for (int y = -radius; y <= radius; ++y) {
            for (int x = -radius; x <= radius; ++x) {
                if (x * x + y * y <= radius * radius)
                    disc.push_back({x, y});
            }
        }
        Mask covered(ink.width(), ink.height());
        forEachPixel(ink, [&](Pixel at) {
            if (ink[at] == 0 || !std::ranges::all_of(disc, [&](Pixel step) {
                    return ink.contains(at + step) && ink[at + step] != 0;
                }))
                return;
            for (const Pixel step : disc)
                covered[at + step] = 1;
        });
        return 1.0 * std::ranges::count(covered.values(), 1) / std::ranges::count(ink.values(), 1);
    }

private slots:
    void aSharedStretchStaysAndALineDrawsItselfOn() {
        const MorphAnimation animation = between(
            lines("M40 40H160V160H40Z"), lines("M100 40H160V120M120 160H40V60M20 15L175 180"));
        const Mask shared = inkOf(drawnByLibrsvg(svgOf(lines("M100 40H160V120M120 160H40V60"))));
        for (const double share : kShares) {
            const QImage image = frameOf(animation, share);
            forEachPixel(shared, [&](Pixel at) {
                QVERIFY(shared[at] == 0 || qAlpha(image.pixel(at.x, at.y)) > 64);
            });
        }
        verifyOpaque(animation);
        // From its upper left end, at its full width.
        QCOMPARE(alphaAt(animation, 0.5, 73, 66), 255);
        QCOMPARE(alphaAt(animation, 0.5, 125, 132), 0);
        // A gap opens from its middle.
        QCOMPARE(alphaAt(animation, 0.6, 160, 147), 0);
        QCOMPARE(alphaAt(animation, 0.6, 160, 130), 255);
    }

    void theSharedPartOfAnAreaStays() {
        const MorphAnimation animation = between(area("M20 20h150v150H20zM34 34v122h122V34z"),
                                                 area("M20 20h150v70h-14V34H34v122h56v14H20z") +
                                                     "<circle cx='148' cy='148' r='42'/>");
        QCOMPARE_GE(keptBy(animation), 0.97);
        verifyOpaque(animation);
    }

    void aBodyThatHasMovedSlidesWhole() {
        const MorphAnimation animation =
            between(lines("M100 20L170 150H30Z"), lines("M120 72L170 165H30L100 35M20 185L185 60"));
        QCOMPARE(required(animation.plan()).approach, MorphApproach::Slide);
        for (const int x : {90, 120, 160})
            QCOMPARE(alphaAt(animation, 0.5, x, 162), 255);
    }

    void aTurnedCopyTurnsThoughSomeOfItIsShared() {
        const MorphAnimation animation = between(lines("M40 100H160M100 40L160 100L100 160"),
                                                 lines("M100 40V160M160 100L100 160L40 100"));
        QCOMPARE(required(animation.plan()).approach, MorphApproach::Turn);
    }

    void aLineTakesAnAreaNearbyBeforeALineFarOff() {
        const MorphAnimation animation =
            between("<circle cx='140' cy='40' r='14'/>" + lines("M60 150Q100 190 140 150") +
                        lines("M10 10V190"),
                    lines("M125 40H155") + "<ellipse cx='100' cy='160' rx='30' ry='18'/>" +
                        lines("M10 10V190"));
        for (const double share : kShares)
            QCOMPARE_LE(shareDiffering(frameOf(animation, share).copy(30, 70, 170, 60),
                                       frameOf(animation, 0).copy(30, 70, 170, 60)),
                        0.0);
        QCOMPARE(animation.partners().size(), 3U);
    }

    void severalLinesShareOutOnePartner() {
        const MorphAnimation animation = between(lines("M30 40H170M30 100H170M30 160H170"),
                                                 lines("M100 40L40 100L100 160M40 100H160"));
        for (const double share : kShares) {
            const QImage image = frameOf(animation, share);
            QCOMPARE_LE(shareDiffering(image, image.mirrored(false, true), 128), 1e-3);
        }
        // Each outer bar is half of the arrow's head, and so ends on the middle line.
        for (const int x : {50, 85})
            QCOMPARE(alphaAt(animation, 0.95, x, 140 - x), 255);
        QCOMPARE(alphaAt(animation, 0.5, 85, 55), 255);
        QCOMPARE(alphaAt(animation, 0.5, 120, 70), 0);
    }

    void nothingSwingsOffThePage() {
        const MorphAnimation animation = between(
            lines("M20 100a80 80 0 0 0 160 0a80 80 0 0 0 -160 0z"), lines("M15 185L185 15"));
        for (const double share : kShares)
            QVERIFY(kMorphPage.contains(contentBounds(animation.frameAt(share))));
    }

    void strokesKeepTheirWeightWhereCountersDiffer_data() {
        QTest::addColumn<QByteArray>("from");
        QTest::addColumn<QByteArray>("to");
        const QByteArray ring = area("M45 100a55 75 0 0 1 110 0a55 75 0 0 1 -110 0zM61 100a39 59 0 "
                                     "0 0 78 0a39 59 0 0 0 -78 0z");
        const QByteArray nine = area("M50 25H150V175H55V159H134V110H50ZM66 41V94H134V41Z");
        QTest::newRow("nine to nought") << nine << ring;
        QTest::newRow("nine to six")
            << nine << area("M50 25H145V41H66V90H150V175H50ZM66 106V159H134V106Z");
        QTest::newRow("nought to bar") << ring << area("M60 25H110V159H145V175H55V159H94V41H60Z");
    }

    void strokesKeepTheirWeightWhereCountersDiffer() {
        QFETCH(QByteArray, from);
        QFETCH(QByteArray, to);
        const MorphAnimation animation = between(from, to);
        for (const double share : kShares) {
            const QImage image = frameOf(animation, share);
            QCOMPARE(countsIn(image)[0], 1);
            QCOMPARE_GE(coveredByDiscs(inkOf(image), 4), 0.96);
            QCOMPARE(coveredByDiscs(inkOf(image), 15), 0.0);
        }
        for (const double end : {0, 1})
            QCOMPARE_LE(shareDiffering(frameOf(animation, end),
                                       frameOf(animation, std::abs(end - 1e-6)), 64),
                        1e-3);
    }

    void aSmileFlattensIntoAFrown() {
        const MorphAnimation animation = between(area("M50 90Q100 150 150 90Q100 115 50 90Z"),
                                                 area("M50 120Q100 60 150 120Q100 95 50 120Z"));
        for (const double share : kShares)
            QCOMPARE_GE(contentBounds(animation.frameAt(share)).width(), 95);
        // As thick as it is at either end.
        COMPARE_NEAR(contentBounds(animation.frameAt(0.5)).height(), 17.5, 0.5);
    }

    void equalPartsStayAndOthersKeepTheirColours() {
        const QByteArray face = "<circle cx='100' cy='100' r='90' fill='#fc4'/><circle cx='70' "
                                "cy='90' r='12'/><circle cx='130' cy='90' r='12'/>";
        const MorphAnimation animation =
            between(face + "<rect x='70' y='135' width='60' height='10' fill='#fff'/>",
                    face + "<path d='M50 55h40v8H50zM110 55h40v8h-40z' fill='#a50'/>");
        for (const double share : kShares)
            QCOMPARE(frameOf(animation, share).copy(0, 72, 200, 50),
                     frameOf(animation, 0.01).copy(0, 72, 200, 50));
        verifyOpaque(animation);
    }

    void aLoopNeedsNoZAndOverlappingContoursAreOne() {
        const QByteArray loop = "M100 60C130 10 190 60 100 170C10 60 70 10 100 60";
        const QByteArray ring = lines("M40 100a60 60 0 0 1 120 0a60 60 0 0 1 -120 0z");
        QVERIFY(between(ring, lines(loop)).frameAt(0.4) ==
                between(ring, lines(loop + "Z")).frameAt(0.4));
        const MorphAnimation cross = between(area("M30 85h140v30H30zM85 30h30v140H85z"),
                                             "<circle cx='110' cy='90' r='60'/>");
        for (const double share : kShares)
            QCOMPARE(countsIn(frameOf(cross, share)), (std::array{1, 0}));
    }

    void aDashGrowsFromWhereItIs() {
        const auto dashed = [](const QByteArray& offset) {
            return lines("M40 40V160H160V40Z",
                         "stroke-dasharray='480' stroke-dashoffset='" + offset + "'");
        };
        QCOMPARE_LE(shareDiffering(frameOf(between(dashed("440"), dashed("40")), 0.25),
                                   frameOf(between(dashed("340"), dashed("340")), 0)),
                    1e-3);
    }

    void clipsAndMasksMorph() {
        for (const QByteArray kind : {"clipPath", "mask"}) {
            const auto level = [&](int top) {
                return '<' + kind + " id='c'><rect y='" + QByteArray::number(top) +
                       "' width='200' height='" + QByteArray::number(200 - top) +
                       "' fill='#fff'/></" + kind + "><g " + (kind == "mask" ? kind : "clip-path") +
                       "='url(#c)'><circle cx='100' cy='100' r='80'/></g>";
            };
            const MorphAnimation animation = between(level(150), level(50));
            for (const int top : {150, 110, 50})
                QCOMPARE_LE(shareDiffering(frameOf(animation, (150 - top) / 100.0),
                                           drawnByLibrsvg(svgOf(level(top)))),
                            2e-3);
        }
    }

    void aClipsEdgeMovesByPartsOfAPixel() {
        const auto level = [](const QByteArray& top) {
            return "<clipPath id='c'><path d='M0 " + top +
                   "H200V200H0Z'/></clipPath><circle cx='100' cy='100' r='80' "
                   "clip-path='url(#c)'/>";
        };
        COMPARE_NEAR(alphaAt(between(level("100"), level("110")), 0.075, 100, 100) / 255.0, 0.25,
                     0.05);
    }

    void aLineBecomesAnAreaWithoutFading() {
        const QByteArray triangle = "M100 30L170 160H30Z";
        const MorphAnimation animation = between(lines(triangle), area(triangle));
        verifyOpaque(animation);
        QCOMPARE(countsIn(frameOf(animation, 0.5)), (std::array{1, 1}));
    }

    void currentColourSurvivesADocumentAndAMorph() {
        const auto current = [](const QByteArray& data) {
            return endOf(lines(data).replace("#000", "currentColor"));
        };
        const Morph morph{current("M40 100H160M100 40V160"), current("M40 100H160")};
        const QByteArray svg =
            encodeMorph("a.svg", fromTawami(toTawami(withMorph({}, morph))).morph()).at(0).bytes;
        VERIFY_CONTAINS(svg, "stroke=\"currentColor\"");
        QVERIFY(!svg.contains("#000"));
        Document drawing = fromSvg(svgOf("<path d='M0 0H9V9Z' fill='currentColor'/><path d='M0 "
                                         "0H9V9Z' color='red' fill='currentColor'/>"))
                               .document;
        QCOMPARE(toSvg(drawing).count("currentColor"), 1);
        Object painted = drawing.items()[0].object();
        painted.style.fill = Colour{0, 0, 200};
        drawing.replace(drawing.items()[0].id(), painted);
        QCOMPARE(toSvg(drawing).count("currentColor"), 0);
    }

    void aHoleThatBothEndsHaveStaysOpen() {
        std::vector<Metacircle> beads(9);
        for (int i = 0; i < 9; ++i)
            beads[i] = {Vec2{100, 100} + 58 * unitVector(i * 2 * std::numbers::pi / 9), 38};
        const MorphAnimation animation(
            {circles({{{100, 100}, 140}, {{100, 100}, 60, -1.6}}), circles(beads)});
        for (const double share : kShares)
            QCOMPARE(alphaAt(animation, share, 115, 100), 0);
    }

    void circlesTravelToTheirOwnColours() {
        const Colour red{220, 40, 40};
        const Colour blue{30, 90, 220};
        const MorphAnimation animation(
            {circles({{{50, 60}, 40, 1, red}, {{150, 50}, 40, 1, blue}}),
             circles({{{50, 150}, 40, 1, blue}, {{150, 160}, 40, 1, red}})});
        QCOMPARE(animation.matches().size(), 2U);
        for (const auto& [from, to] : animation.matches())
            QCOMPARE(from.colour, to.colour);
    }

    void aHairOfDensityChangesNothing() {
        const auto animationAt = [](double density) {
            return MorphAnimation({circles({{{100, 110}, 110, density},
                                            {{60, 55}, 50, density},
                                            {{140, 55}, 50, density}}),
                                   circles({{{100, 130}, 90, density},
                                            {{80, 60}, 44, density},
                                            {{120, 60}, 44, density},
                                            {{100, 30}, 30, density}})});
        };
        QCOMPARE_LE(shareDiffering(frameOf(animationAt(1), 0.5), frameOf(animationAt(1.0001), 0.5)),
                    1e-3);
    }

    void eachPlanLooksDifferentAndCanBeChosen() {
        Morph morph{endOf(area("M50 25H150V175H55V159H134V110H50ZM66 41V94H134V41Z")),
                    endOf(area("M50 25H145V41H66V90H150V175H50V159H134V106H50Z"))};
        const std::vector<PlanChoice> plans = plansFor(morph);
        QCOMPARE_GE(plans.size(), 3U);
        QCOMPARE(MorphAnimation(morph).plan(), plans[0]);
        std::vector<QImage> seen;
        for (const PlanChoice& plan : std::span(plans).first(3)) {
            morph.options.plan.choice = plan;
            const MorphAnimation animation(morph);
            QCOMPARE(animation.plan(), plan);
            for (const QImage& other : seen)
                QCOMPARE_GE(shareDiffering(frameOf(animation, 0.5), other), 0.005);
            seen.push_back(frameOf(animation, 0.5));
        }
        morph.options.plan.choice = {MorphApproach::Turn, 7};
        QCOMPARE(MorphAnimation(morph).plan(), plans[0]);
    }
};

TAWAMI_SUITE(MorphPlansTest)

} // namespace tawami::test

#include "morph_plans_test.moc"
