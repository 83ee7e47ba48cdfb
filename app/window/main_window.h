#pragma once

#include "app/window/exporter.h"
#include "app/window/importer.h"
#include "app/window/tool_strip.h"
#include "widgets/tools/all_tools.h"

#include <QMainWindow>

class QStackedWidget;

namespace tawami {

class Welcome;
class Workbench;

/// One open document, with its tools, canvas and panels.
class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    /// A shown window that deletes itself when it is closed.
    static MainWindow* openNew();

    /// Opens the first file here and each other one in a window of its own.
    void openAll(const QStringList& paths);

    /// Asks about any work that a crash has left. The first that is wanted opens here, in place of
    /// the document, and the rest in windows of their own. Returns whether there was any.
    bool offerRecovery();

    [[nodiscard]] Editor& editor() { return m_editor; }
    [[nodiscard]] Canvas& canvas() const { return *m_canvas; }
    [[nodiscard]] FileSession& files() { return m_files; }
    [[nodiscard]] Importer& importer() { return m_importer; }
    [[nodiscard]] const Commands& commands() const { return m_commands; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addTools();
    void addSamples(Welcome& welcome);
    void addWorkspaces();
    void activate(Tool& tool);
    void chooseToolFor(const Document& document);
    /// A tool with a page of its own gives way when the drawing behind it changes.
    void revealChanges();
    void showWorkbench();
    void updateTitle();

    Editor m_editor;
    Commands m_commands;
    FileSession m_files;
    Tools m_tools;
    std::vector<Item> m_lastItems;
    Canvas* m_canvas;
    Importer m_importer;
    Exporter m_exporter;
    QStackedWidget* m_pages;
    ToolStrip* m_toolStrip;
    Workbench* m_workbench = nullptr;
};

} // namespace tawami
