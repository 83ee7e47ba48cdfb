#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/io/document_format.h"
#include "core/io/morph_files.h"
#include "tests/support/geometry.h"
#include "tests/support/morphs.h"
#include "tests/support/random.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

#include <rlottie.h>

namespace tawami::test {

class MorphLawsTest : public QObject {
    Q_OBJECT

    static constexpr Vec2 kMiddle{100, 100};

    /// A polygon about the middle, perhaps with a hole; symmetric from left to right if asked.
    static Object blob(Random& random, bool isSymmetric, bool hasHole) {
        const int half = random.integer(3, 6);
        std::vector<double> radii(2 * static_cast<std::size_t>(half));
        std::ranges::generate(radii, [&] { return random.number(45, 85); });
        std::vector<Vec2> points;
        points.reserve(radii.size());
        for (int i = 0; i < 2 * half; ++i)
            points.push_back(kMiddle + radii[isSymmetric && i > half ? 2 * half - i : i] *
                                           unitVector(std::numbers::pi * (1.0 * i / half - 0.5)));
        Path path{{polygon(points)}};
        if (hasHole)
            path.contours.push_back(ellipse(Rect{kMiddle, kMiddle}.inflated(random.number(8, 20))));
        return {path, Style::ink()};
    }

    static Object circles(Random& random) {
        Metacircles shape{.circles = {{{100, random.number(90, 120)}, random.number(80, 110)}}};
        for (int i = random.integer(1, 2); i > 0; --i) {
            const Vec2 offset = 40 * unitVector(random.number(-1.2, 1.2));
            const double radius = random.number(40, 60);
            for (const double side : {-1, 1})
                shape.circles.push_back(
                    {shape.circles[0].centre + Vec2{side * offset.x, offset.y}, radius});
        }
        return {shape, Style::ink()};
    }

    static void verifyCalm(const MorphAnimation& animation) {
        const std::array first = countsIn(frameOf(animation, 0));
        const std::array last = countsIn(frameOf(animation, 1));
        std::vector<double> steps;
        for (int i = 1; i <= 12; ++i) {
            const QImage image = frameOf(animation, i / 12.0);
            const std::array counts = countsIn(image);
            QCOMPARE_LE(counts[0], std::max(first[0], last[0]));
            QCOMPARE_LE(counts[1], std::max(first[1], last[1]));
            steps.push_back(shareDiffering(image, frameOf(animation, (i - 1) / 12.0), 128));
        }

        std::ranges::sort(steps);
        QCOMPARE_LE(steps.back(), 1.8 * steps[6] + 1e-3);
        for (const double end : {0, 1})
            QCOMPARE_LE(
                shareDiffering(frameOf(animation, end), frameOf(animation, std::abs(end - 1e-6))),
                1e-3);
    }

    static QByteArray exported(const Morph& morph, const QString& name) {
        return encodeMorph(name, morph).at(0).bytes;
    }

private slots:
    void anyPairMorphsWithoutJumpsOrCrumbs() {
        Random random;
        for (int trial = 0; trial < 8; ++trial) {
            verifyCalm(MorphAnimation({endOf({blob(random, false, trial % 2 == 0)}),
                                       endOf({blob(random, false, trial % 3 == 0)})}));
            verifyCalm(MorphAnimation({endOf({circles(random)}), endOf({circles(random)})}));
        }
    }

    void aSharedMirrorLineIsKept() {
        Random random(2);
        std::vector<Morph> morphs{
            {endOf("<circle cx='100' cy='100' r='70'/>"),
             endOf("<path d='M30 40h50v120H30zM120 40h50v120h-50z'/>")},
            {endOf("<path d='M40 60h120M40 100h120M40 140h120' stroke='#000' stroke-width='12'/>"),
             endOf("<path d='M50 50l100 100m0-100L50 150' stroke='#000' stroke-width='12'/>")}};
        for (int trial = 0; trial < 4; ++trial) {
            morphs.push_back(
                {endOf({blob(random, true, trial % 2 == 0)}), endOf({blob(random, true, false)})});
            morphs.push_back({endOf({circles(random)}), endOf({circles(random)})});
        }
        for (const Morph& morph : morphs) {
            const MorphAnimation animation(morph);
            for (const double share : {0.2, 0.5, 0.8})
                QCOMPARE_LE(shareDiffering(frameOf(animation, share),
                                           frameOf(animation, share).mirrored(true, false), 128),
                            1e-3);
        }
    }

