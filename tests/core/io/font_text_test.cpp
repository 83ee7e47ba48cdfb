#include "core/font/pen_weight.h"
#include "core/font/typesetting.h"
#include "core/geometry/bounds.h"
#include "core/io/document_format.h"
#include "core/io/font/coverage_bits.h"
#include "core/io/font_files.h"
#include "core/operations/font/lettering.h"
#include "core/region/boolean.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/harfbuzz.h"
#include "tests/support/suite.h"
#include "tests/support/type_sheets.h"

#include <QProcess>
#include <QRawFont>
#include <QRegularExpression>

namespace tawami::test {

class FontTextTest : public QObject {
    Q_OBJECT

    Folder m_folder;
    Document m_document;
    Font m_font;

    [[nodiscard]] const FontGlyph& glyph(char32_t character) const {
        return m_font.glyph(required(m_font.numberOf({{character}})));
    }

    [[nodiscard]] int kerningIn(const QString& file, const QString& pair) const {
        const ShapedGlyph first = shapedByHarfBuzz(m_folder / file, pair).at(0);
        return first.advance - m_font.glyph(first.number).advance;
    }

private slots:
    void initTestCase() {
        std::vector<Lettering> letterings;
        std::map<std::u32string, int> counts;
        for (const std::u32string& text :
             sheetTexts({parseCharacters("A-Z a-z .,!-è"), 3, "th ff ffi"}))
            letterings.push_back(
                {text[0], handwritten(textOf(text), 100), {}, text.substr(1), counts[text]++});
        m_document = fontDocument(letterings);
        m_font = fontOf(m_document);
        saveFont(m_folder / "a.ttf", m_document);
    }

    void everyFilePassesTheSanitizer() {
        saveFont(m_folder / "a.woff2", m_document);
        saveFontStyle(m_folder / "bold.ttf", m_document, FontStyle::Bold);
        for (const char* name : {"a.ttf", "a.woff2", "bold.ttf"}) {
            QProcess sanitizer;
            sanitizer.start("ots-sanitize", {m_folder / name});
            QVERIFY(sanitizer.waitForFinished() && sanitizer.exitCode() == 0);
            QCOMPARE(sanitizer.readAllStandardError(), "");
        }
        const QRawFont regular(m_folder / "a.ttf", 100);
        const QRawFont bold(m_folder / "bold.ttf", 100);
        QCOMPARE(bold.familyName(), regular.familyName());
        QVERIFY(bold.weight() == QFont::Bold && regular.weight() == QFont::Normal &&
                bold.ascent() == regular.ascent());
    }

    void harfBuzzSetsWhatThePreviewDoes() {
        const QString letter =
            "Dear Zoë: “To Yosef…” – Åsa’s off to the office — hello, señor Müller! Ça? Łódź ß";
        const std::vector<ShapedGlyph> shaped = shapedByHarfBuzz(m_folder / "a.ttf", letter);
        const std::vector<std::size_t> ours = glyphsFor(m_font, letter.toStdU32String());
        QCOMPARE(shaped.size(), ours.size());
        QCOMPARE(std::ranges::count(ours, 0), 1);
        for (std::size_t i = 0; i + 1 < ours.size(); ++i) {
            QCOMPARE(shaped[i].number, ours[i]);
            const auto kerning = m_font.kerning.find({ours[i], ours[i + 1]});
            QCOMPARE(shaped[i].advance,
                     m_font.glyph(ours[i]).advance +
                         (kerning == m_font.kerning.end() ? 0 : kerning->second));
        }
    }

    void variantsTakeTurnsAndLigaturesJoin() {
        const std::vector<ShapedGlyph> hello = shapedByHarfBuzz(m_folder / "a.ttf", "hello, well");
        QCOMPARE((std::set{hello[2].number, hello[3].number, hello[9].number}.size()), 3U);
        QVERIFY(hello[1].number != hello[8].number);
        QCOMPARE(shapedByHarfBuzz(m_folder / "a.ttf", "office").size(), 4U);
    }

