#include "core/io/document_format.h"
#include "core/io/drawing_file.h"
#include "tests/support/creatures.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/renderers.h"
#include "tests/support/scans.h"
#include "tests/support/suite.h"

#include <QImageReader>
#include <QScopeGuard>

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

    void severalDrawingsAreEvenlySpacedOrHeld() {
        const Folder folder;
        QStringList arguments{"morph", "-o", folder / "f.png", "--frames", "11", "--seconds", "2"};
        for (const QByteArray x : {"30", "100", "170"})
            arguments.append(
                folder.write(x + ".svg", svgOf("<circle cx='" + x + "' cy='100' r='6'/>")));
        const auto isAt = [&](int frame, int x) {
            return QImage(folder / QString("f-%1.png").arg(frame, 3, 10, QChar('0')))
                       .pixelColor(x, 100) == Qt::black;
        };
        QCOMPARE(runProgram(arguments + QStringList{"--hold", "0"}).status, 0);
        for (int frame = 0; frame <= 10; ++frame)
            QVERIFY(isAt(frame, 30 + 14 * frame));
        QCOMPARE(runProgram(arguments + QStringList{"--hold", "0.4"}).status, 0);
        for (int frame = 0; frame <= 10; ++frame)
            QVERIFY(
                isAt(frame, std::array{30, 30, 30, 65, 100, 100, 100, 135, 170, 170, 170}[frame]));
        const Outcome crowded = runProgram(arguments + QStringList{"--hold", "0.7"});
        QCOMPARE(crowded.status, 2);
        VERIFY_CONTAINS(crowded.errors, "--seconds must be more than the 2.1");
    }

    void anotherPlanIsSavedAndPlayed() {
        const Folder folder;
        const QStringList arguments{
            "morph",
            "--frames",
            "3",
            folder.write(
                "a.svg",
                svgOf("<path d='M40 40h120v120H40z' fill='none' stroke='#000' stroke-width='9'/>")),
            folder.write("b.svg", svgOf("<path d='M160 90V40H40v120h50M110 110l70 70' fill='none' "
                                        "stroke='#000' stroke-width='9'/>")),
            "-o"};
        QCOMPARE(runProgram(arguments + QStringList{folder / "first.png"}).status, 0);
        QCOMPARE(runProgram(arguments + QStringList{folder / "second.png", "--plan", "2"}).status,
                 0);
        QCOMPARE(runProgram(arguments + QStringList{folder / "m.tawami", "--plan", "2"}).status, 0);
        QCOMPARE(runProgram({"morph", folder / "m.tawami", "-o", folder / "saved.png"}).status, 0);
        QVERIFY(QImage(folder / "first-001.png") != QImage(folder / "second-001.png"));
        QCOMPARE(QImage(folder / "saved-001.png"), QImage(folder / "second-001.png"));
        QCOMPARE(runProgram(arguments + QStringList{folder / "m.tawami"}).status, 0);
        QCOMPARE(fromTawami(readFile(folder / "m.tawami")).morph().options.plan.choice,
                 PlanChoice{MorphApproach::SharedLines});
        VERIFY_CONTAINS(
            runProgram(arguments + QStringList{folder / "m.gif", "--plan", "99"}).errors,
            "there is no plan 99");
    }

    void videoDecodesToOurFrames_data() {
        QTest::addColumn<QString>("decoder");
        QTest::newRow("apng") << "apng";
        QTest::newRow("mp4") << "h264";
        QTest::newRow("webm") << "libvpx-vp9";
        QTest::newRow("mov") << "prores";
    }

    void videoDecodesToOurFrames() {
        QFETCH(QString, decoder);
        const Folder folder;
        const QString video = folder / QString("-a 'b' $c.") + QTest::currentDataTag();
        QStringList arguments{
            "morph",
            folder.write("a.svg", svgOf("<circle cx='60' cy='60' r='50' fill='#d03010'/>")),
            folder.write("b.svg",
                         svgOf("<rect x='70' y='80' width='110' height='100' fill='#1080c0'/>")),
            "--frames",
            "5",
            "--size",
            "121",
            "--hold",
            "0"};
        if (decoder != "h264")
            arguments.append("--transparent");
        QCOMPARE(runProgram(arguments + QStringList{"-o", video}).status, 0);
        QCOMPARE(runProgram(arguments + QStringList{"-o", folder / "own-%d.png"}).status, 0);
        QCOMPARE(QProcess::execute("ffmpeg", {"-v", "error", "-c:v", decoder, "-i", video,
                                              "-fps_mode", "passthrough", "-pix_fmt", "rgba",
                                              "-start_number", "0", folder / "seen-%d.png"}),
                 0);
        QVERIFY(!QFile::exists(folder / "seen-5.png"));
        for (int i = 0; i < 5; ++i) {
            const QImage own(folder / QString("own-%1.png").arg(i));
            const QImage seen = QImage(folder / QString("seen-%1.png").arg(i)).copy(own.rect());
            QCOMPARE(qAlpha(seen.pixel(118, 2)), decoder == "h264" ? 255 : 0);
            // Video keeps colour at half the size, which shows along the outline.
            QCOMPARE_LE(shareDiffering(seen, own, 12), decoder == "apng" ? 0 : 0.04);
            QCOMPARE_LE(shareDiffering(seen, own, 90), 0.001);
        }
    }

    void videoThatCannotBeMadeLeavesNoFile() {
        const Folder folder;
        const Folder programs;
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        qputenv("PATH", QFile::encodeName(programs / "."));
        VERIFY_CONTAINS(morph(folder, "m.mp4").errors,
                        "m.mp4: video needs the ffmpeg program; install");
        QVERIFY(QFile::setPermissions(
            programs.write("ffmpeg", "#!/bin/sh\necho no such encoder >&2\nexit 1\n"),
            QFile::ReadOwner | QFile::ExeOwner));
        const Outcome failed = morph(folder, "m.webm");
        QCOMPARE(failed.status, 1);
        VERIFY_CONTAINS(failed.errors, "m.webm: ffmpeg failed: no such encoder");
        QCOMPARE(folder.names().size(), 2);
    }

    void framesKeepTheirPermissionsAndLinks() {
        const Folder folder;
        QVERIFY(QFile::setPermissions(folder.write("f-001.png", "old"),
                                      QFile::ReadOwner | QFile::WriteOwner));
        const QFile::Permissions before = QFile::permissions(folder / "f-001.png");
        QVERIFY(QFile::link(folder.write("target.png", "old"), folder / "f-002.png"));
        QCOMPARE(morph(folder, "f.png").status, 0);
        QCOMPARE(QFile::permissions(folder / "f-001.png"), before);
        QVERIFY(QFileInfo(folder / "f-002.png").isSymLink());
        QCOMPARE(QImage(folder / "target.png").pixelColor(60, 40), Qt::black);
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
        VERIFY_CONTAINS(morph(folder, "f.avi").errors, "f.avi: the name must end in");
        QVERIFY(QDir().mkdir(folder / "f-003.png"));
        VERIFY_CONTAINS(morph(folder, "f.png").errors, "f-003.png: this is a folder");
        QCOMPARE(folder.names().size(), 2);
    }
};

TAWAMI_SUITE(MorphCommandTest)

} // namespace tawami::test

#include "morph_command_test.moc"
