#include "app/window/main_window.h"

#include "app/window/dialogs.h"
#include "app/window/menus.h"
#include "app/window/samples.h"
#include "app/window/shaping_commands.h"
#include "app/window/status_line.h"
#include "app/window/task_files.h"
#include "app/window/workbench.h"
#include "widgets/editor/clipboard.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/fitting_commands.h"
#include "widgets/panels/morph/morph_commands.h"
#include "widgets/panels/welcome.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTimer>

namespace tawami {

MainWindow::MainWindow()
    : m_commands(m_editor, *this), m_files(m_editor, *this), m_tools(makeTools(m_editor)),
      m_canvas(new Canvas(m_editor)), m_importer(m_files, m_editor, *m_canvas),
      m_exporter(m_commands, m_files, m_editor, *this), m_pages(new QStackedWidget),
      m_toolStrip(new ToolStrip) {
    installStyle();
    addFileCommands(m_commands, m_files, m_importer, *this);
    addFontFileCommands(m_commands, m_files, m_editor, *this);
    addMorphFileCommands(m_commands, m_files, m_editor);
    addSolidFileCommands(m_commands, m_files, m_editor, *this);
    addEditCommands(m_commands, m_editor);
    addObjectCommands(m_commands, m_editor);
    addTransformCommands(m_commands, m_editor);
    addStructureCommands(m_commands, m_editor);
    addNodeCommands(m_commands, m_editor);
    addFittingCommands(m_commands, m_editor, *this);
    addShapingCommands(m_commands, m_editor, *this);
    addViewCommands(m_commands, m_editor, *m_canvas);
    addHelpCommands(m_commands, *this);
    addMorphCommands(m_commands, m_editor);
    addTools();
    addWorkspaces();

    auto* welcome = new Welcome({m_commands["new"], m_commands["open"],
                                 m_commands["font-workspace"], m_commands["solid-tool"]});
    addSamples(*welcome);
    m_pages->addWidget(welcome);
    auto* status = new StatusLine(m_editor, *m_canvas, m_commands);
    m_workbench = new Workbench(
        {m_editor, *m_canvas, m_commands, m_tools, std::bind_front(&StatusLine::watch, status)});
    m_pages->addWidget(m_workbench);
    setCentralWidget(m_pages);
    addToolBar(Qt::LeftToolBarArea, m_toolStrip);
    setStatusBar(status);
    buildMenus(*menuBar(), m_commands, m_files);
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);

    connect(&m_editor, &Editor::documentChanged, this, &MainWindow::revealChanges);
    connect(&m_editor.history(), &History::cleanChanged, this, &MainWindow::updateTitle);
    connect(&m_editor, &Editor::wasReset, this, [this] { chooseToolFor(m_editor.document()); });
    connect(&m_editor, &Editor::noticed, m_workbench, &Workbench::notify);
    connect(&m_files, &FileSession::noticed, m_workbench, &Workbench::notify);
    connect(&m_files, &FileSession::taskArrived, this, &MainWindow::chooseToolFor);
    connect(&m_files, &FileSession::pageArrived, m_canvas, &Canvas::fitDrawing);
    connect(&m_files, &FileSession::nameChanged, this, &MainWindow::updateTitle);
    connect(&m_files, &FileSession::documentNeeded, this, [this] {
        m_canvas->tools().cancel();
        m_canvas->tools().tool()->finishWork();
        for (Job* job : m_editor.editingJobs()) {
            if (job && job->isRunning())
                waitUntilDone(*job, *this, tr("Finishing the last change…"));
        }
    });
    updateTitle();
    activate(*m_tools.front());
    welcome->setFocus();
    if (!restoreGeometry(QSettings().value("window").toByteArray())) {
        constexpr QSize kUsualSize(1280, 800);
        constexpr int kTitleBar = 40;
        resize(kUsualSize.boundedTo(screen()->availableSize()));
        if (screen()->availableSize().height() < kUsualSize.height() + kTitleBar)
            setWindowState(Qt::WindowMaximized);
    }
}

MainWindow::~MainWindow() {
    // These refer to members, which would otherwise go before them.
    delete takeCentralWidget();
    delete statusBar();
}

MainWindow* MainWindow::openNew() {
    auto* window = new MainWindow;
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->show();
    window->activateWindow();
    return window;
}

void MainWindow::openAll(const QStringList& paths) {
    for (qsizetype i = 0; i < paths.size(); ++i) {
        MainWindow* window = i == 0 ? this : openNew();
        // The samples would only flash by.
        window->showWorkbench();
        window->files().open(paths[i]);
    }
}