    void aCopyMovesAsOnePiece() {
        Random random(3);
        for (int trial = 0; trial < 8; ++trial) {
            const double angle = trial == 0 ? 0 : random.number(-3, 3);
            const double scale = trial == 0 ? 1 : random.number(0.4, 1);
            Object spot{Path{{ellipse({{105, 70}, {120, 90}})}}, {.fill = Colour{200, 0, 0}}};
            const std::vector objects =
                trial % 3 == 1 ? std::vector{circles(random)}
                               : std::vector{blob(random, false, trial % 2 == 0), spot};
            const auto posed = [&](double share) {
                std::vector<Object> copy = objects;
                for (Object& object : copy)
                    object = transformed(object, (Affine::rotation(share * angle) *
                                                  Affine::scaling(std::lerp(1, scale, share)))
                                                     .about(kMiddle));
                return MorphAnimation({endOf(copy), endOf(copy)}).frameAt(0);
            };
            Document middle = MorphAnimation({endOf(objects), drawnEndOf(posed(1))}).frameAt(0.5);
            const auto centreOfInk = [](const Document& drawing) {
                return bounds(drawing.items().at(0).outline()).centre();
            };
            middle.setPage(Affine::translation(centreOfInk(middle) - centreOfInk(posed(0.5)))
                               .mapRect(kMorphPage));
            QCOMPARE_LE(shareDiffering(toImage(middle), toImage(posed(0.5)), 128), 1e-3);
        }
    }

    void backwardsIsTheSameMorph() {
        Random random(4);
        for (const Morph& morph :
             {Morph{endOf({blob(random, false, true)}), endOf({blob(random, false, false)})},
              Morph{endOf({circles(random)}), endOf({circles(random)})}})
            QVERIFY(MorphAnimation(morph).frameAt(0.25) ==
                    MorphAnimation(reversed(morph)).frameAt(0.75));
    }

    void aBayClosesIntoAHole() {
        const MorphAnimation animation({endOf("<path d='M30 30h140v40H70v60h100v40H30z'/>"),
                                        endOf("<path d='M30 30h140v140H30zM70 70v60h60V70z'/>")});
        verifyCalm(animation);
        for (const double share : {0.2, 0.5, 0.8})
            QCOMPARE(qAlpha(frameOf(animation, share).pixel(100, 100)), 0);
    }

    void partsFindTheirPartnersAndTheBackgroundStays() {
        const QByteArray ground = "<rect width='200' height='200' fill='#ffc'/>";
        const MorphAnimation animation(
            {endOf(ground + "<circle cx='100' cy='100' r='80' fill='#f00'/><rect x='60' y='90' "
                            "width='80' height='20' fill='#fff'/>"),
             endOf(ground + "<circle cx='100' cy='100' r='80' fill='#00f'/><rect x='80' y='80' "
                            "width='40' height='40' fill='#fff'/>")});
        const QImage middle = frameOf(animation, 0.5);
        QCOMPARE(middle.pixelColor(1, 1), QColor(0xff, 0xff, 0xcc));
        QCOMPARE(middle.pixelColor(100, 100), Qt::white);
        // Halfway in Oklab.
        QCOMPARE(middle.pixelColor(100, 40), QColor(140, 83, 162));
    }

    void idsOverruleNearness() {
        const auto dots = [](const char* left, const char* right) {
            return endOf(QString("<circle id='%1' cx='40' cy='100' r='20'/><rect id='%2' x='140' "
                                 "y='80' width='40' height='40'/>")
                             .arg(left, right)
                             .toUtf8());
        };
        QCOMPARE(
            qAlpha(frameOf(MorphAnimation({dots("a", "b"), dots("a", "b")}), 0.5).pixel(100, 100)),
            0);
        QCOMPARE(
            qAlpha(frameOf(MorphAnimation({dots("a", "b"), dots("b", "a")}), 0.5).pixel(100, 100)),
            255);
    }

