#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "core/io/morph_files.h"
#include "core/operations/morph/keyframes.h"
#include "core/operations/morph/sequence.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/morphs.h"
#include "tests/support/random.h"

#include <QRegularExpression>

#include <rlottie.h>

namespace tawami::test {

class MorphSequenceTest : public QObject {
    Q_OBJECT

    static MorphEnd dotsAt(const std::vector<Vec2>& places, bool areCircles) {
        Metacircles shape;
        Path path;
        for (const Vec2 place : places) {
            shape.circles.push_back({place, 24});
            path.contours.push_back(ellipse(Rect{place, place}.inflated(12)));
        }
        return endOf({{areCircles ? Shape(shape) : Shape(path), Style::ink()}});
    }

    static MorphFilm filmOf(const Morph& morph) {
        return {morph, MorphAnimation::Quality::Final, {}};
    }
    static Rect boxAt(const MorphFilm& film, double time) {
        return contentBounds(film.frameAt(time));
    }

    static QByteArray exported(const Morph& morph, const QString& name, QStringList& notices) {
        return encodeMorph(name, morph, {}, {}, notices).at(0).bytes;
    }

    /// The worst share of a frame that rlottie shows otherwise.
    static double wrongInLottie(Morph morph, QStringList& notices) {
        morph.playback.frames = 7;
        const QByteArray json = exported(morph, "a.json", notices);
        const auto player =
            rlottie::Animation::loadFromData(json.toStdString(), std::to_string(qHash(json)));
        const MorphFilm film = filmOf(morph);
        double worst = player ? 0 : 1;
        for (int i = 0; player && i < 7; ++i) {
            QImage image(200, 200, QImage::Format_ARGB32_Premultiplied);
            player->renderSync(i, rlottie::Surface(reinterpret_cast<std::uint32_t*>(image.bits()),
                                                   200, 200, image.bytesPerLine()));
            worst = std::max(
                worst,
                shareDiffering(
                    image, toImage(film.frameAt(1.0 * i / frameIntervalsOf(morph.playback))), 110));
        }
        return worst;
    }

private slots:
    void aPartOfAnEasingIsThatEasing() {
        Random random;
        for (int trial = 0; trial < 20; ++trial) {
            const EasingCurve curve{{random.number(0.1, 0.5), random.number(0, 0.5)},
                                    {random.number(0.5, 0.9), random.number(0.5, 1)}};
            const double from = random.number(0, 0.4);
            const double to = random.number(0.6, 1);
            const Vec2 start = pointOn(curve, from);
            const Vec2 end = pointOn(curve, to);
            const double time = random.number(0, 1);
            COMPARE_NEAR(std::lerp(start.y, end.y, eased(partOf(curve, from, to), time)),
                         eased(curve, std::lerp(start.x, end.x, time)), 1e-9);
        }
        COMPARE_NEAR(eased(Easing::InAndOut, 0.2), 0.2 * 0.2 * (3 - 2 * 0.2), 1e-12);
    }

    void motionPassesThroughAKeyWithoutAJerk() {
        for (const bool areCircles : {false, true}) {
            const MorphFilm film = filmOf({.source = dotsAt({{30, 150}}, areCircles),
                                           .destination = dotsAt({{80, 50}}, areCircles),
                                           .laterShapes = {dotsAt({{170, 70}}, areCircles)}});
            const auto centreAt = [&](double time) { return boxAt(film, time).centre(); };
            COMPARE_NEAR(centreAt(0.5), (Vec2{80, 50}), 0.1);
            const Vec2 arriving = centreAt(0.5) - centreAt(0.49);
            // Straight ways would differ by 2.5, and a stop would not be passing through.
            COMPARE_NEAR(centreAt(0.51) - centreAt(0.5), arriving, 0.3);
            QCOMPARE_GE(length(arriving), 1);
        }
    }

