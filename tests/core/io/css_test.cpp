#include "core/io/css/colours.h"
#include "tests/support/files.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class CssTest : public QObject {
    Q_OBJECT

    static QString fillOf(const QByteArray& body) {
        return css::hexOf(
            std::get<Colour>(fromSvg(svgOf(body)).document.items().back()->style.fill));
    }

private slots:
    /// The wide colours are sRGB's primaries and others, as CSS Color 4 works them out.
    void coloursAreRead_data() {
        QTest::addColumn<QString>("expected");
        for (const auto& [text, hex] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"#F80c", "#ff8800cc"},
                 {"RebeccaPurple", "#663399"},
                 {"transparent", "#00000000"},
                 {"rgb(255 128 0 / 50%)", "#ff800080"},
                 {"rgba(100%, 0%, 50%, .2)", "#ff008033"},
                 {"rgb(none calc(2 * (60 + 4)) 300)", "#0080ff"},
                 {"hsl(0.5turn 100% 25%)", "#008080"},
                 {"hwb(120 20% 40%)", "#339933"},
                 {"lab(54.29 80.8 69.89)", "#ff0000"},
                 {"lch(29.57 131.2 301.36)", "#0000ff"},
                 {"oklab(0.86644 -0.23389 0.1795)", "#00ff00"},
                 {"oklch(62.796% 0.25768 29.23deg)", "#ff0000"},
                 {"color(display-p3 0.9175 0.2003 0.1386)", "#ff0000"},
                 {"color(display-p3 0 1 0)", "#00ff00"},
                 {"color(srgb-linear 0.2159 0 1)", "#8000ff"},
                 {"color(a98-rgb 0.8586 0 0)", "#ff0000"},
                 {"color(rec2020 0.7920 0.2310 0.0738)", "#ff0000"},
                 {"color(prophoto-rgb 0.7023 0.2757 0.1036)", "#ff0000"},
                 {"color(xyz-d50 0.9643 1 0.8251)", "#ffffff"},
                 {"light-dark(rgb(1, 2, 3), white)", "#010203"},
                 {"color-mix(in srgb, red 25%, blue)", "#4000bf"},
                 {"color-mix(in hsl longer hue, red, lime)", "#0000ff"},
                 {"color-mix(in srgb, red, transparent)", "#ff000080"},
                 {"rgb(from #102030 b g calc(r * 2))", "#302020"},
                 {"#123 icc-color(press, 0.1, 0.2)", "#112233"}})
            QTest::newRow(text) << QString(hex);
    }

    void coloursAreRead() {
        QFETCH(QString, expected);
        QCOMPARE(css::hexOf(css::parseColour(QTest::currentDataTag()).value_or(Colour{9, 9, 9})),
                 expected);
    }

    void nonsenseIsNoColour() {
        for (const char* text : {"", "#12", "rgb(1 2)", "rgb(1 2 x)", "color(mine 1 0 0)",
                                 "red blue", "rgb(NaN 0 0)", "color-mix(in srgb)"})
            QVERIFY2(!css::parseColour(text), text);
    }

    void theCascadeGivesRed_data() {
        QTest::addColumn<QByteArray>("body");
        const auto add = [](const char* name, const QByteArray& sheet,
                            const QByteArray& attributes = {}) {
            QTest::newRow(name) << "<style>" + sheet +
                                       "</style><g class='a'><g id='b'><path/><text/><rect "
                                       "width='9' height='9' data-k='x-y z' " +
                                       attributes + "/></g></g>";
        };
        add("the one before", "", "style='fill: red; fill: color(mine 0 0 1)'");
        add("the attribute before", "rect { fill: nonsense }", "fill='red'");
        add("the inherited before", "#b { fill: red }", "fill='nonsense'");
        add("variables", ":root { --a: var(--b); --b: 255 } g { --b: 0 }",
            "fill='rgb(var(--a) var(--b) var(--c, 0))'");
        add("a cycle of variables", "g { fill: red; --a: var(--b); --b: var(--a) }",
            "style='fill: blue; fill: var(--a)'");
        add("currentColor", "svg { fill: currentColor; color: blue } rect { color: red }");
        add("a dark scheme", "svg { color-scheme: dark }", "fill='light-dark(blue, red)'");
        add("backtracking", "svg > g rect { fill: red }");
        add("siblings", "path ~ rect { fill: red } path + rect { fill: blue }");
        add("attributes", "[data-k|=x][data-k~='z'][width^='9'] { fill: red } [data-k=x] { fill: "
                          "blue !important }");
        add("positions", "rect:nth-child(2n + 1):only-of-type:last-child { fill: red } "
                         "rect:first-child { fill: blue !important }");
        add("lists",
            ":is(#b, .c) > :not(path) { fill: red } :where(#b) rect, rect:hover { fill: blue }");
        add("media", "@media screen and (prefers-color-scheme: light) { rect { fill: red } } "
                     "@media print { rect { fill: blue } }");
        add("supports", "@supports (color: light-dark(#000, #fff)) { rect { fill: red } } "
                        "@supports not (fill: red) { rect { fill: blue } }");
        add("layers", "rect { fill: red } @layer base { #b rect { fill: blue } }");
        add("quotes", "rect { font-family: 'a;}b'; fill: red /* ; fill: blue */ }");
    }

    void theCascadeGivesRed() {
        QFETCH(QByteArray, body);
        QCOMPARE(fillOf(body), "#ff0000");
    }

    /// Trying every choice of ancestors would take some 10²⁰ steps, far past the limit.
    void aSelectorThatCannotMatchFailsWithinTheLimit() {
        QCOMPARE(fillOf("<style>a " + QByteArray("g ").repeated(30) + "rect { fill: red }</style>" +
                        QByteArray("<g>").repeated(90) + "<rect width='9' height='9'/>" +
                        QByteArray("</g>").repeated(90)),
                 "#000000");
    }
};

TAWAMI_SUITE(CssTest)

} // namespace tawami::test

#include "css_test.moc"
