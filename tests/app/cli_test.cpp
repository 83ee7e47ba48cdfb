#include "core/io/drawing_file.h"
#include "core/io/points_file.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/program.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"
#include "tests/support/tiff.h"

#include <QImage>

namespace tawami::test {

class CliTest : public QObject {
    Q_OBJECT

    Folder m_folder;
    QString m_drawing = m_folder.write(
        "in.svg",
        R"(<svg width="100" height="50"><path d="M90 0V9"/><circle fill="red" r="20"/></svg>)");

private slots:
    void nearestTakesNegativeCoordinates() {
        const QJsonObject found = runProgram({"nearest", m_drawing, "-30", "-40"}).json();
        QCOMPARE(found["object"], 1);
        QCOMPARE(found["segment"], 2);
        COMPARE_NEAR((Vec2{found["x"].toDouble(), found["y"].toDouble()}), (Vec2{-12, -16}), 1e-12);
        COMPARE_NEAR(found["distance"].toDouble(), 30, 1e-12);
        QCOMPARE(runProgram({"nearest", m_drawing, "-30", "-40", "--within=29"}).out, "null\n");
    }

    void convertWritesEveryFormat() {
        for (const char* name : {"a.tawami", "a.svg", "a.PNG", "a.pdf"}) {
            const Outcome outcome =
                runProgram({"convert", m_drawing, "-o", m_folder / name, "--scale", "2", "--json"});
            // The circle reaches beyond the page, which only a document keeps.
            QCOMPARE(outcome.errors.contains("shows only the page"), name != QString("a.tawami"));
            QCOMPARE(outcome.json()["segments"], 5);
        }
        const QImage picture(m_folder / "a.PNG");
        QCOMPARE(picture.size(), QSize(200, 100));
        QCOMPARE(picture.pixelColor(20, 20), Qt::red);
    }

    void convertCropsSizesAndGrounds() {
        const QString dot = m_folder.write(
            "dot.svg",
            R"(<svg width="200" height="200"><circle cx="50.123456" cy="50" r="18" fill="red" stroke="red" stroke-width="4"/></svg>)");
        QCOMPARE(runProgram({"convert", dot, "-o", m_folder / "dot.png", "--area", "drawing",
                             "--size", "80", "--background", "blue"})
                     .status,
                 0);
        const QImage picture(m_folder / "dot.png");
        QCOMPARE(picture.size(), QSize(80, 80));
        QCOMPARE(picture.pixelColor(0, 0), Qt::blue);
        QCOMPARE(picture.pixelColor(40, 2), Qt::red);

        runProgram({"convert", dot, "-o", m_folder / "usual.svg"});
        VERIFY_CONTAINS(QString(readFile(m_folder / "usual.svg")), "50.123");
        QVERIFY(!readFile(m_folder / "usual.svg").contains("50.1234"));
        runProgram({"convert", dot, "-o", m_folder / "coarse.svg", "--precision", "1"});
        QVERIFY(!readFile(m_folder / "coarse.svg").contains("50.12"));
    }

    void animateNeverWritesAStill() {
        const Outcome untimed =
            runProgram({"convert", m_drawing, "-o", m_folder / "untimed.svg", "--animate"});
        VERIFY_CONTAINS(untimed.errors, "even speed");
        VERIFY_CONTAINS(QString(readFile(m_folder / "untimed.svg")), "<animate");
        QCOMPARE(runProgram({"convert", m_folder.write("empty.svg", "<svg/>"), "-o",
                             m_folder / "none.svg", "--animate"})
                     .status,
                 1);
        QCOMPARE(runProgram({"convert", ":/samples/blobs.tawami", "-o", m_folder / "blobs.svg",
                             "--animate"})
                     .status,
                 0);
        VERIFY_CONTAINS(QString(readFile(m_folder / "blobs.svg")), "<animate");
    }

    void aBatchTracesWhatItCanAndNamesTheRest() {
        const QByteArray png = encodePng(rendered(letter()));
        const Outcome outcome =
            runProgram({"trace", m_folder.write("d.png", png),
                        m_folder.write("blank.png", encodePng(rendered({}))),
                        m_folder.write("d.jpg", png), "-o", m_folder / "traced"});
        QCOMPARE(outcome.status, 1);
        QCOMPARE(outcome.errors, "tawami: " + m_folder / "blank.png" + ": no ink was found\n");
        QCOMPARE(readFile(m_folder / "traced/d.svg").size(),
                 readFile(m_folder / "traced/d-2.svg").size());
        QCOMPARE(runProgram(
                     {"trace", m_folder.write("cut.png", png.left(200)), "-o", m_folder / "d.svg"})
                     .errors.count('\n'),
                 1);
        const QJsonObject figures =
            runProgram({"trace", m_folder / "d.png", "-o", m_folder / "d.tawami", "--method",
                        "CONIC", "--tolerance", "1", "--json"})
                .json();
        QVERIFY(figures["max_error"].toDouble(2) <= 1 && figures["camber_bytes"].toInt() > 0);
    }

