#include "app/window/samples.h"
#include "core/geometry/primitives.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/editor/edit_commands.h"

#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>

namespace tawami::test {

class WindowFilesTest : public QObject {
    Q_OBJECT

    static Object disc() {
        return {Path{{ellipse({{200, 200}, {400, 400}})}}, Style::ink(), "disc"};
    }

    static void runWithFileName(Window& window, const QString& command, const QString& path) {
        QTimer::singleShot(0, [path] {
            auto* name = QApplication::activeModalWidget()->findChild<QLineEdit*>("fileNameEdit");
            name->setText(path);
            QTest::keyClick(name, Qt::Key_Return);
        });
        window.run(command);
    }

private slots:
    void savesAndReopensFromTheRecentFiles() {
        const Folder folder;
        Window window{disc()};
        window.drag({400, 300}, {450, 320});
        QVERIFY(window.isWindowModified());

        runWithFileName(window, "save", folder / "a&b");
        QCOMPARE(folder.names(), QStringList{"a&b.tawami"});
        QVERIFY(!window.isWindowModified());

        Window other;
        auto& recent = other.child<QMenu>("recent");
        emit recent.aboutToShow();
        recent.actions().first()->trigger();
        QVERIFY(other.document() == window.document());
    }

    void savingTakesInAnUnfinishedPenPath() {
        const Folder folder;
        Window window;
        window.key(Qt::Key_P);
        window.click({10, 10});
        window.click({90, 90});
        QVERIFY(window.files().saveAs(folder / "a.tawami"));
        QCOMPARE(segmentCount(loadDrawing(folder / "a.tawami").document), 1);
    }

    void anUndoStepKeepsOnlyWhatWasEdited() {
        Window window{disc()};
        Document many = window.document();
        for (int i = 0; i < 3000; ++i)
            many.add({Path{{rectangle({{10, 10}, {12, 12}})}}, Style::ink()});
        window.editor().reset(many);
        window.drag({400, 300}, {450, 320});
        const Document pulled = window.document();
        window.drag({200, 300}, {150, 320});
        QCOMPARE_LT(window.editor().history().bytes(), 30'000U);
        window.editor().history().setIndex(0);
        QVERIFY(window.document() == many);
        window.editor().history().redo();
        QVERIFY(window.document() == pulled && pulled != many);
    }

    void closingAsksAboutUnsavedWork() {
        const Folder folder;
        Window window{disc()};
        QVERIFY(window.files().saveAs(folder / "a.tawami"));
        window.drag({400, 300}, {450, 320});
        const MessageAnswer cancel(QMessageBox::Cancel);
        QVERIFY(!window.close());
        VERIFY_CONTAINS(cancel.text(), "a.tawami");
        const MessageAnswer save(QMessageBox::Save);
        QVERIFY(window.close());
        QVERIFY(loadDrawing(folder / "a.tawami").document == window.document());
    }

    void aDamagedFileLeavesTheDocumentOpen() {
        const Folder folder;
        Window window{disc()};
        const MessageAnswer answer(QMessageBox::Ok);
        QVERIFY(!window.files().open(
            folder.write("new.tawami", R"({"format": "tawami", "version": 7})")));
        VERIFY_CONTAINS(answer.text(), "new.tawami: saved by a newer Tawami");
        QVERIFY(window.object() == disc());
    }

    void aDroppedFileOpensAndSaysWhatItLost() {
        const Folder folder;
        Window window;
        QMimeData data;
        data.setUrls(
            {QUrl::fromLocalFile(folder.write("a.SVG", R"(<svg><circle r="9"/><image/></svg>)"))});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window, &enter);
        QApplication::sendEvent(&window, &drop);
        QTRY_COMPARE(window.document().items().size(), 1);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(),
                        "pictures that are not in the file were left out");
    }

