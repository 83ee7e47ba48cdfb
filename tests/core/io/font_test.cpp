#include "core/font/outlines.h"
#include "core/font/sheet.h"
#include "core/geometry/bounds.h"
#include "core/geometry/intersections.h"
#include "core/geometry/sampling.h"
#include "core/io/document_format.h"
#include "core/io/font_files.h"
#include "core/operations/font/lettering.h"
#include "tests/support/files.h"
#include "tests/support/free_type.h"
#include "tests/support/sheets.h"
#include "tests/support/suite.h"

#include <QProcess>

namespace tawami::test {

class FontTest : public QObject {
    Q_OBJECT

    static Path bar(double top, double bottom) { return {{rectangle({{0, top}, {20, bottom}})}}; }

    /// With curves, a hole, two parts that overlap, a line, and a character beyond the basic plane.
    static Document someGlyphs() {
        Document document;
        const auto add = [&](const Path& path, const Style& style, char32_t character) {
            document.add(
                {.shape = path, .style = style, .glyph = Glyph{character, {0, 230}, 300, 250}});
        };
        add(letter(), Style::ink(), U'D');
        add(transformed(letter(), Affine::rotation(0.3).about({128, 128})), Style::ink(), U'𠮷');
        add({{ellipse({{20, 60}, {140, 200}})}}, Style::ink(), U'é');
        add({{reversed(ellipse({{100, 100}, {220, 230}}))}}, Style::ink(), U'é');
        add(pathOf({{{20, 200}, {330, 0}, {-90, 0}, {220, 200}}}), Style::line(20), U'd');
        document.setFont({"たわみ <&> Hand"});
        return document;
    }

private slots:
    void aTiltedSheetIsReadRowByRow_data() {
        QTest::addColumn<double>("pitch");
        QTest::newRow("boxes apart") << 145.0;
        QTest::newRow("a table") << 120.0;
    }

    void aTiltedSheetIsReadRowByRow() {
        QFETCH(const double, pitch);
        const std::vector counts{1, 2, 3, 4, 5, 0, 2, 1, 4, 3};
        std::vector<Path> contents(counts.size());
        std::ranges::transform(counts, contents.begin(), tally);
        // This one cuts its box in two.
        contents[7] = {{rectangle({{56, 0}, {64, 120}})}};
        const std::vector<Lettering> boxes = readSheet(toGrey(photographedSheet(contents, pitch)));
        QCOMPARE(boxes.size(), counts.size());
        for (std::size_t i = 0; i < boxes.size(); ++i)
            QCOMPARE(std::ssize(boxes[i].outline.contours), counts[i]);
        const Affine toPrinted = Affine::between(boxes[9].box, {{1, 1}, {119, 119}});
        QCOMPARE_LE(pathDistance(transformed(boxes[9].outline, toPrinted), tally(3)), 2);
        QCOMPARE(withCharacters(boxes, U"abcdefghij").at(5).character, U'g');
        QCOMPARE(withCharacters(boxes, U"abcdefghi").at(5).character, U'f');
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, withCharacters(boxes, U"abc"));
    }

    void lettersArePlacedByWhatTheyAre() {
        const Rect box{{0, 0}, {200, 200}};
        const Document document = fontDocument(std::vector<Lettering>{{U'H', bar(40, 110), box},
                                                                      {U'x', bar(90, 135), box},
                                                                      {U'p', bar(20, 90), box},
                                                                      {U'"', bar(150, 165), box},
                                                                      {U'-', bar(5, 10), box}});
        GlyphParts glyphs = glyphPartsOf(document);
        const auto measures = [&](char32_t character) { return measuresOf(glyphs[character]); };
        COMPARE_NEAR(measures(U'H').height, 700, 1e-6);
        COMPARE_NEAR(measures(U'x').bottom, 0, 1e-6);
        COMPARE_NEAR(measures(U'p').bottom, -250, 1e-6);
        COMPARE_NEAR(measures(U'"').bottom, 550, 1e-6);
        QVERIFY(measures(U'-').bottom > 150 && measures(U'x').leftBearing > 40);
        COMPARE_NEAR(measures(U'x').leftBearing, measures(U'x').rightBearing, 1e-6);
    }

    void theSanitizerAcceptsTheFontAndFreeTypeDrawsIt() {
        const Folder folder;
        const Document document = someGlyphs();
        QVERIFY(fromTawami(toTawami(document)) == document);
        saveFont(folder / "a.TTF", document);
        QCOMPARE(QProcess::execute("ots-sanitize", {"--quiet", folder / "a.TTF"}), 0);
        const FreeTypeFace face(folder / "a.TTF");
        QVERIFY(face.has(U' ') && !face.has(U'x'));
        for (const auto& [character, parts] : glyphPartsOf(document)) {
            QImage source(300, 300, QImage::Format_Alpha8);
            source.fill(0);
            QPainter painter(&source);
            for (const Item& part : parts)
                paintItem(painter, part, {}, {{0, 0}, {300, 300}});
            painter.end();
            const QImage drawn = face.rendered(character, 300, {0, 230});
            int worst = 0;
            for (int i = 0; i < 300 * 300; ++i)
                worst = std::max(worst, std::abs(source.constBits()[i] - drawn.constBits()[i]));
            QCOMPARE_LE(worst, 110);
            const Path outline = face.outline(character);
            QVERIFY(selfIntersections(outline, 0.02).empty());
            QCOMPARE_LT(signedArea(flattened(outline.contours.at(0), 1)), 0);
        }
    }

