#include "core/io/images.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/renderers.h"
#include "tests/support/scans.h"
#include "tests/support/sheets.h"
#include "tests/support/suite.h"

namespace tawami::test {

class ReleasedCommandsTest : public QObject {
    Q_OBJECT

    Folder m_folder;

private slots:
    void initTestCase() {
        for (const char* name : {"teapot.svg", "writing.csv"})
            m_folder.write(name, readFile(QString(":/samples/") + name));
        m_folder.write("a.png", encodePng(rendered(tally(1))));
        m_folder.write("b.png", encodePng(rendered(tally(2))));
        m_folder.write("sheet.png",
                       encodePng(photographedSheet({tally(1), tally(2), tally(3), tally(4)})));
        m_folder.write("from.svg", svgOf("<path d='M0 50H200' stroke='red'/>"));
        m_folder.write("to.svg", svgOf("<path d='M0 60L200 90' stroke='red'/>"));
        m_folder.write("discs.svg",
                       svgOf("<circle cx='99' cy='99' r='50'/><circle cx='99' cy='99' r='40'/>"));
    }

    /// Every subcommand and flag of versions 0.1 and 0.2, with each value of its lists. Never take
    /// one out. A word that starts with @ is a file in the folder.
    void theCommandStillWorks_data() {
        QTest::addColumn<QString>("command");
        for (const char* command :
             {"--help", "--version", "--manual", "--completion", "trace --help",
              "convert @teapot.svg -o @o.png --scale 0.5 --json",
              "convert @teapot.svg --output @o.pdf --hatch 9 --hatch-angle 30",
              "convert @teapot.svg -o @o.svg --animate", "convert @teapot.svg -o @o.tawami",
              "nearest @teapot.svg 400 300 --within 500 --json",
              "trace @a.png -o @o.svg --method cubic --tolerance 1 --edge subpixel --threshold 0.4",
              "trace @a.png -o @o.svg --speck 3 --crop 0,0,99,99 --json",
              "trace @a.png -o @o.svg --method bspline --mse 0.2 --edge pixel-centres",
              "trace @a.png -o @o.svg --method conic --invert",
              "trace @a.png @b.png -o @many/ --method hermite --format pdf",
              ("smooth @writing.csv -o @o.svg --method timed --tolerance 3 --time-unit s --animate "
               "--json"),
              "smooth @writing.csv -o @o.svg --method timed-conic --time-unit ms",
              "smooth @writing.csv -o @o.svg --method cubic --time-unit us",
              "smooth @writing.csv -o @o.svg --method conic --time-unit ns",
              "smooth @writing.csv -o @o.svg --method hermite --criterion aic",
              "smooth @writing.csv -o @o.svg --method hermite --criterion trend",
              ("warp @teapot.svg --from @from.svg --to @to.svg -o @o.svg --falloff 2 --tolerance "
               "0.5 --literal --json"),
              "metacircles @a.png -o @o.tawami --max-circles 6 --json",
              ("morph @a.png @b.png -o @o.gif --frames 2 --seconds 2 --easing linear --route "
               "direct "
               "--images silhouettes --max-circles 6 --literal --json"),
              ("morph @a.png @b.png -o @f-%03d.png --frames 2 --easing in --images pictures "
               "--transparent"),
              ("morph @a.png @b.png -o @o.svg --frames 2 --easing out --route guides --from "
               "@from.svg --to @to.svg"),
              "morph @a.png @b.png -o @o.tawami --easing in-out",
              "font @sheet.png -o @o.ttf --characters 1-4 --family Tally --json",
              "font @sheet.png -o @o.ufo --characters 1-4", "font -o @o.pdf",
              "solid @a.png @a.png -o @o.stl --spacing 20 --max-balls 8 --cells 16 --json",
              "solid @discs.svg -o @o.obj --heights 0,30 --max-balls 8 --cells 16",
              // Version 0.2.
              "convert @from.svg -o @o.svg --outline-strokes",
              "drag @discs.svg 149 99 160 99 -o @o.svg --mode pull --reach 30 --json",
              "drag @discs.svg 149 99 160 99 -o @o.svg --mode nearest",
              "drag @discs.svg 134 134 140 140 -o @o.svg --mode hold-ends",
              "combine union @discs.svg @teapot.svg -o @o.svg --json",
              "combine subtract @discs.svg @teapot.svg -o @o.svg",
              "combine intersect @discs.svg @discs.svg -o @o.svg",
              "combine exclude @discs.svg @teapot.svg -o @o.svg",
              "offset @discs.svg --by 5 --join round --border -o @o.svg --json",
              "offset @discs.svg --by -5 --join miter -o @o.svg",
              "offset @discs.svg --by 5 --join bevel -o @o.svg",
              "trace @a.png -o @o.svg --colours auto --json", "trace @a.png -o @o.svg --colours 2",
              "trace @a.png -o @o.svg --centreline --animate",
              "trace @a.png -o @o.svg --nodes extremes --keep-rules",
              "trace @a.png -o @o.svg --nodes fewest",
              "morph @a.png @b.png -o @o.json --frames 2 --repeat once --size 64",
              "morph @a.png @b.png -o @o.gif --frames 2 --repeat there-and-back",
              "morph @a.png @b.png -o @o.svg --frames 2 --repeat loop",
              "font -o @o.pdf --characters a-c --variants 2 --ligatures ab",
              "font @sheet.png -o @o.woff2 --characters 1-4 --weight 20 --bold"})
            QTest::newRow(command) << command;
    }

    void theCommandStillWorks() {
        QFETCH(const QString, command);
        QStringList words = command.split(' ');
        for (QString& word : words)
            word = word.startsWith('@') ? m_folder / word.mid(1) : word;
        const qsizetype flag = std::max(words.indexOf("-o"), words.indexOf("--output"));
        const QString output =
            flag < 0 ? QString() : QString(words[flag + 1]).replace("%03d", "001");
        if (flag >= 0)
            QFile::remove(output);
        const Outcome outcome = runProgram(words);
        QVERIFY2(outcome.status == 0, qPrintable(outcome.errors));
        QVERIFY(flag < 0 ? !outcome.out.isEmpty() : QFileInfo::exists(output));
        QVERIFY(!command.endsWith("--json") || !outcome.json().isEmpty());
    }
};

TAWAMI_SUITE(ReleasedCommandsTest)

} // namespace tawami::test

#include "released_commands_test.moc"
