#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"

namespace tawami::test {

class SavingSvgTest : public QObject {
    Q_OBJECT

    static QByteArray icon() {
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 800 600'>\n  <!-- mine -->\n"
               "  <path d='M200 300Q300 100 400 300z'/>\n  <text y='500'>Live</text>\n</svg>\n";
    }

    static bool differsOnlyInThePath(const QByteArray& file) {
        QByteArrayList lines = file.split('\n');
        const QByteArrayList old = icon().split('\n');
        return lines.size() == old.size() && std::exchange(lines[2], old[2]) != old[2] &&
               lines == old;
    }

private slots:
    void saveWritesTheTextBackAndAsksOnce() {
        const Folder folder;
        Window window;
        QVERIFY(window.files().open(folder.write("a.svg", icon())));
        window.drag({300, 200}, {310, 150});
        const MessageAnswer cancel(QMessageBox::Cancel);
        window.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readFile(folder / "a.svg"), icon());
        const MessageAnswer yes(QMessageBox::Yes);
        window.key(Qt::Key_S, Qt::ControlModifier);
        VERIFY_CONTAINS(yes.text(), "a.svg");
        QVERIFY(differsOnlyInThePath(readFile(folder / "a.svg")) && !window.isWindowModified());
        window.key(Qt::Key_Z, Qt::ControlModifier);
        window.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readFile(folder / "a.svg"), icon());
    }

    void saveSaysWhatSvgCannotKeep() {
        const Folder folder;
        Window window;
        QVERIFY(window.files().open(folder.write("a.svg", icon())));
        Document pinned = window.document();
        Object object = pinned.items()[0].object();
        object.pins.emplace_back();
        pinned.replace(pinned.items()[0].id(), object);
        window.editor().apply("Pin", pinned);
        const MessageAnswer cancel(QMessageBox::Cancel);
        QVERIFY(!window.files().save());
        VERIFY_CONTAINS(cancel.text(), "pins");
        QVERIFY(window.files().saveAs(folder / "a.tawami"));
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "comments");
        QVERIFY(loadDrawing(folder / "a.tawami").document.items()[0].hasPins());
    }

    void aFileThatChangedIsReloadedOrAskedAbout() {
        const Folder folder;
        Window window;
        QVERIFY(window.files().open(folder.write("a.svg", icon())));
        const MessageAnswer reload(QMessageBox::Yes);
        folder.write("a.svg", icon().replace("<!-- mine -->", "<circle r='9'/>"));
        QTRY_COMPARE(window.document().items().size(), 3U);
        VERIFY_CONTAINS(reload.text(), "Reload");

        window.drag({300, 200}, {310, 150});
        folder.write("a.svg", icon());
        const MessageAnswer cancel(QMessageBox::Cancel);
        QVERIFY(!window.files().save());
        VERIFY_CONTAINS(cancel.text(), "Another program has changed a.svg");
        QCOMPARE(readFile(folder / "a.svg"), icon());
    }

    void theCommandLineKeepsTheSource() {
        const Folder folder;
        const QString input = folder.write("a.svg", icon());
        const Outcome same =
            runProgram({"convert", input, "--keep-source", "-o", folder / "b.svg"});
        QCOMPARE(same.errors, "");
        QCOMPARE(readFile(folder / "b.svg"), icon());
        QCOMPARE(
            runProgram({"drag", input, "300", "200", "310", "150", "--keep-source", "-o", input})
                .status,
            0);
        QVERIFY(differsOnlyInThePath(readFile(input)));
        QCOMPARE(runProgram({"convert", input, "--keep-source", "-o", folder / "b.png"}).status, 2);
    }
};

TAWAMI_SUITE(SavingSvgTest)

} // namespace tawami::test

#include "saving_svg_test.moc"