bool MainWindow::offerRecovery() {
    bool isTaken = false;
    for (const std::shared_ptr<Draft>& draft : Draft::abandoned()) {
        const Unsaved answer = askAboutDraft(*this, FileSession::displayNameOf(draft->origin()),
                                             QFileInfo(draft->documentPath()).lastModified());
        if (answer == Unsaved::Discard)
            draft->remove();
        else if (answer == Unsaved::Keep)
            isTaken = (isTaken ? openNew() : this)->files().recover(draft) || isTaken;
    }
    return isTaken;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_files.close());
    QSettings().setValue("window", saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty() || event->mimeData()->hasImage())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The program that the files came from waits for this to return, so questions come later.
    const QStringList paths = localFiles(*event->mimeData());
    const QByteArray bytes = paths.isEmpty() ? drawingBytes(*event->mimeData()) : QByteArray();
    QTimer::singleShot(0, this, [=, this] {
        if (paths.isEmpty())
            m_importer.insertBytes(tr("Drop"), tr("The dropped image"), bytes);
        if (m_commands["morph-tool"]->isChecked())
            openMorphEnds(m_files, m_editor, paths);
        else
            openAll(paths);
    });
    event->acceptProposedAction();
}

void MainWindow::addTools() {
    auto* group = new QActionGroup(this);
    for (const std::unique_ptr<Tool>& tool : m_tools) {
        tool->addCommands(m_commands);
        QAction* action = m_commands.add(tool->info(), [this, &tool] {
            activate(*tool);
            showWorkbench();
        });
        action->setCheckable(true);
        group->addAction(action);
    }
    m_toolStrip->fill(m_commands);
}

void MainWindow::addSamples(Welcome& welcome) {
    for (const WelcomeSample& sample : samples()) {
        QAction* action = m_commands.add(sample.command, [this, sample] {
            if (m_files.open(sample.path, [sample](const Progress& progress) {
                    return loadSample(sample, progress);
                }))
                m_commands[sample.firstCommand]->trigger();
        });
        if (sample.isOnWelcome)
            welcome.addCard(action, [sample] { return pictureOf(sample); });
    }
}

void MainWindow::addWorkspaces() {
    QAction* font =
        m_commands.addToggle({"font-workspace", tr("&Font Maker"),
                              tr("Make a font from your handwriting, or from any outlines")},
                             false, [this](bool isOn) {
                                 if (isOn && (m_commands["solid-tool"]->isChecked() ||
                                              m_commands["morph-tool"]->isChecked()))
                                     m_commands["drag-tool"]->trigger();
                                 showWorkbench();
                                 emit m_commands.modeChanged();
                             });
    const auto leaveFont = [font] { font->setChecked(false); };
    for (const char* tool : {"warp-tool", "morph-tool", "solid-tool"})
        connect(m_commands[tool], &QAction::triggered, this, leaveFont);
    connect(&m_editor, &Editor::wasReset, this, leaveFont);
    connect(&m_files, &FileSession::arrived, this, [font](const Object& object) {
        if (object.glyph)
            font->setChecked(true);
    });
    m_commands.add(
        {"leave-workspace", tr("&Back to Drawing"),
         tr("Leave the font or the solid, which stays in the document")},
        [this, leaveFont] {
            leaveFont();
            if (m_commands["solid-tool"]->isChecked())
                m_commands["drag-tool"]->trigger();
        },
        [this, font] { return font->isChecked() || m_commands["solid-tool"]->isChecked(); });
}

void MainWindow::activate(Tool& tool) {
    m_commands[tool.info().id]->setChecked(true);
    m_canvas->tools().setTool(tool);
    m_workbench->showOptionsOf(tool);
    emit m_commands.modeChanged();
}

void MainWindow::chooseToolFor(const Document& document) {
    const auto suited =
        std::ranges::find_if(m_tools, [&](const auto& tool) { return tool->suits(document); });
    if (suited != m_tools.end())
        m_commands[(*suited)->info().id]->trigger();
    else if (std::ranges::any_of(std::array{"warp-tool", "morph-tool", "solid-tool"},
                                 [&](const char* id) { return m_commands[id]->isChecked(); }))
        m_commands["drag-tool"]->trigger();
}

void MainWindow::revealChanges() {
    if (m_pages->currentIndex() == 0)
        showWorkbench();
    const std::vector<Item> before = std::exchange(m_lastItems, m_editor.document().items());
    if (m_canvas->tools().tool()->ownPage() &&
        !std::ranges::equal(before, m_lastItems, &Item::isSameAs))
        m_commands["drag-tool"]->trigger();
}

void MainWindow::showWorkbench() {
    m_pages->setCurrentIndex(1);
    setFocusProxy(m_canvas);
    m_canvas->setFocus();
    m_canvas->tools().refresh();
}

void MainWindow::updateTitle() {
    // Qt reads a lone [*] as the place of the unsaved mark, and a doubled one as text.
    setWindowTitle(m_files.displayName().replace("[*]", "[*][*]") + "[*] – Tawami");
    setWindowModified(!m_editor.history().isClean());
}

} // namespace tawami
