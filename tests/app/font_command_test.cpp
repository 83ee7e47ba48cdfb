#include "core/io/drawing_file.h"
#include "core/operations/font/lettering.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/sheets.h"
#include "tests/support/suite.h"

namespace tawami::test {

class FontCommandTest : public QObject {
    Q_OBJECT

private slots:
    void aSheetBecomesTheSameFontEveryTime() {
        const Folder folder;
        const QString sheet = folder.write(
            "sheet.png", encodePng(photographedSheet({tally(1), tally(2), {}, tally(3)})));
        const auto make = [&](const QString& name, const QString& characters) {
            return runProgram({"font", sheet, "-o", folder / name, "--characters", characters,
                               "--family", "Tally", "--json"});
        };
        const Outcome outcome = make("a.ttf", "1-4");
        QCOMPARE(outcome.json()["glyphs"], 3);
        VERIFY_CONTAINS(outcome.errors, "nothing was written for: 3");
        make("b.tawami", "1-4");
        QCOMPARE(runProgram({"font", folder / "b.tawami", "-o", folder / "b.ttf"}).status, 0);
        QCOMPARE(readFile(folder / "b.ttf"), readFile(folder / "a.ttf"));
        VERIFY_CONTAINS(make("c.ttf", "ab").errors,
                        "sheet.png: there are 4 boxes, 3 of them filled, but 2 characters");
        QCOMPARE(make("c.ttf", " ").status, 2);
        QCOMPARE(make("c.woff2", "aab").json()["glyphs"], 3);
        QVERIFY(readFile(folder / "c.woff2").startsWith("wOF2"));
    }

    void aFoldersImagesAreNamedOrListed() {
        const Folder images;
        const Folder folder;
        images.write("U+3042.PNG", encodePng(rendered(tally(2))));
        images.write("A_.png", encodePng(rendered(tally(1))));
        QCOMPARE(runProgram({"font", images / ".", "-o", folder / "a.tawami"}).status, 0);
        QCOMPARE(glyphPartsOf(loadDrawing(folder / "a.tawami").document)
                     .at(U'あ')[0]
                     .outline()
                     .contours.size(),
                 2);
        images.write("scan 1.png", encodePng(rendered(tally(3))));
        VERIFY_CONTAINS(runProgram({"font", images / ".", "-o", folder / "a.ttf"}).errors,
                        "scan 1.png: the name does not say");
        QCOMPARE(runProgram({"font", images / ".", "-o", folder / "a.ufo", "--characters", "xyz"})
                     .status,
                 0);
    }

    void aBlankSheetHasAPageForEveryEightyCharacters() {
        const Folder folder;
        QCOMPARE(
            runProgram({"font", "-o", folder / "sheet.pdf", "--characters", "ぁ-ん A-Z"}).status,
            0);
        VERIFY_CONTAINS(QString::fromLatin1(readFile(folder / "sheet.pdf")), "/Count 2");
    }
};

TAWAMI_SUITE(FontCommandTest)

} // namespace tawami::test

#include "font_command_test.moc"
