#include "core/geometry/bounds.h"
#include "core/geometry/crossings.h"
#include "core/geometry/primitives.h"
#include "core/operations/sources/tracing.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class RoughPaperTest : public QObject {
    Q_OBJECT

    using Shading = std::function<double(Vec2)>;
    static constexpr int kSize = 200;

    /// A ring with a bar beside it.
    static bool isInk(Vec2 point) {
        const double radius = distance(point, {80, 100});
        return (radius > 35 && radius < 45) || Rect{{145, 50}, {155, 150}}.contains(point);
    }

    /// `paperAt` is the paper's brightness, and `inkAt` the share of it that a mark takes away.
    static GreyImage scan(const Shading& paperAt, const Shading& inkAt, double noise) {
        Random random;
        GreyImage image(kSize, kSize);
        for (int i = 0; i < kSize * kSize; ++i) {
            const Pixel at{i % kSize, i / kSize};
            double value = noise > 0 ? random.normal(noise) : 0;
            for (int k = 0; k < 16; ++k) {
                const auto [row, column] = std::div(k, 4);
                const Vec2 point = centreOf(at) + Vec2{column - 1.5, row - 1.5} / 4;
                value += paperAt(point) * (1 - inkAt(point)) / 16;
            }
            image[at] = static_cast<std::uint8_t>(std::clamp(value + 0.5, 0.0, 255.0));
        }
        return image;
    }

    static GreyImage onPaper(const Shading& paperAt, double noise = 2) {
        return scan(paperAt, [](Vec2 point) { return isInk(point) ? 0.85 : 0; }, noise);
    }

    static Path outlineOf(const GreyImage& image, const TraceOptions& options = {}) {
        return std::get<Path>(trace(image, options).shape);
    }

    static Path truth() {
        return {{ellipse({{35, 55}, {125, 145}}), ellipse({{45, 65}, {115, 135}}),
                 rectangle({{145, 50}, {155, 150}})}};
    }

    static double rule(Vec2 point) { return std::fmod(point.y + 0.02 * point.x, 30) < 1.5 ? 1 : 0; }

private slots:
    void onlyTheInkIsTraced_data() {
        QTest::addColumn<int>("fault");
        for (int fault = 0;
             const char* name : {"shadow", "table", "scratch", "stain", "glare", "rules", "grain"})
            QTest::newRow(name) << fault++;
    }

    void onlyTheInkIsTraced() {
        QFETCH(const int, fault);
        const std::array<Shading, 7> papers{
            [](Vec2 p) { return p.x + 0.3 * p.y > 120 ? 105 : 220; },
            [](Vec2 p) {
                return Rect{{18, 15}, {182, 188}}.contains(p) ? 220 : 45 + 10 * std::sin(p.y);
            },
            [](Vec2 p) { return std::abs(p.x - 15) < 1.5 && p.y < 120 ? 255 : 130; },
            [](Vec2 p) { return 220 - 70 / (1 + std::exp(distance(p, {120, 80}) - 40)); },
            [](Vec2 p) { return 130 + 120 * std::exp(-squaredLength(p - Vec2{40, 60}) / 900); },
            [](Vec2 p) { return 225 - 80 * rule(p); },
            [](Vec2) { return 150; }};
        const Path outline = outlineOf(onPaper(papers.at(fault), fault == 6 ? 18 : 2));
        QCOMPARE(outline.contours.size(), 3U);
        QCOMPARE_LE(pathDistance(outline, truth()), 1.5);
    }

    void rulesAreNamedAndCanBeKeptAndADrawnTableStays() {
        const GreyImage ruled = onPaper([](Vec2 p) { return 225 - 110 * rule(p); });
        QCOMPARE(traceNotices(trace(ruled)).size(), 1U);
        QCOMPARE_GE(bounds(outlineOf(ruled, {.keepsRules = true})).width(), 190);
        const GreyImage table =
            scan([](Vec2 p) { return p.x > 100 ? 120 : 220; },
                 [](Vec2 p) { return isInk(p) || std::fmod(p.y, 40) < 3 ? 0.85 : 0; }, 2);
        QCOMPARE(trace(table).ruleCount, 0);
    }

    void aBlotCanBeDroppedAndAFaintMarkRestored() {
        const GreyImage image =
            scan([](Vec2) { return 220; },
                 [](Vec2 p) { return isInk(p)                    ? 0.85
                                     : distance(p, {30, 30}) < 6 ? 0.12
                                                                 : 0; }, 1);
        const Path corrected = outlineOf(image, {.dropped = {{150, 100}}, .restored = {{31, 29}}});
        QVERIFY(!contains(outlineOf(image), {30, 30}, FillRule::NonZero));
        QVERIFY(contains(corrected, {30, 30}, FillRule::NonZero));
        QVERIFY(!contains(corrected, {150, 100}, FillRule::NonZero));
        QCOMPARE(corrected.contours.size(), 3U);
    }

    void modulesStaySquareAndAScanIsSmoothed() {
        Random random;
        GreyImage code(100, 100, 255);
        for (int y = 10; y < 90; y += 4) {
            for (int x = 10; x < 90; x += 4) {
                const auto level = static_cast<std::uint8_t>(random.number() < 0.4 ? 0 : 255);
                for (int i = 0; i < 16; ++i)
                    code[{x + i % 4, y + i / 4}] = level;
            }
        }
        const Path squares = outlineOf(code);
        for (int i = 0; i < 100 * 100; i += 7)
            QCOMPARE(contains(squares, centreOf({i % 100, i / 100}), FillRule::NonZero),
                     (code[{i % 100, i / 100}] == 0));
        GreyImage twoLevel = onPaper([](Vec2) { return 255; }, 0);
        for (std::uint8_t& value : twoLevel.values())
            value = value < 146 ? 0 : 255;
        QCOMPARE_LE(segmentCount(outlineOf(twoLevel)), 16U);
    }

    void edgesAreLevelAndNodesStandAtExtremes() {
        const Path outline =
            outlineOf(onPaper([](Vec2) { return 230; }), {.nodes = NodePlacement::Extremes});
        QCOMPARE_LE(pathDistance(outline, truth()), 0.4);
        forEachSegment(outline, [](const Bezier& curve, std::size_t, std::size_t) {
            const Vec2 size = Rect::spanning(curve.start(), curve.end()).size();
            COMPARE_NEAR(bounds(curve).size(), size, 0.05);
            if (curve.degree() == 1)
                COMPARE_NEAR(std::min(size.x, size.y), 0, 1e-9);
        });
        const Affine tilt = Affine::rotation(0.01);
        const Path slanted = outlineOf(scan(
            [](Vec2) { return 255; },
            [&](Vec2 p) { return Rect{{20, 80}, {180, 120}}.contains(tilt.map(p)) ? 1 : 0; }, 0));
        COMPARE_NEAR(straighteningAngle(slanted), 0.01, 0.002);
    }

    void aPageThatIsMostlyInkIsDoubted() {
        QCOMPARE(traceNotices(trace(onPaper([](Vec2) { return 255; }, 0), {.invert = true})).size(),
                 1U);
    }

    void aLargeSolidShapeOnGrainStaysSolid() {
        const Path outline =
            outlineOf(scan([](Vec2 p) { return 220 - 0.2 * p.x; },
                           [](Vec2 p) { return distance(p, {100, 100}) < 80 ? 0.8 : 0; }, 14));
        QCOMPARE_LE(pathDistance(outline, {{ellipse({{20, 20}, {180, 180}})}}), 1.5);
    }
};

TAWAMI_SUITE(RoughPaperTest)

} // namespace tawami::test

#include "rough_paper_test.moc"
