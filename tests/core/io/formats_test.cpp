#include "core/io/formats.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace tawami::test {

class FormatsTest : public QObject {
    Q_OBJECT

private slots:
    void aNameGivesItsFormatInAnyCase() {
        QCOMPARE(formatOf("a.b/Logo.SVG", Holds::Drawing), FormatId::Svg);
        QCOMPARE(formatOf("loader.json", Holds::Morph), FormatId::Lottie);
        QCOMPARE(formatOf("Quill.ufo/", Holds::Font), FormatId::Ufo);
    }

    void aFormatThatCannotHoldItIsRefusedWithThoseThatCan() {
        const QString error = errorFrom([] { formatOf("vase.svg", Holds::Mesh); });
        VERIFY_CONTAINS(error, "vase.svg");
        VERIFY_CONTAINS(error, ".stl or .obj");
        QVERIFY(!namesFormatFor("photo.jpg", Holds::Drawing));
    }

    void whatIsOnlyWrittenIsNotOfferedForReading() {
        VERIFY_CONTAINS(patternsFor(Holds::Drawing), "*.svgz");
        QVERIFY(!patternsFor(Holds::Drawing).contains("pdf"));
    }
};

TAWAMI_SUITE(FormatsTest)

} // namespace tawami::test

#include "formats_test.moc"
