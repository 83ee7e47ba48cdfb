#include "tests/support/suite.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace tawami::test {

std::map<std::string, SuiteFactory>& suites() {
    static std::map<std::string, SuiteFactory> registered;
    return registered;
}

QString fixturePath(const QString& name) {
    return TAWAMI_FIXTURES "/" + name;
}

QString programPath() {
    return QCoreApplication::applicationDirPath() + "/tawami";
}

} // namespace tawami::test

/// Usage: PROGRAM [SUITE [QT TEST ARGUMENTS]]. Without a suite, runs them all.
int main(int argc, char** argv) {
    // Tests need no display, and leave the user's settings alone.
    const QTemporaryDir home;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toLocal8Bit());
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Tawami");

    const QStringList arguments = QApplication::arguments().mid(1);
    int failures = 0;
    bool ranAny = false;
    for (const auto& [name, make] : tawami::test::suites()) {
        if (arguments.isEmpty() || arguments.first().toStdString() == name) {
            failures += QTest::qExec(make().get(), QStringList{argv[0]} + arguments.mid(1));
            ranAny = true;
        }
    }
    return ranAny && failures == 0 ? 0 : 1;
}
