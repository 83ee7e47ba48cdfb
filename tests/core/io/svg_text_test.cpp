#include "core/geometry/bounds.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class SvgTextTest : public QObject {
    Q_OBJECT

    // DejaVu Sans has 2,048 units to the em, and its H and I are bare stems.
    static constexpr double kUnit = 100.0 / 2048;
    static constexpr double kCapHeight = 1493 * kUnit;
    static constexpr double kAscent = 1901 * kUnit;
    static constexpr double kDescent = 483 * kUnit;
    static constexpr double kAdvanceOfI = 604 * kUnit;
    static constexpr double kLeftOfI = 201 * kUnit;
    static constexpr double kSpace = 651 * kUnit;
    /// Qt rounds its metrics to a thousandth of the em.
    static constexpr double kClose = 0.2;

    /// The box of each contour, in order.
    static std::vector<Rect> boxesOf(const QByteArray& body) {
        const Document document =
            fromSvg(svgOf("<g font-family='DejaVu Sans' font-size='100'>" + body + "</g>"))
                .document;
        std::vector<Rect> boxes;
        for (const Item& item : document.items()) {
            for (const Contour& contour : item.outline().contours)
                boxes.push_back(bounds(contour));
        }
        return boxes;
    }

    static bool areAlike(std::vector<Rect> a, std::vector<Rect> b) {
        const auto place = [](const Rect& box) {
            return std::pair(std::round(box.min.x), std::round(box.min.y));
        };
        std::ranges::sort(a, {}, place);
        std::ranges::sort(b, {}, place);
        return !a.empty() && std::ranges::equal(a, b, [](const Rect& one, const Rect& other) {
            return distance(one.min, other.min) + distance(one.max, other.max) < 1e-6;
        });
    }

private slots:
    void aSpanChangesNeitherOrderNorJoinsNorKerning() {
        for (const QByteArray words :
             {"אחד [שניים] שלושה", "مر[حب]ا بالعالم", "one [אחד 12] שניים.", "A[V]A"}) {
            for (const QByteArray start : {"<text>", "<text direction='rtl'>"})
                QVERIFY(
                    areAlike(boxesOf(start +
                                     QByteArray(words)
                                         .replace('[', "<tspan fill='red'>")
                                         .replace(']', "</tspan>") +
                                     "</text>"),
                             boxesOf(start + QByteArray(words).replace('[', "").replace(']', "") +
                                     "</text>")));
        }
    }

    void lettersRunAsTheirDirectionSays() {
        QVERIFY(areAlike(
            boxesOf("<text>H<tspan direction='rtl' unicode-bidi='bidi-override'>IL</tspan></text>"),
            boxesOf("<text>HLI</text>")));
        QVERIFY(areAlike(boxesOf("<text>אב</text>"),
                         boxesOf("<text unicode-bidi='bidi-override'>בא</text>")));
    }

    void theLastLetterStandsRightly_data() {
        QTest::addColumn<QByteArray>("body");
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("baseline");
        const auto add = [](const char* name, const QByteArray& body, double x,
                            double baseline = 0) { QTest::newRow(name) << body << x << baseline; };
        add("plain", "<text x='5' y='7'>II</text>", 5 + kAdvanceOfI, 7);
        add("letter spacing", "<text letter-spacing='.1em'>III</text>", 2 * kAdvanceOfI + 20);
        add("word spacing", "<text word-spacing='9'>I I</text>", kAdvanceOfI + kSpace + 9);
        add("lists", "<text x='0 50 90' y='1 2' dy='0 0 4'>III</text>", 90, 6);
        add("lists through spans", "<text x='0 50 90'>I<tspan>II</tspan></text>", 90);
        add("collapsed", "<text>\n I  <tspan> I</tspan> </text>", kAdvanceOfI + kSpace);
        add("preserved", "<text xml:space='preserve'> I  I</text>", kAdvanceOfI + 3 * kSpace);
        add("white-space", "<text style='white-space: pre'>  I</text>", 2 * kSpace);
        add("anchored", "<text text-anchor='end'>II </text>", -kAdvanceOfI);
        add("right to left", "<text direction='rtl'>II</text>", -kAdvanceOfI);
        add("central", "<text dominant-baseline='central'>I</text>", 0, (kAscent - kDescent) / 2);
        add("top", "<text dominant-baseline='text-before-edge'><tspan>I</tspan></text>", 0,
            kAscent);
        add("shifts add up",
            "<text><tspan baseline-shift='10'><tspan baseline-shift='20%'>I</tspan></tspan></text>",
            0, -30);
        add("back after a shift",
            "<text><tspan baseline-shift='super'>I</tspan><tspan "
            "display='none'>X</tspan></text><text>I</text>",
            0);
        add("length", "<text textLength='300'>III</text>", 300 - kAdvanceOfI);
        add("on a line",
            "<path id='p' d='M10 20H210' display='none' fill='none'/><text><textPath href='#p' "
            "startOffset='50%'>IIIIIIII</textPath></text>",
            110 + 2 * kAdvanceOfI, 20);
    }

    void theLastLetterStandsRightly() {
        QFETCH(QByteArray, body);
        QFETCH(double, x);
        QFETCH(double, baseline);
        const Rect box = boxesOf(body).back();
        COMPARE_NEAR(box.min, (Vec2{x + kLeftOfI, baseline - kCapHeight}), kClose);
        COMPARE_NEAR(box.max.y, baseline, kClose);
    }

    void theShorthandSetsAndResetsTheFont() {
        QCOMPARE(
            boxesOf("<text font-style='italic' style='font: 700 40px/2 \"DejaVu Serif\", "
                    "serif'>Hi</text>"),
            boxesOf(
                "<text font-family='DejaVu Serif' font-weight='bold' font-size='40'>Hi</text>"));
    }

    void kerningSurvivesBeingSetLetterByLetter() {
        COMPARE_NEAR(boxesOf("<text rotate='0 0 0 1'>AVAI</text>")[3].min,
                     boxesOf("<text>AVAI</text>")[3].min, kClose);
    }

    void verticalLatinLiesOnItsSideAndJapaneseStands() {
        const Rect second = boxesOf("<text writing-mode='tb' x='50'>II</text>").back();
        COMPARE_NEAR(second.min, (Vec2{50 - (kAscent - kDescent) / 2, kAdvanceOfI + kLeftOfI}),
                     kClose);
        COMPARE_NEAR(second.width(), kCapHeight, kClose);

        const Rect one =
            boxesOf("<text writing-mode='vertical-rl' font-family='IPAGothic' x='50'>一一</text>")
                .back();
        QCOMPARE_GT(one.width(), 5 * one.height());
        COMPARE_NEAR(one.centre(), (Vec2{50, 150}), 10);
    }

    void textFollowsACircle() {
        const std::vector<Rect> boxes =
            boxesOf("<defs><circle id='c' r='300'/></defs><text><textPath "
                    "href='#c'>IIIIIIIIIIIIIIIIIIII</textPath></text>");
        QCOMPARE(boxes.size(), 20);
        for (std::size_t i = 0; i < boxes.size(); ++i)
            COMPARE_NEAR(boxes[i].centre(),
                         (300 + kCapHeight / 2) * unitVector((i + 0.5) * kAdvanceOfI / 300), 1);
    }
};

TAWAMI_SUITE(SvgTextTest)

} // namespace tawami::test

#include "svg_text_test.moc"