    void openPairsCloseUpAndNoneCollides() {
        for (const char* pair : {"To", "T.", "Yo", "AV"})
            QCOMPARE_LT(kerningIn("a.ttf", pair), -30);
        QCOMPARE(kerningIn("a.ttf", "no"), 0);
        for (const char32_t first : std::u32string(U"fTVWYrjL’ïď")) {
            for (const char32_t second : std::u32string(U"fijïäëbhTWAgy.”")) {
                const double advance = glyph(first).advance +
                                       kerningIn("a.ttf", textOf(std::u32string{first, second}));
                QVERIFY(
                    combined(glyph(first).outline,
                             transformed(glyph(second).outline, Affine::translation({advance, 0})),
                             BooleanOperation::Intersect)
                        .contours.empty());
            }
        }
    }

    void aPairIsCorrected() {
        Document corrected = m_document;
        corrected.setFont({.weight = 0, .kerning = {{{U'n', U'o'}, -40}}});
        QVERIFY(fromTawami(toTawami(corrected)) == corrected);
        saveFont(m_folder / "b.ttf", corrected);
        QCOMPARE(kerningIn("b.ttf", "no"), -40);
    }

    void accentsAreTheWritersOwnAndWrittenGlyphsWin() {
        QVERIFY(!glyph(U'è').isMade && glyph(U'à').isMade);
        const auto accentOf = [&](char32_t character) {
            return bounds(
                std::ranges::max(glyph(character).outline.contours, {},
                                 [](const Contour& contour) { return bounds(contour).min.y; }));
        };
        COMPARE_NEAR(accentOf(U'à').size(), accentOf(U'è').size(), 0.01);
        QCOMPARE_GT(accentOf(U'É').min.y, bounds(glyph(U'E').outline).max.y);
        QCOMPARE(glyph(U'í').outline.contours.size(), 2U);
        QCOMPARE(glyph(U'ï').outline.contours.size(), 3U);
    }

    void weightChangesThePen() {
        for (const double weight : {-15.0, 30.0}) {
            Document changed = m_document;
            changed.setFont({.weight = weight});
            COMPARE_NEAR(penWidthOf(fontOf(changed).glyphs) - penWidthOf(m_font.glyphs), weight, 5);
        }
    }

    void theFontClaimsOnlyWhatItCovers() {
        QCOMPARE(font::codePageBits(m_font), 0b10011U);
        const Font kana = fontOf(fontDocument(std::vector<Lettering>{{U'あ', disc({}, 9)}}));
        QCOMPARE(font::codePageBits(kana), 0U);
        QVERIFY(font::unicodeRangeBits(kana) == (std::array<std::uint32_t, 4>{0, 1U << 17U, 0, 0}));

        Document named = m_document;
        named.setFont({"The Handwriting of My Dear Grandmother"});
        VERIFY_CONTAINS(saveFontStyle(m_folder / "c.ttf", named, FontStyle::Regular).join(' '),
                        "Windows");
    }

    void theUfoCarriesKerningAndFeatures() {
        saveFont(m_folder / "a.ufo", m_document);
        VERIFY_CONTAINS(readFile(m_folder / "a.ufo/kerning.plist"), "<key>T</key>");
        VERIFY_CONTAINS(readFile(m_folder / "a.ufo/features.fea"), "sub t h by t_h;");
        VERIFY_CONTAINS(readFile(m_folder / "a.ufo/features.fea"), "sub l l' by l.alt1;");
        // Outer contours run anticlockwise with y up.
        const QString points = readFile(m_folder / "a.ufo/glyphs/I_.glif");
        std::vector<Vec2> nodes;
        for (const QRegularExpressionMatch& match :
             QRegularExpression("x=\"(-?\\d+)\" y=\"(-?\\d+)\"").globalMatch(points))
            nodes.push_back({match.captured(1).toDouble(), match.captured(2).toDouble()});
        QCOMPARE_GT(signedArea(nodes), 0);
    }
};

TAWAMI_SUITE(FontTextTest)

} // namespace tawami::test

#include "font_text_test.moc"