    void partsAreStaggeredAndOvershoot() {
        for (const bool areCircles : {false, true}) {
            Morph morph{dotsAt({{40, 40}, {160, 40}}, areCircles),
                        dotsAt({{40, 140}, {160, 140}}, areCircles)};
            morph.playback.stagger = 0.5;
            const QImage middle = toImage(filmOf(morph).frameAt(0.5));
            QCOMPARE(qAlpha(middle.pixel(40, 140) & middle.pixel(160, 40)), 255);
            morph.playback = {.easing = Easing::Overshoot};
            const MorphFilm film = filmOf(morph);
            QCOMPARE_GE(eased(Easing::Overshoot, 0.75), 1.05);
            COMPARE_NEAR(boxAt(film, 0.75).centre().y, 40 + 100 * eased(Easing::Overshoot, 0.75),
                         1);
        }
    }

    void aCycleHoldsEachShapeAndReturns() {
        Morph morph{.source = dotsAt({{30, 30}}, false),
                    .destination = dotsAt({{170, 30}}, false),
                    .playback = {.repeat = Repeat::Cycle},
                    .laterShapes = {dotsAt({{100, 170}}, false)}};
        morph = withTimings(morph, {{1, 1}, {2, 2}, {1, 3}});
        QCOMPARE(morph.playback.seconds, 10.0);
        const MorphFilm film = filmOf(morph);
        for (const auto& [time, place] : {std::pair{0.05, Vec2{30, 30}},
                                          {0.15, {100, 30}},
                                          {0.39, {170, 30}},
                                          {0.65, {100, 170}},
                                          {0.85, {65, 100}},
                                          {1, {30, 30}}})
            COMPARE_NEAR(boxAt(film, time).centre(), place, 0.1);
        QVERIFY(fromTawami(toTawami(withMorph({}, morph))).morph() == morph);
        QVERIFY(reversed(reversed(morph)) == morph);
    }

    void aDuplicatesCirclesKeepTheirIdentity() {
        Document document = withMorph({}, {dotsAt({{40, 40}, {160, 40}, {100, 160}}, true)});
        document = withShapeDuplicated(std::move(document), 0);
        const auto destinationsOf = [&](const std::vector<Vec2>& places) {
            document.replace(document.items().at(0).id(), dotsAt(places, true).item.object());
            const MorphAnimation animation(withLiveEnds(document.morph(), document));
            std::vector<Vec2> centres;
            for (const CircleMatch& match : animation.matches())
                centres.push_back(match.destination.radius > 0 ? match.destination.centre : Vec2{});
            return centres;
        };
        const std::vector<Vec2> crossed{{160, 60}, {40, 60}, {100, 150}};
        QCOMPARE(destinationsOf(crossed), crossed);
        // One that is deleted shrinks away, and does not pass its place on.
        QCOMPARE(destinationsOf({{50, 60}, {110, 140}}),
                 (std::vector<Vec2>{{50, 60}, {}, {110, 140}}));
    }

