#include "core/geometry/bounds.h"
#include "core/io/font/sheet_code.h"
#include "core/io/font_files.h"
#include "core/io/images.h"
#include "core/operations/font/lettering.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"
#include "tests/support/type_sheets.h"

namespace tawami::test {

class SheetTest : public QObject {
    Q_OBJECT

    static constexpr const char* kLetters = "ABEFGKabefgi";

    /// The farthest that a glyph is from its letter, as a share of its size.
    static double worstGlyph(const Document& document) {
        double worst = 0;
        for (const Item& item : document.items()) {
            const Path letter = handwritten(textOf(glyphOf(item).id().text), 1);
            const Path found = transformed(item.outline(),
                                           Affine::between(bounds(item.outline()), bounds(letter)));
            worst = std::max(worst, pathDistance(found, letter) / length(bounds(letter).size()));
        }
        return worst;
    }

    static LoadedDrawing read(const QImage& image, const QString& characters = kLetters) {
        const Folder folder;
        return loadGlyphs({folder.write("sheet.png", encodePng(image))},
                          parseCharacters(characters));
    }

    static void printPart(const QString& kind, QPainter& painter, const QRectF& cell, int index) {
        const QRectF box = kind == "black guides" ? cell.adjusted(6, 6, -6, -6) : cell;
        if (kind != "plain paper" && kind != "ruled paper")
            painter.drawRect(box);
        if (kind == "labels")
            paintInk(painter, handwritten(QChar(kLetters[index]), 16),
                     {cell.left() + 7, cell.top() + 19});
        if (kind == "markers" && index >= 8)
            painter.fillRect(cell.translated(0, 125).adjusted(3, 0, -3, 0),
                             index % 3 == 2 ? Qt::black : Qt::white);
        painter.setPen(QPen(Qt::black, 1));
        for (const double height :
             kind == "black guides" ? std::vector{47.5, 80.5} : std::vector<double>())
            painter.drawLine(QLineF(box.topLeft(), box.topRight()).translated(0, height - 6));
        painter.setPen(QPen(kind == "guides" ? Qt::black : QColor(150, 170, 210), 1,
                            kind == "guides" ? Qt::DashLine : Qt::SolidLine));
        if (kind == "guides" || kind == "ruled paper")
            painter.drawLine(QLineF(cell.topLeft(), cell.topRight()).translated(0, 80.5));
    }

private slots:
    void sheetsAsPeopleMakeThem_data() {
        QTest::addColumn<QString>("kind");
        QTest::addColumn<int>("degrees");
        for (const char* kind :
             {"labels", "guides", "black guides", "markers", "plain paper", "ruled paper"})
            QTest::newRow(kind) << kind << 0;
        for (const int degrees : {90, 180, 270})
            QTest::addRow("turned by %d", degrees) << "boxes" << degrees;
        QTest::newRow("plain paper, upside down") << "plain paper" << 180;
    }

    void sheetsAsPeopleMakeThem() {
        QFETCH(const QString, kind);
        QFETCH(const int, degrees);
        const QImage sheet =
            typedSheet(lettersOf(kLetters), [&](QPainter& painter, const QRectF& cell, int index) {
                printPart(kind, painter, cell, index);
            });
        const LoadedDrawing drawing = read(sheet.transformed(QTransform().rotate(degrees)));
        QCOMPARE(drawing.document.items().size(), 12U);
        QCOMPARE_LT(worstGlyph(drawing.document), 0.08);
        QCOMPARE(drawing.notices.size(), degrees == 0 ? 0 : 1);
    }

    void aStrokeThatLeavesItsBoxStaysWhole() {
        QImage sheet = typedSheet(lettersOf("A EFGKab"), printBox);
        QPainter painter(&sheet);
        paintInk(painter, boxPath({0, 0}, {6, 100}), {235, 62});
        painter.end();
        GlyphParts glyphs = glyphPartsOf(read(sheet, "A|EFGKab").document);
        const Rect bar = bounds(glyphs[U'|'].at(0).outline());
        COMPARE_NEAR(bar.height() / bar.width(), 100.0 / 6, 3);
        QCOMPARE(glyphs[U'K'].at(0).outline().contours.size(), 1U);
    }

    void aWrongCountNamesTheRow() {
        const QImage sheet = typedSheet(lettersOf(kLetters), printBox);
        VERIFY_CONTAINS(errorFrom([&] { read(sheet, "ABEFGabefgi"); }),
                        "12 boxes but 11 characters; look at row 2");
        VERIFY_CONTAINS(read(sheet, "igfebaKGFEBA").notices.join(' '), "does not look like");
        VERIFY_CONTAINS(read(sheet, "abefgkABEFGI").notices.join(' '), "capitals");
    }

    void ourOwnPagesNeedNoListAndNoOrder() {
        const Folder folder;
        const std::vector<std::u32string> texts = sheetTexts({parseCharacters("A-Z a-z"), 3, "th"});
        const QByteArray pdf = blankSheetPdfFor(texts);
        QStringList paths;
        for (const int page : {2, 1}) {
            QImage image =
                QImage::fromData(outputOf("pdftoppm",
                                          {"-png", "-r", "144", "-f", QString::number(page), "-l",
                                           QString::number(page), "-"},
                                          pdf));
            QPainter painter(&image);
            for (std::size_t i = 80 * (page - 1UL); i < std::min(texts.size(), 80UL * page); ++i) {
                const auto [row, column] = std::div(static_cast<int>(i % 80), 8);
                paintInk(painter, handwritten(textOf(texts[i]), 56),
                         2 * Vec2{53 + 66.0 * column, 166 + 69.0 * row});
            }
            painter.end();
            paths.append(
                folder.write(QString("%1.png").arg(paths.size()),
                             encodePng(image.transformed(QTransform().rotate(90 * page)))));
        }
        const LoadedDrawing drawing = loadSheets(paths, {});
        const PartsByGlyph glyphs = partsByGlyph(drawing.document);
        QCOMPARE(glyphs.size(), texts.size());
        QVERIFY(glyphs.contains({U"th"}) && glyphs.contains({U"z", 2}));
        QCOMPARE_LT(worstGlyph(drawing.document), 0.08);
        VERIFY_CONTAINS(loadSheets({paths[0]}, {}).notices.join(' '), "page 1 of 2 is not among");
    }

    void aCodeIsReadAsItWasWritten() {
        const font::SheetCode code{2, 3, sheetTexts({parseCharacters("a-e 𠮷-+"), 2, "ff"})};
        QVERIFY(font::parseSheetCode(toText(code)) == code);
        for (const char* text :
             {"", "hello", "TAWAMI 0/1", "TAWAMI 1/1 41-FFFF", "TAWAMI 1/1 42-41", "TAWAMI 1/1 20"})
            QVERIFY(!font::parseSheetCode(text));
    }
};

TAWAMI_SUITE(SheetTest)

} // namespace tawami::test

#include "sheet_test.moc"
