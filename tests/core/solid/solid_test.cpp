#include "core/solid/measurements.h"
#include "core/solid/section_drag.h"
#include "core/solid/shading.h"
#include "core/solid/solid_fit.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/solids.h"
#include "tests/support/suite.h"

#include <set>

namespace tawami::test {

class SolidTest : public QObject {
    Q_OBJECT

    Solid m_frustum;

    /// Every edge is used once in each direction.
    static bool isWatertight(const Mesh& mesh) {
        std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
        for (const auto& [a, b, c] : mesh.triangles)
            edges.insert({{a, b}, {b, c}, {c, a}});
        return edges.size() == 3 * mesh.triangles.size() &&
               std::ranges::all_of(edges, [&](const auto& edge) {
                   return edges.contains({edge.second, edge.first});
               });
    }

    static std::ptrdiff_t eulerNumber(const Mesh& mesh) {
        return std::ssize(mesh.vertices) - std::ssize(mesh.triangles) / 2;
    }

    static QString complaintAbout(const std::vector<CrossSection>& sections) {
        std::vector<MeasuredPoint> points;
        for (const auto& [height, outlines] : sections) {
            for (const Vec2 sample : outlines[0])
                points.push_back({{sample, height}});
        }
        try {
            sectionsOf(points);
            return {};
        } catch (const std::invalid_argument& error) {
            return error.what();
        }
    }

private slots:
    void initTestCase() { m_frustum = fitSolid(frustum()); }

    void theSurfaceDoesNotRippleBetweenSections() {
        const Mesh mesh = meshOf(m_frustum, 80);
        QVERIFY(isWatertight(mesh));
        COMPARE_NEAR(volumeOf(mesh) / kFrustumVolume, 1, 0.01);
        for (const Vec3 vertex : mesh.vertices) {
            if (vertex.z > 1 && vertex.z < 199)
                COMPARE_NEAR(length(vertex.inPlane()), 50 - vertex.z / 10, 0.7);
        }
        QCOMPARE_LT(measureErrors(m_frustum).rootMeanSquare, 0.2);
    }

    void legsJoinAndATubeKeepsItsHole() {
        std::vector<CrossSection> legs;
        std::vector<CrossSection> tube;
        for (const double z : {0, 25, 50, 75, 100}) {
            legs.push_back({z, z < 60 ? std::vector{ring({-28, 0}, 20), ring({28, 0}, 20)}
                                      : std::vector<SampleLoop>{ring({}, 50)}});
            tube.push_back({z, {ring({}, 50), ring({}, 25)}});
        }
        QCOMPARE(eulerNumber(meshOf(fitSolid(legs), 50)), 2);
        QCOMPARE(eulerNumber(meshOf(fitSolid(tube), 50)), 0);
    }

    void theMeshOfAnyBallsIsWatertight() {
        Random random;
        for (int trial = 0; trial < 20; ++trial) {
            Solid solid{frustum()};
            for (int i = 0; i < 30; ++i)
                solid.balls.push_back({{random.point(80) - Vec2{40, 40}, random.number(0, 200)},
                                       random.number(8, 60),
                                       random.number(-1, 2)});
            const Mesh mesh = meshOf(solid, 24);
            QVERIFY(isWatertight(mesh));
            QCOMPARE_GT(volumeOf(mesh), 0);
        }
    }

    void aDragFadesWithHeightAndChangesOnlyBallsNearby() {
        const SectionDrag drag(frustum(), 2, {46, 0}, {.width = 40, .falloff = 45});
        const std::vector<CrossSection> moved = required(drag.to({58, 0}));
        COMPARE_NEAR(moved[2].outlines[0][0], (Vec2{58, 0}), 0.05);
        COMPARE_NEAR(moved[3].outlines[0][0].x, 44 + 12 * wyvillField(20.0 * 20 / 45 / 45), 0.5);
        COMPARE_NEAR(moved[2].outlines[0][20], (Vec2{-46, 0}), 0.05);
        QVERIFY(moved[5] == frustum()[5]);

        const Solid solid = refitted(m_frustum, moved);
        QCOMPARE_LT(measureErrors(solid).largest, 1);
        const auto isFar = [](const Metaball& ball) { return ball.centre.z - ball.radius > 80; };
        QVERIFY(std::ranges::any_of(m_frustum.balls, isFar));
        for (const Metaball& ball : m_frustum.balls)
            QVERIFY(!isFar(ball) || std::ranges::count(solid.balls, ball) == 1);
    }

    void aDragThroughTheOtherSideIsRefused() {
        QVERIFY(!SectionDrag(frustum(), 2, {46, 0}, {20, 45}).to({-90, 0}));
    }

    void rowsMayTakeTheSectionsInTurn() {
        std::vector<MeasuredPoint> points;
        for (int i = 0; i < 40; ++i) {
            for (const auto& [height, outlines] : frustum())
                points.push_back({{outlines[0][i], height}});
        }
        QVERIFY(sectionsOf(points) == frustum());
    }

    void unlikeSectionsAreJoinedWithoutDents() {
        const Solid solid = fitSolid({{0, {ring({}, 180)}},
                                      {100, {{{-90, -90}, {90, -90}, {90, 90}, {-90, 90}}}},
                                      {200, {ring({}, 45)}}});
        // Between these, the surface leans inwards all the way up.
        const Mesh mesh = meshOf(solid, 80);
        for (const auto& triangle : mesh.triangles) {
            if (const double z = mesh.vertices[triangle[0]].z; z > 10 && z < 190)
                QCOMPARE_GT(normalized(areaNormal(mesh, triangle)).z, -0.2);
        }
    }

    void sectionsThatDoNotOverlapMakeOneLeaningColumn() {
        const Mesh mesh = meshOf(fitSolid({{0, {ring({}, 20)}}, {150, {ring({90, 0}, 40)}}}), 80);
        QCOMPARE(eulerNumber(mesh), 2);
        for (const Vec3 vertex : mesh.vertices) {
            if (vertex.z > 1 && vertex.z < 149)
                COMPARE_NEAR(distance(vertex.inPlane(), {0.6 * vertex.z, 0}), 20 + vertex.z / 7.5,
                             1);
        }
    }

    void faultsNameTheirSection() {
        QCOMPARE(complaintAbout(frustum()), QString());
        QVERIFY(complaintAbout({frustum()[1]}).contains("only section 1 (z = 20)"));
        std::vector<CrossSection> sections = frustum();
        std::swap(sections[3].outlines[0][5], sections[3].outlines[0][6]);
        QVERIFY(complaintAbout(sections).contains("section 4 (z = 60): an outline crosses itself"));
        sections = frustum();
        sections[1].outlines[0].resize(24);
        QVERIFY(complaintAbout(sections).contains("section 2 (z = 20): an outline is not closed"));
    }

    void theViewShowsTheNearSideUpright() {
        const Mesh mesh = meshOf(m_frustum, 40);
        const Shading level = shade(mesh, m_frustum.sections, {.tilt = 0}, {101, 101});
        COMPARE_NEAR(level.heights[(Pixel{50, 50})] + 0.0, 100, 0.01);
        QCOMPARE_GT(level.heights[(Pixel{50, 20})], 150);
        QCOMPARE(level.pixels[(Pixel{2, 50})], 0);
        const Shading above = shade(mesh, m_frustum.sections, {.tilt = 1.5}, {101, 101});
        COMPARE_NEAR(above.heights[(Pixel{50, 50})] + 0.0, 200, 0.05);
    }
};

TAWAMI_SUITE(SolidTest)

} // namespace tawami::test

#include "solid_test.moc"
