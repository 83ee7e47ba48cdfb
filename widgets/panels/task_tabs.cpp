#include "widgets/panels/task_tabs.h"

#include "widgets/panels/font/font_panel.h"
#include "widgets/panels/morph_panel.h"
#include "widgets/panels/shape_panel.h"
#include "widgets/panels/solid/solid_panel.h"
#include "widgets/panels/stroke/stroke_panel.h"
#include "widgets/panels/trace/trace_panel.h"
#include "widgets/panels/warp_panel.h"
#include "widgets/tools/morph/morph_tool.h"
#include "widgets/tools/solid/solid_tool.h"

#include <QScrollArea>

namespace tawami {

TaskTabs::TaskTabs(Editor& editor, Canvas& canvas, Commands& commands, const Tools& tools) {
    setAccessibleName(tr("Panels"));
    setDocumentMode(true);
    add(new ShapePanel(editor), tr("Shape"));
    for (const char* tool : {"metacircle-tool", "text-tool", "gradient-tool"})
        followTool(*commands[tool]);
    auto* strokes = new StrokePanel(editor, canvas, commands);
    commands.add({"replay", tr("Repla&y Strokes"), tr("Watch the strokes draw themselves")},
                 [this, strokes] {
                     setCurrentIndex(
                         static_cast<int>(std::ranges::find(m_panels, strokes) - m_panels.begin()));
                     strokes->replay();
                 });
    add(new TracePanel(editor, canvas, commands), tr("Trace"));
    add(strokes, tr("Stroke"));
    // A pencil is also for adding to a glyph, whose guide lines must then stay.
    connect(commands["pencil-tool"], &QAction::triggered, this, [this, index = count() - 1] {
        if (!dynamic_cast<FontPanel*>(m_panels.at(currentIndex())))
            setCurrentIndex(index);
    });
    add(new WarpPanel(editor, commands), tr("Warp"));
    shareTool(*commands["warp-tool"], *commands["drag-tool"]);
    auto* morph = new MorphPanel(editor, toolOfKind<MorphTool>(tools).stage(), commands);
    add(morph, tr("Morph"));
    shareTool(*commands["morph-tool"], *commands["drag-tool"]);
    add(new SolidPanel(editor, toolOfKind<SolidTool>(tools).stage(), commands), tr("Solid"));
    shareTool(*commands["solid-tool"], *commands["drag-tool"]);
    add(new FontPanel(editor, canvas, commands), tr("Font"));
    canvas.setDecoration([this, morph](Overlay& overlay) {
        morph->paintInPlace(overlay);
        m_panels.at(currentIndex())->decorate(overlay);
    });
    connect(this, &QTabWidget::currentChanged, &canvas, qOverload<>(&QWidget::update));

    connect(&editor, &Editor::wasReset, this, [this] { setCurrentIndex(0); });
}

void TaskTabs::showPanelFor(const Object& object) {
    for (int i = 0; i < count(); ++i) {
        if (m_panels[i]->handles(object))
            setCurrentIndex(i);
    }
}

void TaskTabs::followTool(const QAction& tool) {
    connect(&tool, &QAction::triggered, this,
            [this, index = count() - 1] { setCurrentIndex(index); });
}

void TaskTabs::shareTool(QAction& tool, QAction& otherwise) {
    followTool(tool);
    connect(this, &QTabWidget::currentChanged, &tool, [&, own = count() - 1](int index) {
        if (tool.isChecked() != (index == own))
            (index == own ? tool : otherwise).trigger();
    });
}

void TaskTabs::add(TaskPanel* panel, const QString& title) {
    auto* area = new QScrollArea;
    area->setWidget(panel);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_panels.push_back(panel);
    addTab(area, title);
}

} // namespace tawami
