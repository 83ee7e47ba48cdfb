#include "core/geometry/bounds.h"
#include "core/io/drawing_file.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/program.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class DragCommandTest : public QObject {
    Q_OBJECT

private slots:
    void everyModeBendsAnEdgeThroughThePoint() {
        const Folder folder;
        const QString box = folder.write("box.svg", svgOf("<path d='M20 50h160v100H20z'/>"));
        for (const char* mode : {"pull", "nearest", "hold-ends"}) {
            QCOMPARE(runProgram({"drag", box, "90", "47", "90", "20", "--mode", mode, "-o",
                                 folder / "out.svg"})
                         .status,
                     0);
            const Path outline = loadDrawing(folder / "out.svg").document.items().at(0).outline();
            QCOMPARE_LE(distanceTo(outline, {90, 20}), 1e-3);
            for (const Vec2 corner : {Vec2{20, 50}, Vec2{180, 50}})
                QCOMPARE_LE(distanceTo(outline, corner), 1e-3);
        }
    }

    void aBendTakesAPointInsideAndASymmetryIsHeld() {
        const Folder folder;
        const QString bar = folder.write("bar.svg", svgOf("<path d='M20 90h160v20H20z'/>"));
        const auto result = [&](const QStringList& words) {
            runProgram(QStringList{"drag", bar, "-o", folder / "out.svg"} + words);
            return loadDrawing(folder / "out.svg").document.items().at(0).outline();
        };
        COMPARE_NEAR(
            distanceTo(result({"170", "100", "150", "40", "--mode", "bend", "--reach", "130"}),
                       {150, 40}),
            10.0, 1);
        VERIFY_CONTAINS(runProgram({"drag", bar, "170", "100", "150", "40", "--mode", "bend",
                                    "--reach", "4", "-o", folder / "out.svg"})
                            .errors,
                        "too short");
        const Path mirrored = result({"60", "90", "50", "60", "--symmetric"});
        for (const Vec2 image : {Vec2{150, 60}, {50, 140}, {150, 140}})
            QCOMPARE_LE(distanceTo(mirrored, image), 1e-3);
        const QString lopsided = folder.write("lopsided.svg", svgOf("<path d='M0 0H90L25 40z'/>"));
        VERIFY_CONTAINS(runProgram({"drag", lopsided, "9", "0", "9", "-9", "--symmetric", "-o",
                                    folder / "out.svg"})
                            .errors,
                        "no symmetry");
    }

    void anUprightWarpKeepsStemsUpright() {
        const Folder folder;
        runProgram(
            {"warp", folder.write("stem.svg", svgOf("<path d='M50 70v60' stroke='red'/>")),
             "--upright", "-o", folder / "out.tawami", "--from",
             folder.write(
                 "from.svg",
                 svgOf("<path d='M10 70C70 70 130 70 190 70M10 130C70 130 130 130 190 130'/>")),
             "--to",
             folder.write(
                 "to.svg",
                 svgOf("<path d='M10 85C70 20 130 20 190 85M10 115C70 180 130 180 190 115'/>"))});
        const Rect stem =
            bounds(loadDrawing(folder / "out.tawami").document.items().at(0).outline());
        QCOMPARE_LT(stem.width(), 0.1);
        QCOMPARE_GT(stem.height(), 80);
    }

    void faultsAreNamed() {
        const Folder folder;
        const QStringList words{"drag", folder.write("empty.svg", svgOf("")),
                                "0",    "0",
                                "1",    "1",
                                "-o",   folder / "out.svg"};
        VERIFY_CONTAINS(runProgram(words).errors, "empty.svg: has no curve");
        QCOMPARE(runProgram(words + QStringList{"--mode", "nearest", "--reach", "9"}).status, 2);
    }
};

TAWAMI_SUITE(DragCommandTest)

} // namespace tawami::test

#include "drag_command_test.moc"