    void linesStayLines() {
        const Document middle =
            MorphAnimation({endOf("<path d='M20 50h100' stroke='#000' stroke-width='4' "
                                  "stroke-linecap='round'/>"),
                            endOf("<path d='M180 150H60' stroke='#000' stroke-width='12' "
                                  "stroke-linecap='round'/>")})
                .frameAt(0.5);
        const Item& line = middle.items().at(0);
        QCOMPARE(line->style.stroke.width, 8.0);
        QCOMPARE(line->style.stroke.cap, LineCap::Round);
        QCOMPARE_LE(pathDistance(line.outline(), pathOf({{{40, 100}, {150, 100}}})), 1e-6);
    }

    void lottieMatchesOurFrames() {
        Random random(5);
        const MorphEnd badge =
            endOf("<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
                  "stop-color='blue'/></linearGradient>"
                  "<rect x='30' y='30' width='140' height='140' fill='url(#g)'/><path d='M60 "
                  "100l30 30 50-60' fill='none' stroke='#fff' stroke-width='12'/>");
        for (Morph morph : {Morph{badge, endOf({blob(random, false, true)})},
                            Morph{endOf({circles(random)}), endOf({circles(random)})}}) {
            morph.playback = {.easing = Easing::InAndOut,
                              .frames = 9,
                              .repeat = Repeat::ThereAndBack,
                              .size = 100};
            const MorphAnimation animation(morph);
            const QByteArray json = exported(morph, "a.json");
            const auto player =
                rlottie::Animation::loadFromData(json.toStdString(), std::to_string(qHash(json)));
            QVERIFY(player);
            for (int i = 0; i < 16; ++i) {
                QImage image(100, 100, QImage::Format_ARGB32_Premultiplied);
                player->renderSync(i,
                                   rlottie::Surface(reinterpret_cast<std::uint32_t*>(image.bits()),
                                                    100, 100, image.bytesPerLine()));
                const double share = eased(Easing::InAndOut, std::min(i, 16 - i) / 8.0);
                QCOMPARE_LE(shareDiffering(image, toImage(animation.frameAt(share), 0.5), 64),
                            0.003);
            }
        }
    }

    void theSvgsPathsInterpolate() {
        Random random(6);
        const Morph morph{endOf({blob(random, false, true)}), endOf({blob(random, false, false)})};
        const MorphAnimation animation(morph);
        const QString svg = exported(morph, "a.svg");
        QCOMPARE_LE(shareDiffering(drawnByLibrsvg(svg.toUtf8()), frameOf(animation, 0)), 1e-3);
        const auto match =
            QRegularExpression("attributeName=.d. keyTimes=.([^\"]*). values=.([^\"]*)").match(svg);
        const QStringList times = match.captured(1).split(';');
        const QStringList paths = match.captured(2).split(';');
        QCOMPARE_GE(paths.size(), 4);
        for (qsizetype i = 0; i < paths.size(); ++i) {
            const auto commandsOf = [](QString data) {
                return data.remove(QRegularExpression("[^a-zM]"));
            };
            QCOMPARE(commandsOf(paths[i]), commandsOf(paths[0]));
            const double share = std::clamp(2 * times[i].toDouble() - 0.5, 0.0, 1.0);
            QCOMPARE_LE(
                shareDiffering(drawnByLibrsvg(svgOf("<path d='" + paths[i].toUtf8() + "'/>")),
                               frameOf(animation, share), 64),
                1e-3);
        }
    }

    void aSetUpWithPartsIsSaved() {
        Random random(7);
        const Morph morph{.source = endOf({blob(random, false, true), circles(random)}),
                          .destination = endOf({circles(random)}),
                          .playback = {.repeat = Repeat::Once, .size = 64}};
        QVERIFY(fromTawami(exported(morph, "a.tawami")).morph() == morph);
    }
};

TAWAMI_SUITE(MorphLawsTest)

} // namespace tawami::test

#include "morph_laws_test.moc"
