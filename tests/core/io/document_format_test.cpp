#include "core/geometry/primitives.h"
#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "core/io/painting.h"
#include "tests/support/files.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

#include <QPainter>

namespace tawami::test {

class DocumentFormatTest : public QObject {
    Q_OBJECT

    static Document everything() {
        Random random;
        Document document;
        document.setPage({{-1.5, 0.1}, {130, 120}});
        for (int i = 0; i < 27; ++i) {
            Contour contour{{{random.curve(1 + i % 9, static_cast<Weights>(i / 9)),
                              TimeSpan{0.1, 1 / 3.0}, i % 2 == 0}}};
            document.add({Path{{contour}},
                          Style::line(random.number()),
                          "曲線 <\"&\n",
                          i == 3,
                          i == 4,
                          {{0, 0, random.number()}}});
        }
        const Gradient gradient{Gradient::Kind::Radial,
                                Gradient::Spread::Reflect,
                                Affine::rotation(1) * Affine::scaling(40),
                                {0.1, 0.2},
                                {{0, {1, 2, 3, 4}}, {0.7, {255, 0, 0}}}};
        document.add({SplinePath{{random.spline(3, true), random.spline(2, false)}},
                      {gradient,
                       FillRule::EvenOdd,
                       {Colour{9, 8, 7}, 2, LineCap::Square, LineJoin::Bevel, 7, {1, 2}, 0.5},
                       true,
                       0.3}});
        document.add({Metacircles{0.4, {{{50, 50}, 40, 1}, {{60, 50}, 10, -0.5}}}});
        return document;
    }

    static QByteArray withObject(const QByteArray& object) {
        return R"({"format": "tawami", "version": 1, "objects": [)" + object + "]}";
    }

private slots:
    void aRoundTripLosesNothing() {
        const QByteArray bytes = toTawami(everything());
        QVERIFY(fromTawami(bytes) == everything());
        QCOMPARE(toTawami(fromTawami(bytes)), bytes);
    }

    void onlyTheGeometryIsRequired() {
        const Document document = fromTawami(withObject(R"(
            {"type": "path", "contours": [{"closed": false, "segments": [{"points": [[0, 0], [9, 9]]}]}]},
            {"type": "metacircles", "threshold": 0.5, "circles": [{"x": 50, "y": 50, "radius": 40, "density": 1}]})"));
        QVERIFY(document.items()[0]->style.stroke.isVisible());
        QCOMPARE(qAlpha(toImage(document).pixel(50, 50)), 255);
        QVERIFY(document.page().contains(contentBounds(document)));
    }

    void otherEncodingsReadTheSame() {
        const QString text = QString::fromUtf8(toTawami(everything()));
        for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16LE,
                                    QStringConverter::Utf16BE, QStringConverter::Utf32LE}) {
            for (const bool withMark : {false, true})
                QVERIFY(parseDrawing(encoded(text, encoding, withMark)).document == everything());
        }
    }

    void damageIsRefusedWithItsCause_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto segments = [](const QByteArray& list) {
            return withObject(R"({"type": "path", "contours": [{"closed": false, "segments": [)" +
                              list + "]}]}");
        };
        QTest::newRow("cut short") << toTawami(everything()).left(900) << "cut short";
        QTest::newRow("other JSON") << QByteArray("{}") << "not a Tawami document";
        QTest::newRow("newer") << QByteArray(R"({"format": "tawami", "version": 99})")
                               << "newer Tawami";
        QTest::newRow("unknown type") << withObject(R"({"type": "blob"})") << "objects[0].type";
        QTest::newRow("no segments") << segments("") << "at least one segment";
        QTest::newRow("one point")
            << segments(R"({"points": [[0, 0]]})") << "objects[0].contours[0].segments[0].points";
        QTest::newRow("text") << segments(R"({"points": [[0, "a"], [1, 1]]})")
                              << "points[0][1]: expected a number";
        QTest::newRow("vast") << segments(R"({"points": [[0, 1e300], [1, 1]]})") << "between";
        QTest::newRow("pole")
            << segments(R"({"points": [[0, 0], [1, 1], [2, 0]], "weights": [1, -1, 1]})")
            << "infinity";
        QTest::newRow("gap") << segments(
                                    R"({"points": [[0, 0], [1, 1]]}, {"points": [[5, 5], [6, 6]]})")
                             << "does not end where";
        QTest::newRow("knots")
            << withObject(
                   R"({"type": "bspline", "contours": [{"degree": 1, "knots": [0], "points": [[0, 0], [1, 1]]}]})")
            << "needs 4 knots";
    }

    void damageIsRefusedWithItsCause() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, cause);
        const Folder folder;
        const QString message = errorFrom([&] { loadDrawing(folder.write("bad.tawami", bytes)); });
        VERIFY_CONTAINS(message, "bad.tawami: ");
        VERIFY_CONTAINS(message, cause);
    }

    void aFailedSaveLeavesTheOldFile() {
        const Folder folder;
        const QString path = folder.write("old.png", "old");
        VERIFY_CONTAINS(errorFrom([&] { saveDrawing(path, everything(), {.scale = 1e5}); }),
                        "too large");
        VERIFY_CONTAINS(errorFrom([&] { saveDrawing(folder / "missing/a.svg", everything()); }),
                        "cannot be written");
        QCOMPARE(readFile(path), "old");
        QCOMPARE(folder.names(), {"old.png"});
    }

    void aPdfCarriesNoDate() {
        const QByteArray pdf = encodeDrawing("a.PDF", everything());
        QVERIFY(pdf.startsWith("%PDF"));
        QVERIFY(!pdf.contains("Date"));
        QCOMPARE(encodeDrawing("b.pdf", everything()), pdf);
    }

    void paintingAPartMatchesPaintingTheWhole() {
        Document document;
        document.add({Path{{ellipse({{5, 5}, {95, 95}}), rectangle({{30, 30}, {70, 70}})}},
                      {Colour{255, 0, 0}, FillRule::EvenOdd, {Colour{}, 6}}});
        document.setPage({{0, 0}, {100, 100}});
        const QImage whole = toImage(document);
        for (int x = 0; x < 100; x += 20) {
            for (int y = 0; y < 100; y += 20) {
                document.setPage({{1.0 * x, 1.0 * y}, {x + 20.0, y + 20.0}});
                const QImage part = toImage(document);
                for (int i = 0; i < 400; ++i) {
                    const QPoint at(i % 20, i / 20);
                    QCOMPARE_LE(
                        std::abs(qAlpha(part.pixel(at)) - qAlpha(whole.pixel(at + QPoint(x, y)))),
                        12);
                }
            }
        }
    }
};

TAWAMI_SUITE(DocumentFormatTest)

} // namespace tawami::test

#include "document_format_test.moc"
