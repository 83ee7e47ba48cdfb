#include "core/io/drawing_file.h"
#include "tests/support/creatures.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"

#include <QImageReader>

namespace tawami::test {

class MorphCommandTest : public QObject {
    Q_OBJECT

    static Outcome morph(const Folder& folder, const QString& output,
                         const QStringList& options = {}) {
        const auto disc = [&](const QString& name, const Rect& box) {
            return folder.write(name, encodePng(rendered({{ellipse(box)}}, 120, 80)));
        };
        return runProgram(QStringList{"morph", disc("a.png", {{10, 10}, {50, 50}}),
                                      disc("b.png", {{70, 30}, {110, 70}}), "-o", folder / output,
                                      "--frames", "5"} +
                          options);
    }

private slots:
    void framesAreNumberedAndDarkOnWhite() {
        const Folder folder;
        QCOMPARE(morph(folder, "f-%02d.png").status, 0);
        QCOMPARE(folder.names(), (QStringList{"a.png", "b.png", "f-00.png", "f-01.png", "f-02.png",
                                              "f-03.png", "f-04.png"}));
        const QImage middle(folder / "f-02.png");
        QCOMPARE(middle.size(), QSize(120, 80));
        QCOMPARE(middle.pixelColor(60, 40), Qt::black);
        QCOMPARE(middle.pixelColor(30, 30), Qt::white);
    }

    void aSavedSetUpExportsAsAGifAndAnSvg() {
        const Folder folder;
        QCOMPARE(morph(folder, "m.tawami", {"--easing", "in", "--seconds", "2"}).status, 0);
        QCOMPARE(runProgram({"morph", folder / "m.tawami", "-o", folder / "m.GIF"}).status, 0);
        QImageReader gif(folder / "m.GIF");
        QCOMPARE(gif.imageCount(), 5);
        QCOMPARE(gif.read().pixelColor(30, 30), Qt::black);
        gif.read();
        QCOMPARE(gif.nextImageDelay(), 500);
        QCOMPARE(gif.read().pixelColor(30, 35), Qt::black);
        QCOMPARE(runProgram({"morph", folder / "m.tawami", "-o", folder / "m.svg"}).status, 0);
        QCOMPARE(readFile(folder / "m.svg").count("<animate attributeName=\"d\""), 1);
        QCOMPARE(std::ranges::count_if(loadDrawing(folder / "m.svg").document.items(),
                                       &Item::isEditable),
                 1);
    }

    void colourPicturesDissolve() {
        const Folder folder;
        QImage rainbow(64, 64, QImage::Format_RGB32);
        for (int i = 0; i < 64 * 64; ++i)
            rainbow.setPixel(i % 64, i / 64, qRgb(i % 64 * 4, i / 64 * 4, 200));
        const QString first = folder.write("a.png", encodePng(rainbow));
        QCOMPARE(runProgram({"morph", first, folder.write("b.png", encodePng(rainbow.mirrored())),
                             "-o", folder / "f.png", "--frames", "3"})
                     .status,
                 0);
        QCOMPARE(QImage(folder / "f-000.png").convertToFormat(QImage::Format_RGB32), rainbow);
        QCOMPARE(QImage(folder / "f-001.png").pixelColor(10, 5), QColor(40, 126, 200));
        VERIFY_CONTAINS(
            runProgram({"morph", first, first, "-o", folder / "f.png", "--frames", "2"}).errors,
            "f-002.png and any later frames are left");
    }

    void faultsAreNamedAndLeaveNoFrames() {
        const Folder folder;
        QCOMPARE(morph(folder, "f.png", {"--frames", "1"}).status, 2);
        VERIFY_CONTAINS(morph(folder, "f.mp4").errors, "f.mp4: the name must end in");
        QVERIFY(QDir().mkdir(folder / "f-003.png"));
        VERIFY_CONTAINS(morph(folder, "f.png").errors, "f-003.png: this is a folder");
        QCOMPARE(folder.names().size(), 2);
    }
};

TAWAMI_SUITE(MorphCommandTest)

} // namespace tawami::test

#include "morph_command_test.moc"