    void theClipboardSpeaksSvgAndLosesNothing() {
        Window window{disc()};
        window.key(Qt::Key_A, Qt::ControlModifier);
        window.key(Qt::Key_X, Qt::ControlModifier);
        QVERIFY(window.document().items().empty());
        QCOMPARE(
            segmentCount(
                fromSvg(QApplication::clipboard()->mimeData()->data("image/svg+xml")).document),
            4);
        window.key(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(window.object() == disc());
        window.canvas().fit({{0, 0}, {400, 400}});
        QApplication::clipboard()->setText(R"(<svg><path d="M1 1L9 9"/></svg>)");
        window.key(Qt::Key_V, Qt::ControlModifier);
        window.key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(window.outline(2), window.outline(1));
    }

    void everySampleOpensWithOneClick() {
        for (const WelcomeSample& sample : samples()) {
            MainWindow window;
            window.show();
            if (sample.isOnWelcome)
                QTest::mouseClick(window.findChild<QAbstractButton*>(sample.command.text),
                                  Qt::LeftButton);
            else
                window.commands()[sample.command.id]->trigger();
            QTRY_VERIFY(segmentCount(window.canvas().tools().tool()->artwork()) > 0);
            QVERIFY(window.canvas().isVisible());
        }
    }

    void replacingIsAskedAboutTheFileThatIsWritten() {
        const Folder folder;
        folder.write("logo.tawami", "old");
        Window window{disc()};
        QString question;
        QMessageBox::StandardButton answer = QMessageBox::Cancel;
        QTimer user;
        QObject::connect(&user, &QTimer::timeout, [&] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
                question = box->text();
                box->button(answer)->click();
            } else if (auto* again = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
                       again && !question.isEmpty()) {
                again->reject();
            }
        });
        user.start(1);
        runWithFileName(window, "save-as", folder / "logo");
        VERIFY_CONTAINS(std::exchange(question, {}), "logo.tawami already exists");
        QCOMPARE(readFile(folder / "logo.tawami"), "old");

        answer = QMessageBox::Yes;
        runWithFileName(window, "save-as", folder / "logo");
        QVERIFY(loadDrawing(folder / "logo.tawami").document == window.document());
    }

    void thePromptOnClosingNamesWhatSaveWrites() {
        Window window;
        window.run("sample-teapot");
        window.run("select-all");
        window.run("delete");
        const MessageAnswer answer(QMessageBox::Cancel);
        window.run("close");
        VERIFY_CONTAINS(answer.text(), "teapot.tawami");
    }

    void openListsFilesInAnyLetterCase() {
        Window window;
        QString filter;
        QTimer::singleShot(0, [&] {
            auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
            filter = dialog->nameFilters().first();
            dialog->reject();
        });
        window.run("open");
        const QStringList patterns = filter.section('(', 1).chopped(1).split(' ');
        for (const char* name : {"SCAN.JPG", "a.Svgz", "b.png"}) {
            QVERIFY(std::ranges::any_of(patterns, [&](const QString& pattern) {
                return QRegularExpression::fromWildcard(pattern, Qt::CaseSensitive)
                    .match(name)
                    .hasMatch();
            }));
        }
    }

    void aJobThatLandsDuringASaveIsNotTakenForSaved() {
        const Folder folder;
        Window window{disc()};
        window.drag({400, 300}, {450, 320});
        const Document saved = window.document();
        QMetaObject::invokeMethod(
            &window, [&] { insertObject(window.editor(), "Late", disc()); }, Qt::QueuedConnection);
        QVERIFY(window.files().saveAs(folder / "a.tawami"));

        QCOMPARE(window.document().items().size(), 2);
        QVERIFY(loadDrawing(folder / "a.tawami").document == saved);
        QVERIFY(window.isWindowModified());
        window.run("undo");
        QVERIFY(!window.isWindowModified());
    }

    void undoKeepsToItsMemoryAndSaysSo() {
        Window window{disc(), {Picture{std::make_shared<Bitmap>(500, 500)}}};
        History& history = window.editor().history();
        history.setBudget(100'000);
        window.key(Qt::Key_A, Qt::ControlModifier);
        // Moving a picture copies none of its megabyte.
        for (int i = 0; i < 10; ++i)
            window.key(Qt::Key_Right);
        QCOMPARE(history.count(), 10);
        for (int i = 0; i < 90; ++i)
            window.key(Qt::Key_Right);
        QCOMPARE_LE(history.bytes(), 100'000);
        QCOMPARE_LT(history.count(), 100);
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "oldest steps");

        const Document whole = window.document();
        window.key(Qt::Key_Delete);
        QCOMPARE(history.count(), 1);
        window.run("undo");
        QVERIFY(window.document() == whole);
        QVERIFY(window.isWindowModified());
    }
};

TAWAMI_SUITE(WindowFilesTest)

} // namespace tawami::test

#include "window_files_test.moc"
