#include "core/bend/bent_shape.h"
#include "core/geometry/primitives.h"
#include "core/operations/morph/morph_sequence.h"
#include "core/operations/sources/pixel_tracing.h"
#include "tests/support/suite.h"

namespace tawami::test {

/// What the headers promise for degenerate input. The examples try the usual.
class LibraryJobsTest : public QObject {
    Q_OBJECT

private slots:
    void bendingNeedsAFreePointInside() {
        const Path bar{{rectangle({{0, 0}, {300, 30}})}};
        QVERIFY(!bendShape({}, {}, {1, 1}) && !bendShape(bar, {50, 90}, {}));
        QVERIFY(!bendShape(bar, {290, 15}, {}, {.pins = {{290, 15}}}));
        QVERIFY(bendShape(bar, {290, 15}, {280, 50}).value_or(bar) != bar);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, bendShape(bar, {9, 9}, {}, {.reach = 0}));
    }

    void pixelsAreTakenByTheirStride() {
        constexpr std::size_t kStride = 100;
        std::vector<std::uint8_t> bytes(20 * kStride, 255);
        const RgbaPixels pixels{bytes, 20, 20, kStride};
        QVERIFY(tracePixels({}).drawing.items().empty() &&
                tracePixels(pixels).drawing.items().empty());
        QVERIFY(tracePixels(pixels, {.kind = TraceKind::Line}).drawing.items().empty());
        for (std::size_t y = 5; y < 15; ++y) {
            for (std::size_t x = 4; x < 16; ++x)
                std::fill_n(&bytes[y * kStride + 4 * x], 3, 0);
        }
        const Document drawing = tracePixels(pixels).drawing;
        QCOMPARE(contentBounds(drawing), (Rect{{4, 5}, {16, 15}}));
        QVERIFY(std::holds_alternative<std::monostate>(drawing.items()[0]->source));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, tracePixels({bytes, 20, 21, kStride}));
    }

    void aSequenceNeedsTwoDrawingsWithSomethingInThem() {
        std::vector<Document> drawings(2);
        drawings[0].add({Path{{rectangle({{10, 10}, {50, 50}})}}, Style::ink()});
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 MorphSequence(std::span(drawings).first(1)));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, MorphSequence{drawings});
        drawings[1].add({Path{{rectangle({{20, 10}, {90, 50}})}}, Style::ink()});
        QCOMPARE(contentBounds(MorphSequence(drawings).frameAt(7)), contentBounds(drawings[1]));
    }
};

TAWAMI_SUITE(LibraryJobsTest)

} // namespace tawami::test

#include "library_jobs_test.moc"
