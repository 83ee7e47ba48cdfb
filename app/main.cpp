#include "app/cli/cli.h"
#include "app/window/main_window.h"

#include <QApplication>
#include <QFileInfo>
#include <QLoggingCategory>

#include <csignal>
#include <iostream>

namespace {

/// A fault in one command, such as a lack of memory, must not take the open documents with it.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (const std::bad_alloc&) {
            report(tr("there is not enough memory"));
        } catch (const std::exception& error) {
            report(QString::fromUtf8(error.what()));
        }
        return true;
    }

private:
    void report(const QString& cause) {
        std::cerr << "tawami: " << cause.toStdString() << '\n';
        QTimer::singleShot(0, this, [cause] {
            if (QWidget* window = activeWindow(); window && !activeModalWidget())
                tawami::showError(*window, tr("That could not be done: %1.").arg(cause));
        });
    }
};

bool hasDisplay() {
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                               [](const char* name) { return !qEnvironmentVariableIsEmpty(name); });
}

int openWindows(const QStringList& files, int& argc, char** argv) {
    for (const QString& file : files) {
        if (!QFileInfo::exists(file)) {
            std::cerr << "tawami: " << file.toStdString() << ": no such file\n";
            return 1;
        }
    }
    if (!hasDisplay()) {
        std::cerr << "tawami: there is no display for the window; see tawami --help for what works "
                     "without one\n";
        return 1;
    }
    const Application application(argc, argv);
    QApplication::setDesktopFileName("app.tawami.Tawami");
    QApplication::setWindowIcon(QIcon(":/icons/tawami.svg"));
    tawami::MainWindow* window = tawami::MainWindow::openNew();
    // Before the files, so that work on one of them is not begun again from its saved state.
    if (window->offerRecovery() && !files.isEmpty())
        window = tawami::MainWindow::openNew();
    window->openAll(files);
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    QCoreApplication::setOrganizationName("Tawami");
    QCoreApplication::setApplicationName("Tawami");
    QCoreApplication::setApplicationVersion(TAWAMI_VERSION);
    // A quota then fails the write, with a message, and does not end the program.
    std::signal(SIGXFSZ, SIG_IGN);
    QStringList arguments;
    for (int i = 1; i < argc; ++i)
        arguments.append(QString::fromLocal8Bit(argv[i]));
    // Qt would take options such as -style for itself.
    int programOnly = 1;
    if (!tawami::cli::isCommandLine(arguments))
        return openWindows(arguments, programOnly, argv);

    // Fonts need a GUI application, but no display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    // Standard error is for the job's own messages, not for Qt's remarks on the desktop.
    QLoggingCategory::setFilterRules("*=false");
    std::optional<QGuiApplication> application;
    if (tawami::cli::mayNeedFonts(arguments))
        application.emplace(programOnly, argv);
    return tawami::cli::run(arguments, std::cout, std::cerr);
}
