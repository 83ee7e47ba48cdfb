#include "core/geometry/primitives.h"
#include "core/io/drawing_file.h"
#include "core/io/images.h"
#include "core/io/painting.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/program.h"
#include "tests/support/solids.h"
#include "tests/support/suite.h"

namespace tawami::test {

class SolidCommandTest : public QObject {
    Q_OBJECT

    static double volumeOfStl(const QString& path) {
        QDataStream stream(readFile(path).mid(80));
        stream.setByteOrder(QDataStream::LittleEndian);
        stream.setFloatingPointPrecision(QDataStream::SinglePrecision);
        quint32 count = 0;
        double volume = 0;
        for (stream >> count; count > 0; --count) {
            std::array<Vec3, 4> record;
            for (Vec3& v : record)
                stream >> v.x >> v.y >> v.z;
            stream.skipRawData(2);
            volume += dot(record[1], cross(record[2], record[3])) / 6;
        }
        return stream.atEnd() && stream.status() == QDataStream::Ok ? volume : 0;
    }

    static Object disc(double radius) {
        return {Path{{ellipse(Rect{{60, 60}, {60, 60}}.inflated(radius))}}, Style::ink()};
    }

private slots:
    void aTableGivesOneMeshHoweverItIsSaved() {
        const Folder folder;
        const QByteArray table = tableOf(frustum());
        const Outcome outcome =
            runProgram({"solid", folder.write("a.csv", table), "-o", folder / "a.STL", "--json"});
        QCOMPARE(outcome.json()["sections"], 11);
        COMPARE_NEAR(volumeOfStl(folder / "a.STL") / kFrustumVolume, 1, 0.01);

        const QString german = QString(table).toUpper().replace(',', ';').replace('.', ',');
        runProgram({"solid", folder.write("b.csv", encoded(german, QStringConverter::Utf16, true)),
                    "-o", folder / "b.tawami"});
        runProgram({"solid", folder / "b.tawami", "-o", folder / "b.stl"});
        QVERIFY(readFile(folder / "b.stl") == readFile(folder / "a.STL"));
        runProgram({"solid", folder / "b.tawami", "-o", folder / "b.obj"});
        QCOMPARE(readFile(folder / "b.obj").count("\nf "), outcome.json()["triangles"].toInt());
    }

    void slicesAndOutlinesAreStacked() {
        const Folder slices;
        const Folder folder;
        Document stack;
        for (const int number : {8, 9, 10}) {
            Document slice;
            slice.setPage({{0, 0}, {120, 120}});
            slice.add(disc(130 - 10 * number));
            stack.add(disc(130 - 10 * number));
            slices.write(QString("%1.png").arg(number), encodePng(toImage(slice)));
        }
        runProgram({"solid", slices / ".", "--spacing", "100", "-o", folder / "a.stl"});
        COMPARE_NEAR(volumeOfStl(folder / "a.stl") / kFrustumVolume, 1, 0.02);
        slices.write("11.png", encodePng(toImage(stack)));
        VERIFY_CONTAINS(runProgram({"solid", slices / ".", "-o", folder / "a.stl"}).errors,
                        "11.png: the slice is not of the same size");
        saveDrawing(folder / "b.svg", stack);
        runProgram({"solid", folder / "b.svg", "--heights", "200,100,0", "-o", folder / "b.stl"});
        COMPARE_NEAR(volumeOfStl(folder / "b.stl") / kFrustumVolume, 1, 0.02);
        VERIFY_CONTAINS(
            runProgram({"solid", folder / "b.svg", "--heights", "0,1", "-o", folder / "b.stl"})
                .errors,
            "b.svg: there are 3 outlines but 2 heights");
    }

    void aFaultNamesTheFileAndTheSection() {
        const Folder folder;
        std::vector<CrossSection> sections = frustum();
        std::swap(sections[3].outlines[0][5], sections[3].outlines[0][6]);
        const Outcome outcome =
            runProgram({"solid", folder.write("a.csv", tableOf(sections)), "-o", folder / "a.stl"});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "a.csv: section 4 (z = 60)");
        QCOMPARE(folder.names(), {"a.csv"});
    }
};

TAWAMI_SUITE(SolidCommandTest)

} // namespace tawami::test

#include "solid_command_test.moc"
