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