    void smoothTakesStrokesAndPolygons() {
        const QString table =
            m_folder.write("pen.csv", "x;y;t\n0;0;0\n10;9;10\n20;12;20\n30;9;30\n40;0;40\n");
        VERIFY_CONTAINS(runProgram({"smooth", table, "-o", m_folder / "pen.svg"}).errors,
                        "implausible");
        const Outcome timed =
            runProgram({"smooth", table, "-o", m_folder / "pen.svg", "--time-unit", "ms",
                        "--tolerance", "1", "--animate", "--json"});
        QCOMPARE(timed.errors, "");
        QCOMPARE_LE(timed.json()["timed_max_error"].toDouble(9), 1);
        QVERIFY(readFile(m_folder / "pen.svg").contains("<animate"));
        const QString arch =
            m_folder.write("arch.svg", "<svg><polyline points='0,0 10,9 20,12 30,9 40,0'/></svg>");
        QCOMPARE(runProgram({"smooth", arch, "-o", m_folder / "arch.tawami", "--tolerance", "0.5",
                             "--json"})
                     .json()["segments"],
                 1);
        QCOMPARE(runProgram({"smooth", arch, "-o", m_folder / "arch.tawami", "--method", "timed"})
                     .status,
                 1);
    }

    void warpMovesPointsAndChecksItsGuides() {
        const QString rest = m_folder.write("rest.svg", "<svg><path d='M0 0H100'/></svg>");
        const QString bent = m_folder.write("bent.svg", "<svg><path d='M10 0V100'/></svg>");
        QCOMPARE(runProgram({"warp", m_folder.write("p.csv", "Y;X\n5;25\n"), "--from", rest, "--to",
                             bent, "-o", m_folder / "q.csv"})
                     .errors,
                 "");
        COMPARE_NEAR(parsePoints(readFile(m_folder / "q.csv")).at(0), (Vec2{5, 25}), 1e-9);
        const QImage letterImage = rendered(letter());
        QCOMPARE(runProgram({"warp", m_folder.write("w.png", encodePng(letterImage)), "--from",
                             rest, "--to", rest, "-o", m_folder / "w2.png"})
                     .status,
                 0);
        QCOMPARE(QImage(m_folder / "w2.png").convertToFormat(letterImage.format()), letterImage);
        const Outcome mismatch = runProgram(
            {"warp", m_drawing, "--from", rest, "--to", m_drawing, "-o", m_folder / "w.svg"});
        QCOMPARE(mismatch.status, 1);
        VERIFY_CONTAINS(mismatch.errors,
                        "do not correspond: there are 1 in one set and 2 in the other");
    }

    void metacirclesKeepToTheirLimit() {
        const QString image = m_folder.write("m.png", encodePng(rendered(letter())));
        QCOMPARE(runProgram({"metacircles", image, "-o", m_folder / "m.tawami", "--max-circles",
                             "30", "--json"})
                     .json()["circles"],
                 30);
        const Path outline = loadDrawing(m_folder / "m.tawami").document.items().at(0).outline();
        QCOMPARE(outline.contours.size(), 2);
        QCOMPARE_LE(pathDistance(outline, letter()), 8);
    }

    void aBadFileGivesOneLineAndStatusOne() {
        for (const QString& input : {m_folder / "missing.svg", m_folder.write("empty.svg", ""),
                                     m_folder.write("text.svg", "hello")}) {
            const Outcome outcome = runProgram({"convert", input, "-o", m_folder / "never.svg"});
            QCOMPARE(outcome.status, 1);
            VERIFY_CONTAINS(outcome.errors, input);
            QCOMPARE(outcome.errors.count('\n'), 1);
        }
        QVERIFY(!m_folder.names().contains("never.svg"));
    }

    void wrongUsageGivesStatusTwo() {
        for (const QStringList& arguments :
             std::initializer_list<QStringList>{{"frobnicate"},
                                                {"--what"},
                                                {"convert", m_drawing},
                                                {"convert", m_drawing, "-o"},
                                                {"nearest", m_drawing, "1"},
                                                {"nearest", m_drawing, "1", "nan"},
                                                {"nearest", m_drawing, "1", "2", "--within", "-1"}})
            QCOMPARE(runProgram(arguments).status, 2);
        VERIFY_CONTAINS(runProgram({"convert", "--help"}).out, "--scale");
    }

    void theWindowSaysThatItNeedsADisplay() {
        VERIFY_CONTAINS(runProgram({m_drawing}).errors, "no display");
    }

    void aBatchTracesEveryPageAndASingleTraceSaysWhich() {
        writeTiff(m_folder / "pages.tif", {{rendered(letter())}, {rendered(letter(), 200, 256)}});
        QCOMPARE(runProgram({"trace", m_folder / "pages.tif", "-o", m_folder / "pages/"}).errors,
                 "");
        QCOMPARE(loadDrawing(m_folder / "pages/pages-2.svg").document.page().width(), 200);
        VERIFY_CONTAINS(
            runProgram({"trace", m_folder / "pages.tif", "-o", m_folder / "one.svg"}).errors,
            "only page 1 of 2");
    }
};

TAWAMI_SUITE(CliTest)

} // namespace tawami::test

#include "cli_test.moc"
