#include "core/io/images.h"
#include "core/operations/morph/morphing.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "widgets/controls/notice_bar.h"

#include <QClipboard>
#include <QFileDialog>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>

namespace tawami::test {

class ExportTest : public QObject {
    Q_OBJECT

    static Object redTile(Vec2 corner = {100, 100}) {
        return {boxPath(corner, corner + Vec2{200, 100}), {Colour{255, 0, 0}}};
    }

    /// Ctrl+E, then `fill` in the dialog, then this name in the file dialog.
    static void
    exportTo(Window& window, const QString& path, const std::function<void()>& fill = [] {}) {
        std::optional<DialogAnswer> naming;
        const DialogAnswer settings([&](QDialog& dialog) {
            fill();
            dialog.setFocus();
            naming.emplace([&](QDialog& files) {
                files.findChild<QLineEdit*>("fileNameEdit")->setText(path);
            });
        });
        window.key(Qt::Key_E, Qt::ControlModifier);
    }

    static void choose(Window& window, const QString& field, const QString& choice) {
        window.choose(field, window.child<QComboBox>(field).findText(choice));
    }

    static QStringList subjectsOf(Window& window) {
        QStringList names;
        QTimer::singleShot(0, [&] {
            const auto& list = window.child<QComboBox>("Export subject");
            for (int i = 0; i < list.count(); ++i)
                names.append(list.itemText(i));
            QApplication::activeModalWidget()->close();
        });
        window.run("export");
        return names;
    }

private slots:
    void init() { QSettings().remove("export"); }

    void offersWhatTheDocumentHas() {
        Window window{redTile(), redTile({400, 300})};
        QCOMPARE(subjectsOf(window), (QStringList{"Page", "Drawing"}));
        window.run("select-all");
        window.run("morph-pair");
        QCOMPARE(subjectsOf(window), (QStringList{"Page", "Drawing", "Selection", "Morph"}));
        Window writing;
        writing.run("sample-writing");
        QCOMPARE(subjectsOf(writing), (QStringList{"Page", "Drawing", "Replay"}));
    }

    void writesTheSelectionAsAskedAndAgainWithOneKey() {
        const Folder folder;
        Window window{redTile(), redTile({400, 300})};
        window.click({150, 150});
        exportTo(window, folder / "tile.v2", [&] {
            choose(window, "Export subject", "Selection");
            choose(window, "Export format", "PNG");
            window.type("Export height", "2*25");
        });
        const QString path = folder / "tile.v2.png";
        QCOMPARE(QImage(path).size(), QSize(100, 50));
        QCOMPARE(QImage(path).pixelColor(0, 0), Qt::red);
        VERIFY_CONTAINS(window.statusBar()->currentMessage(), "tile.v2.png, 100 × 50 px");

        window.typeText("Fill hex", "blue");
        window.click({450, 350});
        window.key(Qt::Key_E, Qt::ControlModifier | Qt::AltModifier);
        QCOMPARE(QImage(path).pixelColor(0, 0), Qt::blue);
    }

    void remembersItsSettingsForTheNextDocument() {
        const Folder folder;
        Window first{redTile()};
        exportTo(first, folder / "a", [&] {
            choose(first, "Export format", "PNG");
            first.type("Export scale", "1/2");
            first.typeText("Export background hex", "lime");
        });
        Window second{redTile()};
        exportTo(second, folder / "b");
        QCOMPARE(QImage(folder / "b.png").size(), QSize(400, 300));
        QCOMPARE(QImage(folder / "b.png").pixelColor(0, 0), Qt::green);
    }

    void aMorphIsNeverWrittenAsAStill() {
        const Folder folder;
        Window window{redTile(), redTile({400, 300})};
        window.run("morph-pair");
        exportTo(window, folder / "moving.svg");
        VERIFY_CONTAINS(QString(readFile(folder / "moving.svg")), "<animate");
    }

    void saysWhenThePageCropsTheDrawing() {
        const Folder folder;
        Window window{redTile()};
        exportTo(window, folder / "whole.svg");
        QCOMPARE(window.child<NoticeBar>().text(), "");
        window.run("select-all");
        window.type("Y", "-50");
        exportTo(window, folder / "cropped.svg");
        VERIFY_CONTAINS(window.child<NoticeBar>().text(), "cropped.svg: it shows only the page");
    }

    void theKindChosenInTheFileDialogGivesTheExtension() {
        const Folder folder;
        Window window{redTile()};
        QVERIFY(window.files().saveAs(folder / "logo.tawami"));
        std::optional<DialogAnswer> naming;
        const DialogAnswer settings([&](QDialog&) {
            // As in GTK's dialog, the choice leaves the name alone and sends no signal.
            naming.emplace([](QDialog& files) {
                files.findChild<QComboBox*>("fileTypeCombo")->setCurrentIndex(2);
            });
        });
        window.run("export");
        QCOMPARE(folder.names(), (QStringList{"logo.pdf", "logo.tawami"}));
    }

    void copyOffersPngBesideSvg() {
        Window window{redTile()};
        window.run("select-all");
        window.run("copy");
        const QMimeData* data = QApplication::clipboard()->mimeData();
        VERIFY_CONTAINS(QString(data->data("image/svg+xml")), "#ff0000");
        const QImage picture = decodeImage(data->data("image/png"));
        QCOMPARE(picture.pixelColor(picture.rect().center()), Qt::red);
    }
};

TAWAMI_SUITE(ExportTest)

} // namespace tawami::test

#include "export_test.moc"