    void circlesExportAsSmallPaths() {
        Random random(3);
        for (const bool isColoured : {false, true}) {
            const auto shape = [&] {
                Metacircles circles;
                for (int i = 0; i < (isColoured ? 5 : 12); ++i)
                    circles.circles.push_back(
                        {{random.number(45, 155), random.number(45, 155)},
                         random.number(24, 44),
                         1,
                         isColoured ? std::optional(Colour{static_cast<std::uint8_t>(60 * i), 90,
                                                           static_cast<std::uint8_t>(240 - 50 * i)})
                                    : std::nullopt});
                return endOf({{circles, Style::ink()}});
            };
            const Morph morph{shape(), shape()};
            QStringList notices;
            const QByteArray svg = exported(morph, "a.svg", notices);
            QCOMPARE_LE(svg.size(), 25'000);
            QVERIFY(!svg.contains("<image"));
            QCOMPARE_LE(shareDiffering(drawnByLibrsvg(svg), toImage(filmOf(morph).frameAt(0)), 128),
                        0.002);
            QCOMPARE_LE(wrongInLottie(morph, notices), 0.006);
            QCOMPARE(notices, QStringList());
        }
    }

    void whatStandsStillIsWrittenOnce() {
        const QByteArray ground = "<path d='M11 11h177v177H11z' fill='#eee'/>";
        QStringList notices;
        const QByteArray svg =
            exported({.source = endOf(ground + "<circle cx='50' cy='50' r='20'/>"),
                      .destination = endOf(ground + "<circle cx='150' cy='50' r='20'/>"),
                      .laterShapes = {endOf(ground + "<circle cx='90' cy='150' r='30'/>")}},
                     "a.svg", notices);
        QCOMPARE(svg.count("#eee"), 1);
        QCOMPARE(svg.count("M11 11"), 1);
    }

    void lottieCarriesWhatItCan_data() {
        QTest::addColumn<QByteArray>("from");
        QTest::addColumn<QByteArray>("to");
        const QByteArray line =
            "<path fill='none' stroke='#000' stroke-width='20' d='M40 50L100 150L160 50' ";
        const QByteArray ramp =
            "<linearGradient id='g' x1='.4' x2='.6' spreadMethod='reflect'><stop/><stop offset='1' "
            "stop-color='#fff'/></linearGradient>";
        const QByteArray clipped =
            "'/></clipPath><circle cx='100' cy='100' r='80' clip-path='url(#c)'/>";
        QTest::newRow("cap") << line + "/>"
                             << line + "stroke-linecap='round' stroke-linejoin='round'/>";
        QTest::newRow("drawn on") << line + "/>"
                                  << line +
                                         "/><path stroke='#000' stroke-width='8' d='M20 185H180'/>";
        QTest::newRow("spread") << ramp + "<path d='M20 20H180V180H20Z' fill='url(#g)'/>"
                                << ramp + "<circle cx='100' cy='100' r='80' fill='url(#g)'/>";
        QTest::newRow("clip") << "<clipPath id='c'><rect height='200' width='60" + clipped
                              << "<clipPath id='c'><rect height='200' width='150" + clipped;
    }

    void lottieCarriesWhatItCan() {
        QFETCH(QByteArray, from);
        QFETCH(QByteArray, to);
        QStringList notices;
        QCOMPARE_LE(wrongInLottie({.source = endOf(from),
                                   .destination = endOf(to),
                                   .playback = {.easing = Easing::In}},
                                  notices),
                    0.002);
        QCOMPARE(notices, QStringList());
    }

    void lottieNamesItsDashesAndWhatItCannotShow() {
        const auto oval = [](const QByteArray& width) {
            return endOf(
                "<radialGradient id='g'><stop/><stop offset='1' "
                "stop-color='red'/></radialGradient><rect x='10' y='70' height='40' width='" +
                width + "' fill='url(#g)' stroke='#000' stroke-dasharray='9 3 4 3'/>");
        };
        QStringList notices;
        const QString json = exported({oval("100"), oval("180")}, "a.json", notices);
        VERIFY_CONTAINS(notices.join(' '), "elliptical");
        QSet<QString> names;
        const QRegularExpression entry("[{].n.:.[dgo].,.nm.:.([a-z0-9 ]+).,.v.:");
        for (const auto& match : entry.globalMatch(json))
            names.insert(match.captured(1));
        QCOMPARE(names.size(), 5);
    }

    void aCancelledVideoLeavesNoFile() {
        const Folder folder;
        const std::stop_source stop;
        const Progress progress{stop.get_token(), [&](double share) {
                                    if (share > 0.6)
                                        stop.request_stop();
                                }};
        QVERIFY_THROWS_EXCEPTION(
            Cancelled,
            writeFiles(encodeMorph(
                folder / "a.mp4", {dotsAt({{40, 40}}, true), dotsAt({{90, 90}}, true)}, progress)));
        QVERIFY(folder.names().isEmpty());
    }
};

TAWAMI_SUITE(MorphSequenceTest)

} // namespace tawami::test

#include "morph_sequence_test.moc"
