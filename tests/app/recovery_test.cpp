#include "core/geometry/primitives.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"

#include <QProcess>

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

namespace tawami::test {

class RecoveryTest : public QObject {
    Q_OBJECT

    static constexpr const char* kVictim = "TAWAMI_TEST_VICTIM";
    std::unique_ptr<Folder> m_folder;

    static Object disc() { return {Path{{ellipse({{200, 200}, {400, 400}})}}, Style::ink()}; }

    [[nodiscard]] QString path(const QString& name) const { return *m_folder / name; }

    [[nodiscard]] QStringList drafts() const {
        return QDir(path("Tawami/recovery")).entryList({"*.tawami"});
    }

    /// Starts this suite again in another process, which changes a.tawami and waits to be killed.
    void startVictim(QProcess& victim) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert(kVictim, path({}));
        victim.setProcessEnvironment(environment);
        victim.start(QApplication::applicationFilePath(), {"recovery_test"});
        QTRY_COMPARE_WITH_TIMEOUT(drafts().size(), 1, 60'000);
    }

    static void kill(QProcess& victim) {
        victim.kill();
        victim.waitForFinished();
    }

private slots:
    void initTestCase() {
        if (qEnvironmentVariableIsEmpty(kVictim))
            return;
        qputenv("XDG_DATA_HOME", qgetenv(kVictim));
        Window window{disc()};
        window.files().saveAs(qEnvironmentVariable(kVictim) + "/a.tawami");
        window.drag({400, 300}, {450, 320});
        QTest::qWait(120'000);
        QFAIL("nobody killed this process");
    }

    void init() {
        m_folder = std::make_unique<Folder>();
        qputenv("XDG_DATA_HOME", path({}).toLocal8Bit());
    }

    void unsavedWorkComesBackAfterAKill() {
        QProcess victim;
        startVictim(victim);
        QVERIFY(Draft::abandoned().empty());
        kill(victim);

        Window window;
        const MessageAnswer later(QMessageBox::Cancel);
        window.offerRecovery();
        VERIFY_CONTAINS(later.text(), "a.tawami");
        const MessageAnswer recover(QMessageBox::Open);
        window.offerRecovery();
        COMPARE_NEAR(distanceTo(window.outline(), {450, 320}), 0, 1e-6);
        QVERIFY(window.isWindowModified());
        QVERIFY(loadDrawing(path("a.tawami")).document.items()[0].object() == disc());
        window.run("save");
        QVERIFY(loadDrawing(path("a.tawami")).document == window.document());
        QTRY_VERIFY(drafts().isEmpty());
    }

    void workThatIsGivenUpLeavesNoDraft() {
        QProcess victim;
        startVictim(victim);
        kill(victim);
        Window window{disc()};
        const MessageAnswer refuse(QMessageBox::Discard);
        window.offerRecovery();
        QVERIFY(drafts().isEmpty());

        window.drag({400, 300}, {450, 320});
        QTRY_COMPARE(drafts().size(), 1);
        window.drag({200, 300}, {150, 320});
        const MessageAnswer discard(QMessageBox::Discard);
        QVERIFY(window.close());
        QVERIFY(drafts().isEmpty());
    }

    void aDiskThatFillsUpLeavesTheOldFileAndTheWork() {
        Window window{disc()};
        QVERIFY(window.files().saveAs(path("a.tawami")));
        const QByteArray before = readFile(path("a.tawami"));
        window.drag({400, 300}, {450, 320});

        // To a program, a limit on the size of files is a full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        const MessageAnswer answer(QMessageBox::Ok);
        const bool isSaved = window.files().save();
        setrlimit(RLIMIT_FSIZE, &usual);

        QVERIFY(!isSaved && window.isWindowModified());
        VERIFY_CONTAINS(answer.text(), "a.tawami: cannot be written: file too large");
        QCOMPARE(readFile(path("a.tawami")), before);
        QCOMPARE(m_folder->names(), {"a.tawami"});
    }

    void anUnwritableFolderLeavesTheOldFile() {
        const QString file = m_folder->write("a.tawami", "old");
        const QFile::Permissions usual = QFile::permissions(path({}));
        QFile::setPermissions(path({}), QFile::ReadOwner | QFile::ExeOwner);
        // Root may write anywhere.
        const bool wasRoot = geteuid() == 0 && seteuid(1) == 0;
        const bool isStillRoot = geteuid() == 0;
        const QString message = errorFrom([&] { saveDrawing(file, {}); });
        QVERIFY(!wasRoot || seteuid(0) == 0);
        QFile::setPermissions(path({}), usual);
        if (isStillRoot)
            QSKIP("there is no other user to become");
        VERIFY_CONTAINS(message, "a.tawami: cannot be written: permission denied");
        QCOMPARE(readFile(file), "old");
    }
};

TAWAMI_SUITE(RecoveryTest)

} // namespace tawami::test

#include "recovery_test.moc"
