#include "core/io/drawing_file.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/program.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class ShapingCommandTest : public QObject {
    Q_OBJECT

    Folder m_folder;

    QString drawing(const QString& name, const QByteArray& body) {
        return m_folder.write(name, svgOf(body));
    }
    double areaOfResult() {
        return areaOf(loadDrawing(m_folder / "out.svg").document.items().at(0).outline());
    }

private slots:
    void eachDrawingIsOneOperand() {
        const QString a = drawing(
            "a.svg",
            "<rect width='20' height='10'/><rect x='10' width='20' height='10' fill='red'/>");
        const QString b =
            drawing("b.svg", "<clipPath id='c'><rect width='99' height='4'/></clipPath><rect "
                             "x='25' width='10' height='99' clip-path='url(#c)'/>");
        for (const auto& [operation, area] : {std::pair{"union", 320.0},
                                              {"subtract", 280.0},
                                              {"intersect", 20.0},
                                              {"exclude", 300.0}}) {
            QCOMPARE(runProgram({"combine", operation, a, b, "-o", m_folder / "out.svg"}).errors,
                     "");
            COMPARE_NEAR(areaOfResult(), area, 1e-6);
        }
        const Outcome empty = runProgram({"combine", "subtract", a, a, "-o", m_folder / "out.svg"});
        QCOMPARE(empty.status, 0);
        VERIFY_CONTAINS(empty.errors, "nothing is left");
        QCOMPARE(runProgram({"combine", "add", a, b, "-o", m_folder / "out.svg"}).status, 2);
    }

    void offsetsBothWays() {
        const QString input = drawing("a.svg", "<rect x='50' y='50' width='20' height='10'/>");
        QCOMPARE(runProgram(
                     {"offset", input, "--by", "5", "--join", "miter", "-o", m_folder / "out.svg"})
                     .errors,
                 "");
        COMPARE_NEAR(areaOfResult(), 600.0, 1e-6);
        QCOMPARE(runProgram({"offset", input, "--by", "-2", "-o", m_folder / "out.svg"}).errors,
                 "");
        COMPARE_NEAR(areaOfResult(), 96.0, 1e-6);
        QCOMPARE(runProgram({"offset", input, "-o", m_folder / "out.svg"}).status, 2);
    }

    void outlinedStrokesLookTheSame() {
        const QString input = drawing(
            "a.svg", "<g fill='none' stroke='navy' stroke-width='12'>"
                     "<path d='M20 20h60l-40 40c60 0 90-60 120 0' stroke-linecap='square'/>"
                     "<path d='M20 90l80 10-80 10' stroke-linejoin='bevel' stroke-opacity='.5'/>"
                     "<circle cx='150' cy='130' r='30' fill='gold' stroke-dasharray='20 15 5'/>"
                     "<circle cx='30' cy='300' r='20' transform='scale(2 .5)'/></g>");
        QCOMPARE(
            runProgram({"convert", input, "--outline-strokes", "-o", m_folder / "out.svg"}).errors,
            "");
        const QByteArray result = readFile(m_folder / "out.svg");
        QVERIFY(!result.contains("stroke-width"));
        QCOMPARE_LT(
            shareDiffering(drawnByLibrsvg(result, 2), drawnByLibrsvg(readFile(input), 2), 100),
            1e-3);
    }

    void aMaskCutsOnlyItsOwnOperand() {
        const QString a = drawing(
            "a.svg", "<mask id='m'><rect width='99' height='99' fill='#fff'/><rect width='10' "
                     "height='10'/></mask><g opacity='.5'><rect width='20' height='20' "
                     "mask='url(#m)'/></g>");
        const QString b = drawing("b.svg", "<rect x='120' width='10' height='10'/>");
        QCOMPARE(runProgram({"combine", "union", a, b, "-o", m_folder / "out.svg"}).errors, "");
        COMPARE_NEAR(areaOfResult(), 400.0, 1e-6);
        const Item result = loadDrawing(m_folder / "out.svg").document.items().at(0);
        QVERIFY(!result->effects.mask);
        QCOMPARE(result->style.opacity, 0.5);
    }

    void aStraightLineIsNeverLostWithoutAWord() {
        const QString line =
            drawing("a.svg", "<path d='M50 50h40' stroke='red' stroke-width='8'/>");
        const QString box = drawing("b.svg", "<rect width='99' height='99'/>");
        runProgram({"offset", line, "--by", "1", "--join", "miter", "-o", m_folder / "out.svg"});
        COMPARE_NEAR(areaOfResult(), 420.0, 1e-6);
        VERIFY_CONTAINS(
            runProgram({"combine", "subtract", box, line, "-o", m_folder / "out.svg"}).errors,
            "lines without a fill are left out");
        VERIFY_CONTAINS(
            runProgram({"offset", line, "--by", "-9", "--border", "-o", m_folder / "out.svg"})
                .errors,
            "nothing is left");
    }
};

TAWAMI_SUITE(ShapingCommandTest)

} // namespace tawami::test

#include "shaping_command_test.moc"
