#include "core/io/any_file.h"
#include "core/io/document_format.h"
#include "core/io/svg_format.h"
#include "core/trace/trace.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void theRefusalSaysWhy_data() {
        QTest::addColumn<QByteArray>("head");
        QTest::addColumn<QByteArray>("part");
        QTest::addColumn<int>("count");
        QTest::addColumn<QByteArray>("tail");
        QTest::addColumn<QString>("cause");
        const auto add = [](const char* cause, const QByteArray& head, const QByteArray& part = {},
                            int count = 0, const QByteArray& tail = {}) {
            QTest::newRow(cause) << head << part << count << tail << QString(cause);
        };
        const QByteArray document = R"({"format": "tawami", "version": 1, "objects": [)";
        add("2,000,000 lines", "x,y\n", "1,2\n", 2'000'000);
        add("2,000,000 lines,", "x,y\r", "1,2\r", 2'000'000);
        add("16,000,000 cells", "", QByteArray("1,").repeated(40) + '\n', 400'001);
        add("100,000 characters on a line", "", "1,", 50'001);
        add("2,000,000 points", "<ink><trace>", "1 2,", 2'000'000, "1 2</trace></ink>");
        add("16,000,000 values", document, "1,", 16'000'000);
        add("20,000 circles", document + R"({"type": "metacircles", "circles": [)",
            R"({"x": 0, "y": 0, "radius": 9, "density": 1},)", 20'001, "0]}]}");
        add("500,000 elements", "<svg>", "<g/>", 500'000, "</svg>");
        add("500 levels", "<svg>", "<g>", 500);
        add("1,500,000 segments", R"(<svg><path d="M0 0)", "h1", 1'500'001, R"("/></svg>)");
        add("50,000 characters", "<svg><text>", "a", 50'001, "</text></svg>");
        QByteArray markers = "<svg><marker id='0'/>";
        for (int i = 1; i < 30; ++i)
            markers +=
                QString("<marker id='%1'><path d='M0 0h1h1h1' marker-mid='url(#%2)'/></marker>")
                    .arg(i)
                    .arg(i - 1)
                    .toUtf8();
        add("5,000,000 parts", markers + "<path d='M0 0h1' marker-end='url(#29)'/></svg>");
        QByteArray masks =
            R"({"format": "tawami", "version": 2, "objects": [], "drawings": [{"objects": []})";
        for (int i = 0; i < 30; ++i) {
            const QString object =
                QString(R"({"type": "path", "contours": [], "mask": {"drawing": %1}})").arg(i);
            masks += QString(R"(, {"objects": [%1, %1]})").arg(object).toUtf8();
        }
        add("5,000,000 parts to", masks + "]}");
        add("an earlier drawing",
            R"({"format": "tawami", "version": 2, "objects": [], "drawings": [{"objects": [
            {"type": "path", "contours": [], "mask": {"drawing": 0}}]}]})");
    }

    void theRefusalSaysWhy() {
        QFETCH(QByteArray, head);
        QFETCH(QByteArray, part);
        QFETCH(int, count);
        QFETCH(QByteArray, tail);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(errorFrom([&] { parseAnyFile(head + part.repeated(count) + tail, {}); }),
                        cause);
    }

    void anImageOfEndlessEdgesIsRefused() {
        GreyImage stripes(4200, 4200);
        for (int y = 0; y < stripes.height(); y += 3)
            std::ranges::fill(stripes.row(y), 255);
        QVERIFY_THROWS_EXCEPTION(std::length_error, trace(stripes, {}));
    }

    void whatCouldNotBeOpenedIsNotSaved() {
        Document document;
        document.add(
            {pathOf({{{0, 0}, {9, 0}}}), {.stroke = {.paint = Colour{}, .dashes = {1e16}}}});
        VERIFY_CONTAINS(errorFrom([&] { toTawami(document); }), "too large");
    }

    void aStrokeAsSmallAsRoundingIsFitted() {
        QCOMPARE(parseAnyFile("0,5,5\n0,5,5\n1e-14,5,1\n", {}).document.items().size(), 1);
    }

    void aSpeckFarFromTheOriginGetsAPage() {
        const Document document = parseAnyFile("-9e14,0\n-9e14,1e-5\n", {}).document;
        QVERIFY(fromTawami(toTawami(document)) == document);
    }

    void filesThatADrawingNamesAreNotRead() {
        const Folder folder;
        const QByteArray other =
            folder.write("other.svg", "<svg><circle id='a' r='9'/></svg>").toUtf8();
        const QByteArray sheet = folder.write("sheet.css", "rect { fill: red }").toUtf8();
        const Document drawing =
            fromSvg("<!DOCTYPE svg [<!ENTITY other SYSTEM '" + other + "'>]><svg>&other;" +
                    "<style>@import '" + sheet + "';</style><use href='" + other + "#a'/>" +
                    "<image href='" + other + "'/><rect width='5' height='5'/></svg>")
                .document;
        QCOMPARE(drawing.items().size(), 1);
        QVERIFY(drawing.items()[0]->style.fill == Paint(Colour{}));
    }
};

TAWAMI_SUITE(LimitsTest)

} // namespace tawami::test

#include "limits_test.moc"