    void quadraticsKeepWithinAUnitAndHaveNodesAtTheirExtremes() {
        const Folder folder;
        Random random;
        Document document;
        for (char32_t character = U'a'; character <= U'z'; ++character) {
            const Affine map = Affine::rotation(random.number(0, 6)) *
                               Affine::scaling(random.number(0.5, 4), random.number(0.5, 4));
            document.add({.shape = transformed(letter(), map),
                          .style = Style::ink(),
                          .glyph = Glyph{character, {}, 1000, 500}});
        }
        saveFont(folder / "a.ttf", document);
        const FreeTypeFace face(folder / "a.ttf");
        for (const Item& item : document.items()) {
            const Path outline = face.outline(glyphOf(item).character);
            QCOMPARE_LE(pathDistance(outline, transformed(item.outline(), Affine::scaling(1, -1))),
                        1);
            forEachSegment(outline, [](const Bezier& curve, std::size_t, std::size_t) {
                QVERIFY(Rect::spanning(curve.start(), curve.end()).contains(roughBounds(curve)));
            });
        }
    }

    void roundingDoesNotTurnThinSpikesInsideOut() {
        const Folder folder;
        Random random;
        Document document;
        for (char32_t character = U'a'; character <= U'z'; ++character) {
            const Path thorn = pathOf(
                {{{0, 0}, {30, 2}, {50, 20}, {70, 40}}, {{70, 40}, {50, 21}, {25, 4}, {0, 30}}},
                true);
            document.add({.shape = transformed(thorn, Affine::rotation(random.number(0, 6))),
                          .style = Style::ink(),
                          .glyph = Glyph{character, random.point(1), 1000, 500}});
        }
        saveFont(folder / "a.ttf", document);
        const FreeTypeFace face(folder / "a.ttf");
        for (const Item& item : document.items())
            QVERIFY(selfIntersections(face.outline(glyphOf(item).character), 0.01).empty());
    }

    void aLiveWarpBendsTheFontAndDraggedPartsMerge() {
        const Folder folder;
        Document document = fontDocument(std::vector<Lettering>{{U'I', tally(2)}});
        const Item glyph = document.items()[0];
        Object object = glyph.object();
        std::vector<Contour>& bars = std::get<Path>(object.shape).contours;
        bars[1] = transformed(Path{{bars[0]}}, Affine::translation({2, 2})).contours[0];
        document.replace(glyph.id(), object);
        saveFont(folder / "a.ttf", document);
        const Path before = FreeTypeFace(folder / "a.ttf").outline(U'I');
        QCOMPARE(before.contours.size(), 1);

        const Path guide = pathOf({{{0, 0}, {100, 0}}});
        document.setWarp(
            {guide, transformed(guide, Affine::translation({0, -glyphOf(glyph).em / 10}))});
        saveFont(folder / "a.ttf", document);
        COMPARE_NEAR(bounds(FreeTypeFace(folder / "a.ttf").outline(U'I')).min.y,
                     bounds(before).min.y + 100, 1.5);
    }

    void aUfoReplacesOnlyAUfo() {
        const Folder folder;
        for (int i = 0; i < 2; ++i)
            saveFont(folder / "a.ufo", someGlyphs());
        VERIFY_CONTAINS(readFile(folder / "a.ufo/fontinfo.plist"), "たわみ &lt;&amp;&gt; Hand");
        VERIFY_CONTAINS(readFile(folder / "a.ufo/glyphs/u20B_B_7.glif"), R"(hex="20BB7")");
        QCOMPARE(readFile(folder / "a.ufo/glyphs/D_.glif").count("<contour>"), 2);
        QCOMPARE(QDir(folder / ".").entryList(QDir::Dirs | QDir::NoDotAndDotDot),
                 QStringList{"a.ufo"});
        QFile::remove(folder / "a.ufo/metainfo.plist");
        VERIFY_CONTAINS(errorFrom([&] { saveFont(folder / "a.ufo", someGlyphs()); }),
                        "something else has this name");
    }

    void charactersMayBeListedAsRanges() {
        QCOMPARE(parseCharacters("A-D 0-2 '-+ e\u0301𠮷"), U"ABCD012'-+é𠮷");
        QCOMPARE(parseCharacters(kUsualCharacters).size(), 80);
        VERIFY_CONTAINS(errorFrom([] { parseCharacters("a-c b"); }), "b is listed twice");
    }

    void aShapeJoinsAGlyphWithoutChangingItsMetrics() {
        Document document = fontDocument(std::vector<Lettering>{{U'H', bar(40, 110)}});
        const Glyph before = glyphOf(document.items()[0]);
        document.add(
            {Path{{ellipse(Rect{before.origin, before.origin}.inflated(90))}}, Style::ink()});
        GlyphParts glyphs = glyphPartsOf(withCharactersGiven(document, allObjects(document), U"H"));
        QCOMPARE(glyphs[U'H'].size(), 2);
        QVERIFY(glyphOf(glyphs[U'H'][0]) == before);
    }

    void aTracedWordIsCutIntoItsCharacters() {
        Document document;
        const ObjectId word =
            document.add({Path{{rectangle({{50, 20}, {58, 50}}), rectangle({{0, 0}, {30, 50}}),
                                ellipse({{50, 2}, {58, 10}})}},
                          Style::ink()});
        GlyphParts glyphs = glyphPartsOf(withCharactersGiven(document, {word}, U"Hi"));
        QCOMPARE(glyphs[U'i'].at(0).outline().contours.size(), 2);
        COMPARE_NEAR(measuresOf(glyphs[U'H']).height, 700, 1e-6);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 withCharactersGiven(document, {word}, U"Hid"));
    }
};

TAWAMI_SUITE(FontTest)

} // namespace tawami::test

#include "font_test.moc"
